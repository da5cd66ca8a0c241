package verhulst.course;

import static verhulst.course.Question.attempted;
import static verhulst.course.Question.expect;
import static verhulst.course.Question.near;
import static verhulst.course.Question.say;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import verhulst.fractional.Adaptive;
import verhulst.model.Logistic;
import verhulst.ode.Convergence;
import verhulst.ode.Equation;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;
import verhulst.ode.Solution;
import verhulst.ode.Solver;
import verhulst.ode.Stepper;

/** The exercises of lessons 1 to 3: steps, orders and weights. */
final class StepQuestions {
    static final Map<String, Question<?>> ALL = Map.of(
            "1a", new Question<>(Equation.class, StepQuestions::harvest),
            "1b", new Question<>(Number.class, StepQuestions::stepsNeeded),
            "1c", new Question<>(Stepper.class, StepQuestions::halfSteps),
            "2a", new Question<>(Stepper.class, StepQuestions::rk4),
            "2b", new Question<>(double[][].class, StepQuestions::thirdOrder),
            "2c", new Question<>(DoubleBinaryOperator.class, StepQuestions::observedOrder),
            "3a", new Question<>(double[].class, StepQuestions::bashforth),
            "3b", new Question<>(Number.class, StepQuestions::speed),
            "3c", new Question<>(double[].class, StepQuestions::corrector));

    private static final Logistic GROWTH = new Logistic(0.5, 10);

    private StepQuestions() {}

    /** Measures the order without t in the equation, and then with it, so that each slip gets its own advice. */
    static void expectOrder(Solver solver, int wanted, String advice) {
        Problem plain = Problem.of(GROWTH).from(1).until(4);
        double order =
                Convergence.of(solver, plain, GROWTH.solution(1), 0.05, 0.025).order();
        expect(
                order > 0.5,
                "Your method does not converge: a shorter step leaves its error as large. %s (In Java 1/2 is 0.)",
                advice);
        expect(
                Math.abs(order - wanted) < 0.25,
                "Your method converges with order %s, and %s was expected. %s",
                Math.round(order),
                wanted,
                advice);
        Problem seasonal = Problem.of((t, u) -> u * Math.cos(t)).from(1).until(4);
        double timed = Convergence.of(solver, seasonal, t -> Math.exp(Math.sin(t)), 0.05, 0.025)
                .order();
        expect(
                timed > wanted - 0.25,
                "It has order %s on the logistic equation, but only %s when f depends on t. Check the time at which you take each slope.",
                wanted,
                Math.round(timed));
    }

    private static String harvest(Equation f) {
        attempted(f.slope(0, 5));
        expect(
                near(f.slope(0, 0), -0.8, 1e-9),
                "At u = 0 nothing grows, so the slope should be the harvest alone, -0.8. Yours is %s. Take away a fixed amount, which depends on neither u nor t.",
                f.slope(0, 0));
        for (double u : new double[] {2, 8}) {
            expect(
                    Math.abs(f.slope(1, u)) < 1e-9,
                    "At u = %s growth should just balance the harvest, but your slope is %s. Check the logistic part.",
                    u,
                    f.slope(1, u));
        }
        expect(near(f.slope(3, 5), 0.45, 1e-9), "At u = 5 the slope should be 0.45, and yours is %s.", f.slope(3, 5));
        return "The stock now settles at 8, not 10, and collapses if it starts below 2. Draw its slope field to see.";
    }

    private static String stepsNeeded(Number answer) {
        double steps = attempted(answer.doubleValue());
        expect(steps >= 1 && steps <= 1e6, "Give a number of steps from 1 to a million, not the length of a step.");
        Problem problem = Problem.of(GROWTH).from(1).until(10);
        double h = 10 / Math.ceil(steps);
        double error = Convergence.of(RungeKutta.EULER, problem, GROWTH.solution(1), h, h / 2)
                .errors()[0];
        expect(
                error <= 1e-3,
                "With %s steps the largest error is %s. The error is proportional to h, so a tenth of the error takes ten times the steps.",
                steps,
                error);
        expect(
                error > 0.5e-3,
                "That is enough, but wasteful: the error is %s. Come within a factor of two of what is needed.",
                error);
        return say("The largest error is %s. Each further digit would cost ten times as much again.", error);
    }

    private static String halfSteps(Stepper method) {
        attempted(method.step(GROWTH, 0, 1, 0.1));
        expectOrder(
                method,
                2,
                "Two half steps have half the error of one whole step. Which combination of the two results has none of it?");
        return "Two runs of a method of order 1 have made one of order 2. This is Richardson extrapolation.";
    }

    private static String rk4(Stepper method) {
        attempted(method.step(GROWTH, 0, 1, 0.1));
        expectOrder(
                method,
                4,
                "Each stage starts from u and uses the slope just before it, and the weights are 1, 2, 2, 1 over 6.");
        long cost = method.solve(Problem.of(GROWTH).from(1).until(1), 1).evaluations();
        expect(cost == 4, "The order is right, but one step calls f %s times, and four are enough.", cost);
        return "Order 4 from four slopes: half the step gives a sixteenth of the error.";
    }

