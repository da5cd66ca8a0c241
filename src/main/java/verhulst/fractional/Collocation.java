package verhulst.fractional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import verhulst.internal.Text;
import verhulst.ode.Problem;
import verhulst.ode.SolverException;

/**
 * The equations of one step, U = known + h^β·W·f(U), for the values U at the Radau nodes. They are solved by Newton's
 * method with a Jacobian from differences. Arrays are indexed by variable, then node.
 */
final class Collocation {
    static final Basis NODES = Basis.radau(8);
    static final double[] POINTS =
            IntStream.range(0, NODES.size()).mapToDouble(NODES::node).toArray();

    static final double[] AT_ZERO = NODES.at(0);

    private static final double[] HIGHEST = NODES.highest();
    private static final int M = NODES.size();

    private final Problem problem;
    private final double start;
    private final double end;
    private final int size;
    private final double[] orders;
    private final double[][][] integrals;
    private final double[][] jacobian;
    private final double[][] values;
    private final double[][] slopes;
    private final double[] reach;
    private final double[] point;
    private final double[] slope;
    private final double[] correction;
    private final Elimination newton;
    private long evaluations;
    private boolean undefined;

    Collocation(Problem problem) {
        this.problem = problem;
        this.start = problem.start();
        this.end = problem.end();
        this.orders = problem.orders();
        this.size = orders.length;
        this.integrals = new double[size][][];
        for (int i = 0; i < size; i++) {
            integrals[i] =
                    i > 0 && orders[i] == orders[i - 1] ? integrals[i - 1] : NODES.fractionalIntegrals(orders[i]);
        }
        this.jacobian = new double[size][size];
        this.values = new double[size][M];
        this.slopes = new double[size][M];
        this.reach = new double[size];
        this.point = new double[size];
        this.slope = new double[size];
        this.correction = new double[size * M];
        this.newton = new Elimination(size * M);
    }

