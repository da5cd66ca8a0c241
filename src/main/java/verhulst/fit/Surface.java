package verhulst.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import verhulst.internal.Checks;

/** The residual sum of squares of one form on one sample, over the parameters that are not held at a value. */
final class Surface {
    private static final double OUTSIDE = 1e30; // The residual, in units of the data, where there is no curve.

    /** The values of all parameters, and the residual sum of squares there. */
    record Point(double[] values, double rss) {}

    final Form form;
    final Sample sample;
    final int[] free;
    private final double[] held; // NaN where free.

    Surface(Form form, Sample sample) {
        this(
                form,
                sample,
                form.parameters().stream().mapToDouble(p -> Double.NaN).toArray());
    }

    private Surface(Form form, Sample sample, double[] held) {
        this.form = form;
        this.sample = sample;
        this.held = held;
        this.free = IntStream.range(0, held.length)
                .filter(j -> Double.isNaN(held[j]))
                .toArray();
    }

    Surface hold(int parameter, double value) {
        double[] more = held.clone();
        more[parameter] = value;
        return new Surface(form, sample, more);
    }

    Surface on(Sample other) {
        return new Surface(form, other, held);
    }

    /** The least point found from the form's most promising starts. */
    Point search() {
        List<Point> starts = new ArrayList<>();
        for (double[] start : form.starts().apply(held)) {
            starts.add(point(coordinates(start)));
        }
        starts.sort(Comparator.comparingDouble(Point::rss));
        // Neighbours in the ranking are mostly neighbours in space, so reach further down it.
        return IntStream.of(0, 1, 2, 6, 15, 40)
                .filter(rank -> rank < starts.size())
                .mapToObj(rank -> descend(starts.get(rank).values, 1e-4))
                .min(Comparator.comparingDouble(Point::rss))
                .orElseThrow();
    }

