package verhulst.course;

import static verhulst.course.Question.attempted;
import static verhulst.course.Question.expect;
import static verhulst.course.Question.near;
import static verhulst.course.Question.say;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import verhulst.fit.Model;
import verhulst.fit.Observations;
import verhulst.model.Logistic;
import verhulst.ode.Problem;
import verhulst.ode.Stepper;
import verhulst.replication.Entry;
import verhulst.replication.Ledger;
import verhulst.replication.Verdict;

/** The exercises of lessons 5 and 8: data, and printed tables. */
final class DataQuestions {
    static final Map<String, Question<?>> ALL = Map.of(
            "5a", new Question<>(ToDoubleBiFunction.class, answer -> rootMeanSquare(typed(answer))),
            "5b", new Question<>(ToDoubleFunction.class, answer -> leastCapacity(typed(answer))),
            "5c", new Question<>(ToDoubleBiFunction.class, answer -> forecastError(typed(answer))),
            "8a", new Question<>(DoubleUnaryOperator.class, DataQuestions::halfUnit),
            "8b", new Question<>(Ledger.class, DataQuestions::stated),
            "8c", new Question<>(Ledger.class, DataQuestions::explained));

    /** Data that the student has not seen: a logistic curve with a wobble. */
    private static final Observations WOBBLY = Observations.of(
            IntStream.range(0, 14).asDoubleStream().toArray(),
            IntStream.range(0, 14)
                    .mapToDouble(t -> new Logistic(0.5, 10).solution(0.5).applyAsDouble(t) + 0.2 * Math.sin(t * t))
                    .toArray());

    private DataQuestions() {}

    /** The type arguments are lost at run time. A wrong one fails in the call, and is reported as such. */
    @SuppressWarnings("unchecked")
    static <T> T typed(Object answer) {
        return (T) answer;
    }

    private static String rootMeanSquare(ToDoubleBiFunction<Observations, DoubleUnaryOperator> misfit) {
        var data = Observations.of(new double[] {0, 1, 2, 3}, new double[] {3, -2, 5, 3});
        double value = attempted(misfit.applyAsDouble(data, t -> t)); // The residuals are 3, −3, 3 and 0.
        expect(
                near(value, Math.sqrt(6.75), 1e-9),
                "For residuals 3, -3, 3 and 0 the answer is √(27/4) = 2.598, and you give %s. Use the data passed in. Square, then average, then take the root.",
                value);
        double other = misfit.applyAsDouble(WOBBLY, t -> WOBBLY.values()[(int) t] + 2);
        expect(
                near(other, 2, 1e-9),
                "A curve that is 2 too high at each of 14 points has misfit 2, and you give %s.",
                other);
        return "It has the data's own unit, so it can be set against the solver's error.";
    }

    private static String leastCapacity(ToDoubleFunction<Observations> bound) {
        Observations early = WOBBLY.until(7);
        double value = attempted(bound.applyAsDouble(early));
        double rise = value > 0 && Double.isFinite(value)
                ? Model.LOGISTIC.fit(early).profile("capacity", value)[0]
                : Double.NaN;
        expect(
                near(rise, 1, 0.01),
                "On other data you give %s, where the profile has risen by %s, and the interval ends where it has risen by 1. Fit the data passed in, and take the low end of the interval, unrounded.",
                value,
                Math.rint(rise * 1000) / 1000);
        expect(
                value < Model.LOGISTIC.fit(early).parameter("capacity").value(),
                "That is the upper end of the interval.");
        return "A lower bound is often all that early data can give, and it is worth giving.";
    }

