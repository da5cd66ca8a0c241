package verhulst.fit;

import static verhulst.internal.Checks.require;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A test of forecasting with a rolling origin (Hyndman and Athanasopoulos, <i>Forecasting: Principles and Practice</i>,
 * 5.10). The later half of the times is cut into at most 12 blocks, and each block is forecast from a fit to what came
 * before it. So with up to 24 times, each forecast is one step ahead. Errors are mean absolute errors.
 *
 * @param origins how many fits were made
 * @param error the model's; NaN if it could not be fitted or extended at some origin
 * @param lastValueError the naive forecast's, which repeats the last value
 * @param lastSlopeError that of the forecast which extends the line through the last two values
 */
public record Backtest(int origins, double error, double lastValueError, double lastSlopeError) {
    static final int FEWEST_TIMES = 6;
    private static final int MOST_ORIGINS = 12;

    /** Backtests a model on observations at six or more distinct times. */
    public static Backtest of(Model model, Observations observations) {
        double[] times = observations.distinctTimes();
        require(times.length >= FEWEST_TIMES, "a backtest needs %s distinct times, not %s", FEWEST_TIMES, times.length);
        int first = Math.max(FEWEST_TIMES - 1, (times.length + 1) / 2);
        int origins = Math.min(MOST_ORIGINS, times.length - first);
        double[] sums = new double[3];
        int count = 0;
        for (int k = 0; k < origins; k++) {
            int known = first + k * (times.length - first) / origins;
            double end = times[first + (k + 1) * (times.length - first) / origins - 1];
            Observations past = observations.until(times[known - 1]);
            DoubleUnaryOperator curve = forecast(model, past);
            double last = meanAt(past, times[known - 1]);
            double slope = (last - meanAt(past, times[known - 2])) / (times[known - 1] - times[known - 2]);
            for (int i = past.size(); i < observations.size() && observations.times[i] <= end; i++, count++) {
                double t = observations.times[i];
                sums[0] += Math.abs(observations.values[i] - curve.applyAsDouble(t));
                sums[1] += Math.abs(observations.values[i] - last);
                sums[2] += Math.abs(observations.values[i] - last - slope * (t - times[known - 1]));
            }
        }
        return new Backtest(origins, sums[0] / count, sums[1] / count, sums[2] / count);
    }

    private static DoubleUnaryOperator forecast(Model model, Observations past) {
        if (Arrays.stream(past.values).allMatch(value -> value == past.values[0])) {
            return t -> past.values[0]; // Nothing has grown yet.
        }
        try {
            return Optimum.roughly(model, past).curve();
        } catch (IllegalArgumentException | ArithmeticException noFit) {
            return t -> Double.NaN;
        }
    }

    private static double meanAt(Observations data, double time) {
        double sum = 0;
        int count = 0;
        for (int i = data.size() - 1; i >= 0 && data.times[i] >= time; i--) {
            sum += data.times[i] == time ? data.values[i] : 0;
            count += data.times[i] == time ? 1 : 0;
        }
        return sum / count;
    }
}