    /** Levenberg-Marquardt from the given values, until a step gains less than the given share of the sum. */
    Point descend(double[] values, double gain) {
        var descent = new Descent();
        double[] start = coordinates(values);
        descent.computeValue(start);
        if (free.length == 0 || !(descent.least < OUTSIDE)) {
            return point(start);
        }
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(Math.max(gain, form.noise() == Form.CLOSED ? 0 : 1e-6))
                    .withParameterRelativeTolerance(1e-13)
                    .withInitialStepBoundFactor(1)
                    .optimize(new LeastSquaresBuilder()
                            .model(descent)
                            .target(new double[sample.times.length])
                            .start(start)
                            .parameterValidator(x -> new ArrayRealVector(clamp(x.toArray()), false))
                            .lazyEvaluation(true)
                            .maxIterations(form.noise() == Form.CLOSED ? 300 : 60)
                            .maxEvaluations(Integer.MAX_VALUE)
                            .build());
        } catch (MathRuntimeException stalled) {
            // Hipparchus throws when round-off or the count stops it. The profiles test whether this is the minimum.
            return point(descent.best);
        }
        return point(descent.best);
    }

    /** Gauss-Newton steps, which go on to where the gradient vanishes after the sum has stopped showing any gain. */
    Point polish(Point from) {
        Point best = from;
        Point next = from;
        for (int step = 0; step < 4 && free.length > 0 && Double.isFinite(next.rss); step++) {
            double[] x = coordinates(next.values);
            var descent = new Descent();
            var solver = new SingularValueDecomposition(descent.jacobian(x, true)).getSolver();
            next = point(clamp(new ArrayRealVector(x)
                    .subtract(solver.solve(descent.computeValue(x)))
                    .toArray()));
            best = next.rss <= best.rss * (1 + 1e-13) ? next : best;
        }
        return best;
    }

    /** The same surface with every cap twice as far out, to see what a cap was holding back. */
    Surface widened() {
        List<Parameter> wider =
                form.parameters().stream().map(Parameter::widened).toList();
        return new Surface(new Form(wider, form.curve(), form.starts(), form.noise(), form.link()), sample, held);
    }

    /** Whether a free parameter stands at its cap. */
    boolean touchesCap(Point point) {
        return Arrays.stream(free).anyMatch(j -> {
            Parameter p = form.parameters().get(j);
            return p.capped() && Math.abs(p.coordinate(point.values[j])) > p.most() - 0.05;
        });
    }

    double rss(double[] values) {
        return point(coordinates(values)).rss;
    }

    /** The free coordinates of the given values, moved inside their ranges. */
    double[] coordinates(double[] values) {
        double[] x = new double[free.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = linked(k) ? form.link().toCoordinate().applyAsDouble(values) : range(k).coordinate(values[free[k]]);
        }
        return clamp(x);
    }

    double[] values(double[] x) {
        double[] values = held.clone();
        for (int k = 0; k < x.length; k++) {
            values[free[k]] = range(k).value(x[k]);
        }
        for (int k = 0; k < x.length; k++) {
            if (linked(k)) {
                values[free[k]] = form.link().toValue().applyAsDouble(x[k], values);
            }
        }
        return values;
    }

    /** The weighted residuals, in units of the largest value. */
    double[] residuals(double[] values) {
        Checks.notInterrupted();
        double[] residuals = new double[sample.times.length];
        DoubleUnaryOperator curve = curve(values);
        for (int i = 0; i < residuals.length; i++) {
            double r =
                    Math.sqrt(sample.counts[i]) * (curve.applyAsDouble(sample.times[i]) - sample.means[i]) / sample.top;
            residuals[i] = Math.abs(r) < OUTSIDE ? r : OUTSIDE;
        }
        return residuals;
    }

    /** The curve for the given values: NaN where it does not exist. */
    DoubleUnaryOperator curve(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite) ? form.curve().apply(values) : t -> Double.NaN;
    }

    /**
     * The derivatives of a function of the parameters by each free coordinate, one row for each. They are central
     * differences, or one-sided where only one side exists or {@code precise} is false.
     */
    double[][] derivatives(Function<double[], double[]> function, double[] x, double[] here, boolean precise) {
        double h = precise ? Math.cbrt(form.noise()) / 3 : Math.sqrt(form.noise());
        double[][] rows = new double[x.length][here.length];
        for (int k = 0; k < x.length; k++) {
            double[] above = shifted(function, x, k, h);
            double[] below = precise || above == null ? shifted(function, x, k, -h) : null;
            double width = (above == null ? 0 : h) + (below == null ? 0 : h);
            for (int i = 0; i < here.length && width > 0; i++) {
                rows[k][i] = ((above == null ? here : above)[i] - (below == null ? here : below)[i]) / width;
            }
        }
        return rows;
    }

    private double[] shifted(Function<double[], double[]> function, double[] x, int k, double h) {
        double[] moved = x.clone();
        moved[k] += h;
        if (!range(k).capped() && moved[k] != range(k).clamp(moved[k])) {
            return null;
        }
        double[] result = function.apply(values(moved));
        return Arrays.stream(result).anyMatch(r -> r == OUTSIDE) ? null : result;
    }

    private Point point(double[] x) {
        double[] values = values(x);
        double sum = sumOfSquares(residuals(values));
        return new Point(
                values, sum < OUTSIDE ? sample.scatter + sum * sample.top * sample.top : Double.POSITIVE_INFINITY);
    }

    private boolean linked(int k) {
        return form.link() != null && form.link().index() == free[k];
    }

    private Parameter range(int k) {
        return linked(k) ? form.link().range() : form.parameters().get(free[k]);
    }

    private double[] clamp(double[] x) {
        Arrays.setAll(x, k -> Double.isNaN(x[k]) ? 0 : range(k).clamp(x[k]));
        return x;
    }

    private static double sumOfSquares(double[] residuals) {
        return Arrays.stream(residuals).map(r -> r * r).sum();
    }

    /** The problem as Hipparchus sees it. It remembers the best point, and the last so as not to compute it twice. */
    private final class Descent implements ValueAndJacobianFunction {
        private double least = Double.POSITIVE_INFINITY;
        private double[] best;
        private double[] last;
        private double[] residuals;

        @Override
        public RealVector computeValue(double[] x) {
            if (!Arrays.equals(x, last)) {
                last = x.clone();
                residuals = residuals(values(x));
                if (sumOfSquares(residuals) < least) {
                    least = sumOfSquares(residuals);
                    best = last;
                }
            }
            return new ArrayRealVector(residuals);
        }

        @Override
        public RealMatrix computeJacobian(double[] x) {
            return jacobian(x, form.noise() == Form.CLOSED);
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector x) {
            return new Pair<>(computeValue(x.toArray()), computeJacobian(x.toArray()));
        }

        /** A coordinate that presses against its end gets a zero column, so that the others move freely. */
        RealMatrix jacobian(double[] x, boolean precise) {
            RealVector here = computeValue(x);
            double[][] rows = derivatives(Surface.this::residuals, x, residuals, precise);
            for (int k = 0; k < x.length; k++) {
                double gradient = here.dotProduct(new ArrayRealVector(rows[k], false));
                if (Math.abs(x[k] - range(k).end(gradient > 0 ? -1 : 1)) < 1e-9) {
                    Arrays.fill(rows[k], 0);
                }
            }
            return MatrixUtils.createRealMatrix(rows).transpose();
        }
    }
}
