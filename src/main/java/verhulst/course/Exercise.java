package verhulst.course;

import static verhulst.internal.Checks.require;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import verhulst.course.Feedback.Outcome;

/** Checks answers to the lessons' exercises. A wrong or missing answer never stops a notebook. */
public final class Exercise {
    /** Stands where an answer is still to be written. It is NaN, so whatever is computed from it is NaN too. */
    public static final double TODO = Double.NaN;

    private static final Map<String, Question<?>> QUESTIONS = new TreeMap<>();

    static {
        QUESTIONS.putAll(StepQuestions.ALL);
        QUESTIONS.putAll(StabilityQuestions.ALL);
        QUESTIONS.putAll(DataQuestions.ALL);
        QUESTIONS.putAll(MemoryQuestions.ALL);
    }

    private Exercise() {}

    /** Tries an answer to an exercise such as "2a", and says what it did. */
    public static Feedback check(String exercise, Object answer) {
        require(QUESTIONS.containsKey(exercise), "there is no exercise %s, only %s", exercise, QUESTIONS.keySet());
        try {
            return new Feedback(exercise, Outcome.RIGHT, QUESTIONS.get(exercise).judge(answer));
        } catch (Question.Objection objection) {
            return new Feedback(exercise, objection.outcome, objection.getMessage());
        } catch (CancellationException interrupted) {
            throw interrupted;
        } catch (RuntimeException | StackOverflowError e) {
            return new Feedback(
                    exercise,
                    Outcome.WRONG,
                    "Running it failed: " + e.getClass().getSimpleName() + ": " + e.getMessage());
        }
    }
}
