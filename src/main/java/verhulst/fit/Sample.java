package verhulst.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Observations as the optimiser sees them: weighted means over bins of time, and the sum of squares that no curve can
 * remove. With one bin per distinct time, least squares on the means is exactly least squares on the observations.
 */
final class Sample {
    final Observations observations;
    final double[] times;
    final double[] means;
    final double[] counts;

    /** The sum of squares within the bins. */
    final double scatter;

    /** The first time, the time from first to last, and the largest mean: the scales of every parameter. */
    final double first;

    final double span;
    final double top;

    /** Whether some bin holds several distinct times. */
    final boolean merged;

    private final int bins;

    /** Up to 2·bins distinct times stay apart. More are merged, into bins that are both narrow and light. */
    Sample(Observations observations, int bins) {
        this(observations, bins, t -> 0);
    }

    private Sample(Observations observations, int bins, DoubleUnaryOperator trend) {
        double[] t = observations.times;
        int n = t.length;
        this.observations = observations;
        this.bins = bins;
        this.first = t[0];
        this.span = t[n - 1] - t[0];
        this.merged = observations.distinctTimes().length > 2 * bins;
        double[][] columns = new double[3][Math.min(n, 2 * bins + 2)];
        double[] residuals = new double[n];
        Arrays.setAll(residuals, i -> observations.values[i] - trend.applyAsDouble(t[i]));
        double within = 0;
        int size = 0;
        for (int from = 0, to = 0; from < n; from = to, size++) {
            double offset = 0;
            double mean = 0;
            while (to < n
                    && (to == from
                            || t[to] == t[to - 1]
                            || merged && to - from < (double) n / bins && t[to] - t[from] < span / bins)) {
                offset += t[to] - t[from];
                mean += residuals[to++] - residuals[from];
            }
            mean = residuals[from] + mean / (to - from);
            for (int i = from; i < to; i++) {
                within += (residuals[i] - mean) * (residuals[i] - mean);
            }
            columns[0][size] = t[from] + offset / (to - from);
            columns[1][size] = mean + trend.applyAsDouble(columns[0][size]);
            columns[2][size] = to - from;
        }
        this.times = Arrays.copyOf(columns[0], size);
        this.means = Arrays.copyOf(columns[1], size);
        this.counts = Arrays.copyOf(columns[2], size);
        this.scatter = within;
        this.top = Arrays.stream(means).map(Math::abs).max().orElseThrow();
    }

    /** Bins the residuals from a fitted curve instead of the values, which takes out the error of merging times. */
    Sample around(DoubleUnaryOperator curve) {
        return new Sample(observations, bins, curve);
    }

    /** A bin's mean, or a small value in place of one that is not above 0. */
    double level(int bin) {
        return means[bin] > 0 ? means[bin] : 1e-3 * top;
    }

    /** The bin whose mean is nearest to the given share of the way from the least mean to the greatest. */
    int nearest(double share) {
        var range = Arrays.stream(means).summaryStatistics();
        double level = range.getMin() + share * (range.getMax() - range.getMin());
        int nearest = 0;
        for (int i = 1; i < means.length; i++) {
            nearest = Math.abs(means[i] - level) < Math.abs(means[nearest] - level) ? i : nearest;
        }
        return nearest;
    }
}
