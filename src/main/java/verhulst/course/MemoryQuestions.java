package verhulst.course;

import static verhulst.course.DataQuestions.typed;
import static verhulst.course.Question.attempted;
import static verhulst.course.Question.expect;
import static verhulst.course.Question.near;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import verhulst.adomian.Adomian;
import verhulst.fractional.Adaptive;
import verhulst.fractional.Fractional;
import verhulst.model.Logistic;
import verhulst.ode.Problem;
import verhulst.special.MittagLeffler;

/** The exercises of lessons 6 and 7: fractional equations, and series. */
final class MemoryQuestions {
    static final Map<String, Question<?>> ALL = Map.of(
            "6a", new Question<>(DoubleBinaryOperator.class, MemoryQuestions::mittagLeffler),
            "6b", new Question<>(DoubleBinaryOperator.class, MemoryQuestions::derivativeOfSquare),
            "6c", new Question<>(DoubleBinaryOperator.class, MemoryQuestions::speedUp),
            "7a", new Question<>(ToDoubleBiFunction.class, answer -> cubic(typed(answer))),
            "7b", new Question<>(ToDoubleFunction.class, answer -> ratioTest(typed(answer))),
            "7c", new Question<>(DoubleUnaryOperator.class, MemoryQuestions::restarted));

    private MemoryQuestions() {}

    private static String mittagLeffler(DoubleBinaryOperator series) {
        double exponential = attempted(series.applyAsDouble(1, 1), " (gamma(0) is NaN too.)");
        expect(
                near(exponential, Math.E, 1e-9),
                "At order 1 and z = 1 the series is e = 2.718, and you give %s. It starts at k = 0, and Γ(k + 1) is k!.",
                exponential);
        for (double z : new double[] {-1, 2}) {
            double value = series.applyAsDouble(0.5, z);
            double wanted = MittagLeffler.value(0.5, z);
            expect(
                    near(value, wanted, 1e-8),
                    "Order 1 is right, but at order 0.5 and z = %s you give %s, not %s. The order belongs inside Γ, where it multiplies k alone.",
                    z,
                    value,
                    wanted);
        }
        return "Now try order 0.5 at z = -8 against MittagLeffler.value: the terms reach 1e26 and cancel. The library uses an integral there.";
    }

    private static String derivativeOfSquare(DoubleBinaryOperator derivative) {
        double classical = attempted(derivative.applyAsDouble(1, 3));
        expect(
                near(classical, 6, 1e-9),
                "At order 1 it should be the usual derivative, 6 at t = 3, and you give %s.",
                classical);
        double reached = Adaptive.solve(
                        Problem.of((t, u) ->
                                        t == 0 ? 0 : derivative.applyAsDouble(0.6, t)) // t²/t^β is right, but 0/0 at 0.
                                .from(0)
                                .until(2)
                                .order(0.6),
                        1e-8)
                .at(2);
        expect(
                near(reached, 4, 1e-6),
                "Order 1 is right. But solving D^0.6 u = your formula from u(0) = 0 gives u(2) = %s, and t² is 4. Check the power of t, and the Γ in the denominator.",
                reached);
        return "The solver gets t² back from it. Choosing a solution and deriving its equation is how solvers are tested.";
    }

    private static String speedUp(DoubleBinaryOperator factor) {
        attempted(factor.applyAsDouble(0.9, 0.01));
        var growth = new Logistic(0.5, 10);
        for (double[] run : new double[][] {{0.9, 0.01}, {0.7, 0.001}}) {
            double frk4 = Fractional.FRK4
                    .solve(Problem.of(growth).from(20).until(1).order(run[0]), run[1])
                    .at(1);
            double speed = factor.applyAsDouble(run[0], run[1]);
            double classical = growth.solution(20).applyAsDouble(speed);
            expect(
                    near(classical, frk4, 1e-7),
                    "At order %s and h = %s, FRK4 gives u(1) = %s. The classical curve at your time %s is %s. Each step moves the solution on by A, and the clock by h.",
                    run[0],
                    run[1],
                    frk4,
                    speed,
                    classical);
        }
        return "FRK4's whole effect is this change of clock, and it grows without bound as h shrinks.";
    }

    private static String cubic(ToDoubleBiFunction<double[], Integer> polynomial) {
        double[] terms = {2, 3, 5, 7, 11};
        attempted(polynomial.applyAsDouble(terms.clone(), 2));
        double[] wanted = Adomian.polynomials(new double[] {0, 0, 0, 1}, terms);
        for (int n = 0; n < terms.length; n++) {
            double value = polynomial.applyAsDouble(terms.clone(), n);
            expect(
                    near(value, wanted[n], 1e-12),
                    "For the terms 2, 3, 5, 7, 11, A%s should be %s, and you give %s. Add uᵢuⱼuₖ over all i + j + k = n.",
                    n,
                    wanted[n],
                    value);
        }
        return "Any polynomial N(u) yields to products like this one.";
    }

    private static String ratioTest(ToDoubleFunction<double[]> radius) {
        double[] c = Adomian.series(1, 4, 0, 0, 1).terms(1, 30); // 4/(1 − 4t)
        double value = attempted(radius.applyAsDouble(c));
        expect(
                near(value, 0.25, 0.02),
                "The coefficients 4, 16, 64, … belong to 4/(1 - 4t), whose radius is 0.25. You give %s. Which way up is the ratio?",
                value);
        double other = radius.applyAsDouble(new Logistic(0.5, 1).series(2, 1).terms(1, 40));
        expect(
                near(other, 2 * Math.log(2), 0.02),
                "For the logistic from 2 to capacity 1 the radius is 1.386, and you give %s. Use the last two coefficients, and drop the sign.",
                other);
        return "The coefficients know where the nearest pole is, even when it lies at a negative time.";
    }

    private static String restarted(DoubleUnaryOperator solution) {
        attempted(solution.applyAsDouble(0.05));
        for (double t : new double[] {0.05, 0.5, 1}) {
            double wanted = new Logistic(0.5, 1).solution(20).applyAsDouble(t);
            double value = solution.applyAsDouble(t);
            expect(
                    near(value, wanted, 1e-7),
                    "At t = %s you give %s, and the solution is %s. Start each new series from the value that the last one reached, with r = 0.5 and K = 1, and sum it over one hop, not the whole of t.",
                    t,
                    value,
                    wanted);
        }
        return "Restarting makes the series a time-stepping method. It cannot be done below order 1, where the past matters.";
    }
}