    private static String thirdOrder(double[][] tableau) {
        attempted(Arrays.stream(tableau).flatMapToDouble(Arrays::stream).sum());
        expect(tableau.length == 4, "Give three rows of a, and then the row of weights b.");
        double[] b = tableau[3];
        expect(b.length == 3, "Give three weights: b₁, b₂ and b₃.");
        expectCondition(
                Arrays.stream(b).sum(),
                1,
                "The weights add up to %s, and must add up to 1. In Java 1/6 is 0: write 1.0/6.");
        expectCondition(Arrays.stream(tableau[1]).sum(), 0.5, "Your a₂₁ is %s, and must be c₂ = 1/2.");
        expectCondition(b[1] / 2 + b[2], 0.5, "Your b₂c₂ + b₃c₃ is %s, and must be 1/2.");
        expectCondition(b[1] / 4 + b[2], 1.0 / 3, "Your b₂c₂² + b₃c₃² is %s, and must be 1/3.");
        expectCondition(Arrays.stream(tableau[2]).sum(), 1, "Your a₃₁ + a₃₂ is %s, and must be c₃ = 1.");
        expectOrder(
                RungeKutta.of("yours", Arrays.copyOf(tableau, 3), tableau[3]),
                3,
                "The last condition, b₃·a₃₂·c₂ = 1/6, fixes a₃₂, and then c₃ = 1 fixes a₃₁.");
        return "This is Kutta's method of order 3. When f depends on t alone, it is Simpson's rule.";
    }

    /** A near miss gets its own advice, since to four digits it would read as "1 is not 1". */
    private static void expectCondition(double value, double wanted, String lesson) {
        expect(near(value, wanted, 2e-3), lesson, value);
        expect(
                near(value, wanted, 1e-12),
                "That is close, but rounded numbers meet the conditions only roughly, and the order is lost. Type exact fractions, such as 1.0/3.");
    }

    private static String observedOrder(DoubleBinaryOperator order) {
        double first = attempted(order.applyAsDouble(1e-2, 1e-4));
        expect(
                near(first, 2, 1e-9),
                "An error that falls from 0.01 to 0.0001 when h is divided by 10 has order 2, and you give %s. Solve e₁/e₂ = 10^p for p.",
                first);
        double second = order.applyAsDouble(0.3, 0.6);
        expect(
                near(second, -Math.log10(2), 1e-9),
                "An error that doubles has a negative order, about -0.301, and you give %s.",
                second);
        return "Lesson 6 has a published method for which this number is negative.";
    }

    private static String bashforth(double[] weights) {
        attempted(Arrays.stream(weights).sum());
        expect(weights.length == 3, "Give three weights: for fₙ, fₙ₋₁ and fₙ₋₂.");
        expectExact(weights, 0, 3);
        return "It is exact for 1, s and s², so the method has order 3, from one new slope per step.";
    }

    private static String corrector(double[] weights) {
        attempted(Arrays.stream(weights).sum());
        expect(weights.length == 5, "Give five weights: for fₙ₊₁, fₙ, fₙ₋₁, fₙ₋₂ and fₙ₋₃.");
        expectExact(weights, 1, 5);
        return "That is Adams and Moulton's corrector of order 5. Five conditions fix five weights, so a misprint cannot hide.";
    }

    /** Weights on the slopes at s = newest, newest − 1, … must integrate the first powers of s over [0, 1]. */
    private static void expectExact(double[] weights, int newest, int powers) {
        for (int power = 0; power < powers; power++) {
            int p = power;
            double sum = IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * Math.pow(newest - j, p))
                    .sum();
            String whole = Arrays.stream(weights).allMatch(w -> w == Math.rint(w))
                    ? " Each weight is a fraction, and in Java 1/12 is 0: write 1.0/12."
                    : "";
            expectCondition(
                    sum,
                    1.0 / (p + 1),
                    p == 0
                            ? "The weights add up to %s, not 1, so the method is not even consistent." + whole
                            : "For f = s^" + p + " your weights give %s, where the integral from 0 to 1 is 1/" + (p + 1)
                                    + ". So the order is only " + p + ".");
        }
    }

    private static String speed(Number answer) {
        double factor = attempted(answer.doubleValue());
        double h = 1e-3;
        double[] u = new double[4001]; // The faulty rule of the exercise, with a small step.
        Arrays.setAll(
                u, n -> n < 3 ? 1 : u[n - 1] + h / 24 * (19 * slope(u[n - 1]) - 5 * slope(u[n - 2]) + slope(u[n - 3])));
        Solution claimed =
                Adaptive.solve(Problem.of((t, y) -> factor * slope(y)).from(1).until(4));
        DoubleUnaryOperator gap = t -> Math.abs(claimed.at(t) - u[(int) Math.round(t / h)]);
        expect(
                gap.applyAsDouble(4) < 5e-3,
                "With h = 0.001 the faulty rule reaches %s at t = 4, and u' = %s·f reaches %s. For a small step all the slopes are nearly equal: what is left of the rule? (In Java 1/2 is 0.)",
                u[4000],
                factor,
                claimed.at(4));
        return "The rule converges, but to the solution of another equation. No step size mends an inconsistent method.";
    }

    private static double slope(double u) {
        return GROWTH.slope(0, u);
    }
}
