package verhulst.fit;

import static verhulst.internal.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import verhulst.internal.Text;

/** Measured values and their times, sorted by time. A time may occur more than once. */
public final class Observations {
    private static final double LARGEST = 1e100; // So that sums of squares neither overflow nor vanish.

    final double[] times;
    final double[] values;
    private final String timeName;
    private final String valueName;

    private Observations(double[] times, double[] values, String timeName, String valueName) {
        this.times = times;
        this.values = values;
        this.timeName = timeName;
        this.valueName = valueName;
    }

    /** Pairs each time with its value. They may come in any sequence. */
    public static Observations of(double[] times, double[] values) {
        require(times.length == values.length, "there are %s times but %s values", times.length, values.length);
        require(times.length > 0, "there are no observations");
        for (int i = 0; i < times.length; i++) {
            if (!(Math.abs(times[i]) <= LARGEST && Math.abs(values[i]) <= LARGEST)) {
                require(false, "the observation (%s, %s) is not a pair of numbers up to 1e100", times[i], values[i]);
            }
        }
        int[] sorted = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> times[i]).thenComparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        return new Observations(
                Arrays.stream(sorted).mapToDouble(i -> times[i] + 0.0).toArray(),
                Arrays.stream(sorted).mapToDouble(i -> values[i]).toArray(),
                "time",
                "value");
    }

    /** Names the two quantities, for tables and charts. */
    public Observations named(String time, String value) {
        return new Observations(times, values, time, value);
    }

    /** The observations up to and including the given time. */
    public Observations until(double time) {
        int count = (int) Arrays.stream(times).filter(t -> t <= time).count();
        require(count > 0, "there are no observations until %s; the first is at %s", time, times[0]);
        return new Observations(Arrays.copyOf(times, count), Arrays.copyOf(values, count), timeName, valueName);
    }

    /** The times, rising. */
    public double[] times() {
        return times.clone();
    }

    /** The value at each of the times. */
    public double[] values() {
        return values.clone();
    }

    /** How many observations there are. */
    public int size() {
        return times.length;
    }

    /** What the times are. */
    public String timeName() {
        return timeName;
    }

    /** What the values are. */
    public String valueName() {
        return valueName;
    }

    double[] distinctTimes() {
        return IntStream.range(0, times.length)
                .filter(i -> i == 0 || times[i] != times[i - 1])
                .mapToDouble(i -> times[i])
                .toArray();
    }

    @Override
    public String toString() {
        return Text.format(
                "%d observations of %s, for %s from %s to %s",
                size(), valueName, timeName, Text.number(times[0]), Text.number(times[size() - 1]));
    }
}