    /** f at the start, which must be finite. */
    double[] initialSlope() {
        evaluate(0, problem.initial());
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(slope[i])) {
                throw new SolverException(
                        Text.format(
                                "the right-hand side for %s is %s at the start, t = %s",
                                problem.variables().get(i), slope[i], Text.number(start)),
                        start);
            }
        }
        return slope.clone();
    }

    /** Takes the Jacobian at u for the coming step. The last step and slope tell how far u is apt to move. */
    void linearise(double t, double[] u, double lastStep, double[] lastSlope) {
        evaluate(t, u);
        double[] base = slope.clone();
        System.arraycopy(u, 0, point, 0, size);
        for (int k = 0; k < size; k++) {
            double scale = Math.max(Math.abs(u[k]), lastStep == 0 ? 0 : reach[k] * Math.abs(lastSlope[k]));
            point[k] = u[k] + 1.5e-8 * (scale > 1e-290 ? scale : 1e-3);
            evaluate(t, point);
            for (int i = 0; i < size; i++) {
                double entry = (slope[i] - base[i]) / (point[k] - u[k]);
                jacobian[i][k] = Double.isFinite(entry) ? entry : 0;
            }
            point[k] = u[k];
        }
    }

    /**
     * Whether a disturbance could grow by more than e^most in a step of length h. An implicit method damps what it does
     * not resolve, so without this a population of 10⁻²⁰ would pass every error test and never take off.
     */
    boolean outgrows(double h, double most) {
        double order = 0;
        double bound = 0; // Gershgorin's, on the eigenvalues that lie in the sector of growth.
        for (int i = 0; i < size; i++) {
            reach[i] = i > 0 && orders[i] == orders[i - 1] ? reach[i - 1] : Math.pow(h, orders[i]);
            order = Math.max(order, orders[i]);
            double row = 0;
            for (int k = 0; k < size; k++) {
                row += k == i ? jacobian[i][k] : Math.abs(jacobian[i][k]);
            }
            bound = Math.max(bound, reach[i] * row);
        }
        double limit = Math.pow(most, order);
        if (bound <= limit || size == 1) {
            return bound > limit;
        }
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            Vectors.add(scaled[i], reach[i], jacobian[i]);
        }
        try {
            for (Complex z :
                    new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(scaled)).getEigenvalues()) {
                double angle = Math.abs(z.getArgument()) / order; // The mode goes like exp(z^(1/β)).
                if (angle < Math.PI / 2 && Math.pow(z.norm(), 1 / order) * Math.cos(angle) > most) {
                    return true;
                }
            }
            return false;
        } catch (MathRuntimeException noEigenvalues) {
            return true; // Then trust the bound.
        }
    }

    /** Solves the step from t to t + h, after {@link #outgrows}, and says whether Newton's method converged. */
    boolean solve(double t, double h, double[] u, double[][] known, double tolerance) {
        factor();
        undefined = false;
        for (int i = 0; i < size; i++) {
            Arrays.fill(values[i], u[i]);
        }
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < 20; iteration++) {
            for (int j = 0; j < M; j++) {
                for (int i = 0; i < size; i++) {
                    point[i] = values[i][j];
                }
                evaluate(t + POINTS[j] * h, point);
                for (int i = 0; i < size; i++) {
                    slopes[i][j] = slope[i];
                    undefined |= !Double.isFinite(slope[i]);
                }
            }
            correct(known);
            // Judged against the solution's own size, however small, since small values may grow.
            double change = change(Math.min(1, largest()), 1e-3 * tolerance, known);
            double rate = change / previous;
            if (change * (iteration < 2 ? 1 : Math.min(1, 2 * rate)) <= 1) {
                return true;
            }
            if (!(rate < 0.8) && (iteration > 1 || !Double.isFinite(change))) {
                return change(1, 0.1 * tolerance, known) <= 1; // Stalled, which is harmless at round-off.
            }
            previous = change;
        }
        return false;
    }

    private double largest() {
        double largest = Double.MIN_NORMAL;
        for (double[] row : values) {
            largest = Math.max(largest, Math.max(Math.abs(row[0]), Math.abs(row[M - 1])));
        }
        return largest;
    }

    /** The last correction as a multiple of tolerance·(scale + |u|), or of round-off where that is more. */
    private double change(double scale, double tolerance, double[][] known) {
        double change = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < M; j++) {
                double allowed = (tolerance + 1e-15) * (scale + Math.abs(values[i][j])) + 1e-15 * Math.abs(known[i][j]);
                change = Math.max(change, Math.abs(correction[i * M + j]) / allowed);
            }
        }
        return change;
    }

    /** One Newton correction. */
    private void correct(double[][] known) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < M; j++) {
                correction[i * M + j] = known[i][j] - values[i][j] + reach[i] * Vectors.dot(integrals[i][j], slopes[i]);
            }
        }
        newton.solve(correction);
        for (int k = 0; k < size; k++) {
            for (int j = 0; j < M; j++) {
                values[k][j] += correction[k * M + j];
            }
            // f follows by the Jacobian: evaluating it again would magnify round-off by the stiffness.
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < M && jacobian[i][k] != 0; j++) {
                    slopes[i][j] += jacobian[i][k] * correction[k * M + j];
                }
            }
        }
    }

    /** Factors I − h^β·J ⊗ W. */
    private void factor() {
        double[][] matrix = newton.matrix();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < M; j++) {
                double[] row = matrix[i * M + j];
                for (int k = 0; k < size; k++) {
                    double entry = -reach[i] * jacobian[i][k];
                    for (int l = 0; l < M; l++) {
                        row[k * M + l] = entry * integrals[i][j][l];
                    }
                }
                row[i * M + j] += 1;
            }
        }
        newton.factor();
    }

    /** f, in an array that the next call uses again. */
    double[] evaluate(double elapsed, double[] u) {
        evaluations++;
        problem.system().slopes(Math.min(start + elapsed, end), u, slope);
        return slope;
    }

    /**
     * The size of the first term that a polynomial through the nodes lacks: how far it misses the start of the step, which
     * it has not seen. A kink shows there too, except at a few places in the step where that term happens to vanish; the
     * last term that it does have covers those.
     */
    static double unseen(double[] atNodes, double atStart) {
        return Math.abs(Vectors.dot(AT_ZERO, atNodes) - atStart) + 0.2 * Math.abs(Vectors.dot(HIGHEST, atNodes));
    }

    Problem problem() {
        return problem;
    }

    double[][] values() {
        return values;
    }

    double[][] slopes() {
        return slopes;
    }

    /** h^β for variable i. */
    double reach(int i) {
        return reach[i];
    }

    /** The time in which equation i reacts to a disturbance, |J|^(−1/β). */
    double response(int i) {
        return Math.pow(Vectors.dot(jacobian[i], jacobian[i]), -0.5 / orders[i]);
    }

    boolean sawUndefined() {
        return undefined;
    }

    long evaluations() {
        return evaluations;
    }
}
