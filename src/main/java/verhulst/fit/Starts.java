package verhulst.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where to start a search for a curve with a capacity: curves of many kinds, each through one of the observations.
 *
 * @param sign that of the rate
 * @param shapes the shapes to try
 * @param held the capacity, rate, third parameter and perhaps shape, each NaN where it is free
 */
record Starts(Sample s, int sign, double[] shapes, double[] held) {
    /** Rates, as multiples of 1/span. */
    static final double[] RATES = {0.05, 0.3, 1, 2.5, 6, 15, 40, 100, 400};

    private static final int MOST_JUMPS = 40;

    /** Gives the third parameter of the curve p that has the given value at time t. */
    interface Through {
        double third(double[] p, double t, double value);
    }

    /** The grid, through low, middle and high observations, and the steep curves that a few odd values can favour. */
    List<double[]> through(Through through) {
        List<double[]> starts = new ArrayList<>();
        int[] bins = {s.nearest(0.2), s.nearest(0.5), s.nearest(0.8)};
        for (double[] p : grid(1.02, 1.3, 3, 30)) {
            Arrays.stream(bins).forEach(i -> starts.add(pinned(p, i, through)));
        }
        int last = s.times.length - 1;
        for (int i = 0; i <= last; i += 1 + last / MOST_JUMPS) {
            double plateau = sign > 0 ? mean(Math.min(i + 1, last), last) : mean(0, Math.max(i - 1, 0));
            double gap = s.times[Math.min(i + 1, last)] - s.times[Math.max(i - 1, 0)];
            for (double rate : new double[] {2 / gap, 12 / gap}) {
                starts.add(pinned(curve(plateau, sign * rate, shapes[shapes.length / 2]), i, through));
            }
        }
        return starts;
    }

    /** Every combination of capacity, rate and shape, with the third place left open. */
    List<double[]> grid(double... capacities) {
        List<double[]> grid = new ArrayList<>();
        for (double capacity : tried(0, capacities)) {
            for (double rate : tried(1, RATES)) {
                for (double shape : tried(3, shapes)) {
                    grid.add(curve(capacity * s.top, sign * rate / s.span, shape));
                }
            }
        }
        return grid;
    }

    private double[] tried(int index, double[] values) {
        return isHeld(index) ? Arrays.copyOf(values, 1) : values;
    }

    private boolean isHeld(int index) {
        return index < held.length && !Double.isNaN(held[index]);
    }

    private double[] curve(double capacity, double rate, double shape) {
        double[] p = Arrays.copyOf(new double[] {capacity, rate, 0, shape}, held.length);
        Arrays.setAll(p, j -> isHeld(j) ? held[j] : p[j]);
        return p;
    }

    private double[] pinned(double[] p, int bin, Through through) {
        double[] start = p.clone();
        start[2] = through.third(p, s.times[bin], Math.min(s.level(bin), 0.98 * p[0]));
        return start;
    }

    private double mean(int from, int to) {
        return IntStream.rangeClosed(from, to).mapToDouble(s::level).average().orElseThrow();
    }
}
