package verhulst.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import verhulst.model.Gompertz;
import verhulst.model.Logistic;
import verhulst.model.Malthus;
import verhulst.model.Richards;
import verhulst.model.VonBertalanffy;
import verhulst.ode.Problem;

/** The built-in models' forms. */
final class Forms {
    private static final double[] FREE_SHAPE = {0.2, 1, 5};

    /** Gompertz's curve nears its limit, the exponential, only as the logarithm of its capacity grows. */
    private static final double GOMPERTZ_CAP = 200;

    private Forms() {}

    static List<Form> exponential(Sample s) {
        List<double[]> starts = new ArrayList<>();
        for (double rate : Starts.RATES) {
            for (int i : new int[] {s.nearest(0.5), s.nearest(1)}) {
                for (double r : new double[] {rate / s.span, -rate / s.span}) {
                    starts.add(new double[] {s.level(i) * Math.exp(-r * (s.times[i] - s.first)), r});
                }
            }
        }
        double peak = s.times[s.nearest(1)] - s.first;
        var atPeak = new Form.Link(
                0, 600, p -> Math.log(p[0] / s.top) + p[1] * peak, (x, p) -> s.top * Math.exp(x - p[1] * peak));
        return List.of(new Form(
                List.of(Parameter.sized("initial", s.top, 600), Parameter.signed("rate", 0, 1 / s.span)),
                p -> since(s.first, new Malthus(p[1]).solution(p[0])),
                held -> starts,
                Form.CLOSED,
                atPeak));
    }

    static List<Form> logistic(Sample s) {
        return List.of(
                sigmoid(s, 1, 1), sigmoid(s, -1, 1), fromInitial(s, p -> new Logistic(p[1], p[0]).solution(p[2])));
    }

    static List<Form> gompertz(Sample s) {
        return List.of(
                sigmoid(s, 1, 0), sigmoid(s, -1, 0), fromInitial(s, p -> new Gompertz(p[1], p[0]).solution(p[2])));
    }

    static List<Form> richards(Sample s) {
        return List.of(
                sigmoid(s, 1, FREE_SHAPE),
                sigmoid(s, -1, FREE_SHAPE),
                fromInitial(s, p -> new Richards(p[1], p[0], p[3]).solution(p[2]), FREE_SHAPE));
    }

    static List<Form> vonBertalanffy(Sample s) {
        return List.of(
                fromZero(s, 1), fromZero(s, -1), fromInitial(s, p -> new VonBertalanffy(p[1], p[0]).solution(p[2])));
    }

    static List<Form> fractionalLogistic(Sample s) {
        return List.of(fractional(s, 1), fractional(s, -1));
    }

    /** K(1 + ν·e^(−r(t − m)))^(−1/ν), steepest at t = m. One shape ν is a constant, and several are starting values. */
    private static Form sigmoid(Sample s, int sign, double... shapes) {
        boolean free = shapes.length > 1;
        Function<double[], Double> shape = p -> free ? p[3] : shapes[0];
        Starts.Through midpoint = (p, t, u) -> t - Sigmoid.phaseAtDepth(Math.log(p[0] / u), shape.apply(p)) / p[1];
        // The midpoint moves off with the capacity, but the curve's height amid the data does not.
        double anchor = s.times[s.nearest(0.5)];
        var height = new Form.Link(
                2,
                1e12,
                p -> Sigmoid.height(p[1] * (anchor - p[2]), shape.apply(p), Math.log(p[0] / s.top)),
                (x, p) -> anchor - Sigmoid.phaseAtHeight(x, shape.apply(p), Math.log(p[0] / s.top)) / p[1]);
        return new Form(
                parameters(
                        s,
                        sign,
                        Parameter.signed("midpoint", anchor, s.span),
                        free,
                        shapes[0] == 0 ? GOMPERTZ_CAP : Parameter.CAP),
                p -> {
                    double nu = shape.apply(p);
                    return t -> p[0] * Math.exp(-Sigmoid.depth(p[1] * (t - p[2]), nu));
                },
                held -> new Starts(s, sign, shapes, held).through(midpoint),
                Form.CLOSED,
                height);
    }

    /** L∞(1 − e^(−r(t − t₀))). */
    private static Form fromZero(Sample s, int sign) {
        return new Form(
                parameters(s, sign, Parameter.signed("t0", s.first, s.span), false, Parameter.CAP),
                p -> since(p[2], new VonBertalanffy(p[1], p[0]).solution(0)),
                held -> new Starts(s, sign, new double[] {1}, held)
                        .through((p, t, u) -> t + Math.log1p(-u / p[0]) / p[1]),
                Form.CLOSED,
                null);
    }

