package verhulst.course;

import static verhulst.course.Question.attempted;
import static verhulst.course.Question.expect;
import static verhulst.course.Question.say;

import java.util.Map;
import verhulst.model.Malthus;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;
import verhulst.ode.Stability;
import verhulst.ode.Stepper;

/** The exercises of lesson 4: stability and stiffness. */
final class StabilityQuestions {
    static final Map<String, Question<?>> ALL = Map.of(
            "4a", new Question<>(Number.class, StabilityQuestions::longestStep),
            "4b", new Question<>(Number.class, StabilityQuestions::firstCycle),
            "4c", new Question<>(Stepper.class, StabilityQuestions::trapezoidal));

    private StabilityQuestions() {}

    private static String longestStep(Number answer) {
        double h = attempted(answer.doubleValue());
        expect(h > 0, "A step is positive: λ is negative, and so is the end of the region.");
        Stability rk4 = Stability.of(RungeKutta.CLASSICAL);
        expect(
                rk4.growth(-200 * h / 1.02, 0) <= 1, // The exercise allows 2% either way.
                "With that step RK4 multiplies the solution by %s each time, so it grows. It is λh, not h, that must lie in the region.",
                rk4.growth(-200 * h, 0));
        expect(
                rk4.growth(-200 * h / 0.98, 0) > 1,
                "That step is stable, but so is a longer one. RK4's region reaches further left than Euler's.");
        return "RK4 costs four times as much as Euler for a step only 1.39 times as long. High order does not cure stiffness.";
    }

    private static String firstCycle(Number answer) {
        double h = attempted(answer.doubleValue());
        expect(
                h > 0 && h < 6,
                "Give a step between 0 and 6. Near u = K, the logistic equation acts like u' = λu with λ = f'(K).");
        expect(
                settles(0.97 * h),
                "Just below h = %s Euler already fails to settle at the capacity. Find λ = f'(K), and use Euler's limit λh = -2.",
                h);
        expect(
                !settles(1.03 * h),
                "Just above h = %s Euler still settles at the capacity. Find λ = f'(K) for rate 0.8, and use Euler's limit λh = -2.",
                h);
        return "The linear theory predicts exactly where the nonlinear run starts to oscillate.";
    }

    private static boolean settles(double h) {
        double u = 9;
        for (int n = 0; n < 5000; n++) {
            u += h * 0.8 * u * (1 - u / 10);
        }
        return Math.abs(u - 10) < 1e-6;
    }

    private static String trapezoidal(Stepper method) {
        attempted(method.step(new Malthus(-1), 0, 1, 0.1));
        StepQuestions.expectOrder(
                method,
                2,
                "Use the mean of the old slope and the new one, and give root a function that is 0 at the new value v.");
        double growth = Math.abs(
                method.solve(Problem.of(new Malthus(-1000)).from(1).until(1), 1).at(1));
        expect(
                growth <= 1,
                "The order is right, but at λh = -1000 one step multiplies the solution by %s. The new slope must be taken at the unknown v itself.",
                growth);
        double area = method.step((t, u) -> t * t, 0, 0, 1);
        expect(
                Math.abs(area - 0.5) < 1e-6,
                "That is stable and of order 2, but it is another method. For u' = t² from t = 0 to 1, the mean of the slopes at the ends is 0.5, and your step rises by %s.",
                area);
        return say(
                "Order 2, and stable even at λh = -1000. There its factor has size %s, so fast parts fade only slowly.",
                growth);
    }
}