    private static String forecastError(ToDoubleBiFunction<Model, Observations> error) {
        double value = attempted(error.applyAsDouble(Model.LOGISTIC, WOBBLY));
        double last = WOBBLY.values()[13];
        double honest = Math.abs(Model.LOGISTIC.fit(WOBBLY.until(12)).at(13) - last);
        expect(
                !near(value, Math.abs(Model.LOGISTIC.fit(WOBBLY).at(13) - last), 1e-6),
                "That fit has seen the value that it forecasts, so its error is too small. Fit to the data before the last time.");
        expect(value >= 0, "You give %s. Return the size of the error, without its sign.", value);
        expect(
                near(value, honest, 1e-6),
                "On other data you give %s, and a fit to all but the last point misses it by %s.",
                value,
                honest);
        expect(!near(error.applyAsDouble(Model.EXPONENTIAL, WOBBLY), value, 1e-6), "Use the model that is passed in.");
        double[] raised = WOBBLY.values().clone(); // The forecast was too high, and is now too low.
        raised[13] += 1;
        expect(
                error.applyAsDouble(Model.LOGISTIC, Observations.of(WOBBLY.times(), raised)) >= 0,
                "When the forecast is too low, your error is negative. Return its size, without its sign.");
        double[] doubled = Arrays.stream(WOBBLY.times()).map(t -> 2 * t).toArray();
        expect(
                near(error.applyAsDouble(Model.LOGISTIC, Observations.of(doubled, WOBBLY.values())), honest, 1e-3),
                "That works only when the times are 0, 1, 2, … Both until and at take a time, such as t[last], and not an index.");
        return "A backtest is this, repeated from several origins. The abalone paper's table skips the step that you took.";
    }

    private static String halfUnit(DoubleUnaryOperator allowed) {
        double value = attempted(allowed.applyAsDouble(4));
        expect(
                near(value, 5e-5, 1e-9),
                "With 4 decimals, 0.3208 stands for anything from 0.32075 to 0.32085. You allow %s either way.",
                value);
        expect(
                near(allowed.applyAsDouble(0), 0.5, 1e-9),
                "With no decimals, 7 stands for 6.5 to 7.5. You allow %s.",
                allowed.applyAsDouble(0));
        return "This is the ledger's rule. A wider one would let wrong causes through.";
    }

    private static String stated(Ledger ledger) {
        attempted(ledger.entries().stream().mapToDouble(Entry::asStated).sum());
        expect(ledger.entries().size() == 11, "Check the whole of the mystery table: it has 11 numbers.");
        // Any method of order 2 at this step is near the exact solution, and only Heun's gives it to all digits.
        Stepper heun = (f, t, u, h) -> u + h / 2 * (f.slope(t, u) + f.slope(t + h, u + h * f.slope(t, u)));
        var run = heun.solve(
                Problem.of((t, u) -> (0.6 + 0.4 * Math.cos(t)) * u * (1 - u / 50))
                        .from(2)
                        .until(10),
                0.5);
        for (Entry entry : ledger.entries()) {
            expect(
                    near(entry.asStated(), run.at(entry.cell().key()), 1e-10),
                    "At t = %s your value is %s, but Heun's method with h = 0.5 gives %s. Use the problem, method and step as stated, even if you know better ones.",
                    entry.cell().row(),
                    entry.asStated(),
                    run.at(entry.cell().key()));
        }
        return say(
                "The stated method gives %s of the 11 numbers. Look at how the others differ.",
                ledger.count(Verdict.REPRODUCED));
    }

    private static String explained(Ledger ledger) {
        attempted(ledger.entries().stream().mapToDouble(Entry::asStated).sum());
        long open = ledger.count(Verdict.UNEXPLAINED);
        expect(
                open == 0,
                "%s of %s numbers are still unexplained. The slip cannot show when f does not depend on t: which argument of which slope could it be in?",
                open,
                ledger.entries().size());
        expect(
                ledger.count(Verdict.EXPLAINED) > 0,
                "Keep the stated method in the ledger, and add the slip as a cause.");
        expect(
                ledger.entries().stream()
                        .filter(e -> e.verdict() == Verdict.EXPLAINED)
                        .anyMatch(e -> e.withCause() != Double.parseDouble(e.published())),
                "Your cause returns the printed numbers themselves. A cause must compute them.");
        return "One change gives ten numbers to every printed digit. That is no coincidence, though it says nothing of intent.";
    }
}