    /** The equation's solution from its value at the first time, which may lie above the capacity. */
    private static Form fromInitial(Sample s, Function<double[], DoubleUnaryOperator> solution, double... shapes) {
        boolean free = shapes.length > 1;
        double last = s.level(s.times.length - 1) / s.top;
        return new Form(
                parameters(s, 1, Parameter.sized("initial", s.top, 40), free, Parameter.CAP),
                p -> since(s.first, solution.apply(p)),
                held -> {
                    List<double[]> starts = new ArrayList<>();
                    for (double[] p : new Starts(s, 1, free ? shapes : new double[] {1}, held)
                            .grid(0.2 * last, 0.7 * last, last, 1.02, 1.3, 3, 30)) {
                        for (double factor : new double[] {1, 0.1, 0.01}) {
                            p[2] = factor * s.level(0);
                            starts.add(p.clone());
                        }
                    }
                    return starts;
                },
                Form.CLOSED,
                null);
    }

    /** The Caputo logistic, with its memory starting at the first time. The search starts from the classical fit. */
    private static Form fractional(Sample s, int sign) {
        // A fall starts a hair below the capacity, and it is the hair's width that matters.
        var belowCapacity =
                new Form.Link(2, 600, p -> Math.log(p[2] / (p[0] - p[2])), (x, p) -> p[0] / (1 + Math.exp(-x)));
        Form classical = sign > 0 ? fromInitial(s, p -> new Logistic(p[1], p[0]).solution(p[2])) : sigmoid(s, sign, 1);
        return new Form(
                List.of(
                        classical.parameters().get(0),
                        Parameter.sized("rate", sign / s.span, 40),
                        Parameter.sized("initial", s.top, 40),
                        Parameter.between("order", 0.2, 1)),
                p -> caputoLogistic(s, p),
                held -> {
                    double[] p = new Surface(classical, s).search().values();
                    double initial = classical.curve().apply(p).applyAsDouble(s.first);
                    double rate = sign * Math.min(Math.abs(p[1]) * s.span, 30);
                    double capacity = Math.max(1e-2 * s.top, Math.min(p[0], 1e2 * s.top));
                    List<double[]> starts = new ArrayList<>(List.of(new double[] {p[0], p[1], initial, 1}));
                    for (double order : new double[] {0.8, 0.5}) {
                        starts.add(new double[] {
                            capacity,
                            rate / Math.pow(s.span, order),
                            sign > 0 ? s.level(0) : Math.min(initial, 0.99 * capacity),
                            order
                        });
                    }
                    return starts;
                },
                Form.SOLVED,
                sign > 0 ? null : belowCapacity);
    }

    /** Solves in units of the initial value, so that the solver's tolerance is a relative one. */
    private static DoubleUnaryOperator caputoLogistic(Sample s, double[] p) {
        if (p[1] < 0 && p[2] >= p[0]) {
            return t -> Double.NaN; // A population that explodes from above a threshold has no capacity.
        }
        if (p[3] == 1) {
            return since(s.first, new Logistic(p[1], p[0]).solution(p[2]));
        }
        Problem problem = Problem.of(new Logistic(p[1], p[0] / p[2])).from(1).order(p[3]);
        DoubleUnaryOperator scaled = new SolvedCurve(problem, s.span);
        return t -> p[2] * scaled.applyAsDouble(t - s.first);
    }

    private static List<Parameter> parameters(Sample s, int sign, Parameter third, boolean shape, double cap) {
        return List.of(Parameter.sized("capacity", s.top, cap), rate(s, sign), third, Parameter.sized("shape", 1, 9))
                .subList(0, shape ? 4 : 3);
    }

    /** From a curve that is straight over the whole span, to one that is a jump between any two neighbouring times. */
    private static Parameter rate(Sample s, int sign) {
        double gap = IntStream.range(1, s.times.length)
                .mapToDouble(i -> s.times[i] - s.times[i - 1])
                .min()
                .orElseThrow();
        double least = 2e-9 / s.span;
        double most = 1000 / Math.max(gap, 1e-6 * s.span);
        return Parameter.sized("rate", sign * Math.sqrt(least * most), Math.log(most / least) / 2);
    }

    private static DoubleUnaryOperator since(double origin, DoubleUnaryOperator curve) {
        return t -> curve.applyAsDouble(t - origin);
    }
}
