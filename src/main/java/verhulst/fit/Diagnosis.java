package verhulst.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.FDistribution;
import verhulst.internal.Text;

/** The warnings of a fit: the ways in which its numbers could mislead. */
final class Diagnosis {
    private Diagnosis() {}

    /** {@code noisy} is false if the residuals are only round-off. */
    static List<String> of(Fit fit, List<Profile> profiles, boolean noisy) {
        List<String> warnings = new ArrayList<>();
        int free = profiles.size() / 2;
        for (int k = 0; k < free; k++) {
            Profile up = profiles.get(2 * k);
            Profile down = profiles.get(2 * k + 1);
            Profile high = up.bound() >= down.bound() ? up : down;
            Estimate e = fit.parameters().get(up.index);
            if (up.isCapped() || !up.isClosed() && !down.isClosed()) {
                unbounded(e, (high == up ? down : up).isClosed(), high.isClosed(), warnings);
            } else if (!up.isClosed() || !down.isClosed()) {
                warnings.add(Text.format(
                        "The data allow %s = %s, where its range ends. All intervals hold only within that range.",
                        e.name(), Text.number((up.isClosed() ? down : up).bound())));
            }
        }
        if (noisy) {
            trend(fit, free, warnings);
            correlation(fit, warnings);
        }
        if (Double.isInfinite(fit.aicc())) {
            warnings.add("There are too few observations for AICc to rank this model, and its intervals are rough.");
        }
        return List.copyOf(warnings);
    }

    private static void unbounded(Estimate e, boolean low, boolean high, List<String> warnings) {
        if (!low && !high) {
            warnings.add("The data do not determine " + e.name() + ": they bound it on neither side.");
        } else if (!low || !high) {
            double open = low ? e.high() : e.low();
            String limit = Double.isFinite(open) ? " short of " + Text.number(open) : "";
            String best = e.value() != open
                    ? ""
                    : Double.isFinite(open) ? ", where the fit is best" : ", and the fit only improves that way";
            warnings.add(Text.format(
                    "The data set no %s bound on %s%s%s. It is at %s %s.",
                    low ? "upper" : "lower",
                    e.name(),
                    limit,
                    best,
                    low ? "least" : "most",
                    Text.number(low ? e.low() : e.high(), 4)));
        }
    }

    /** The F test against a constant. */
    private static void trend(Fit fit, int free, List<String> warnings) {
        double[] values = fit.observations().values;
        double mean = Arrays.stream(values).average().orElseThrow();
        double total = Arrays.stream(values).map(y -> (y - mean) * (y - mean)).sum();
        int extra = Math.max(1, free - 1);
        int freedom = values.length - free;
        double ratio = (total - fit.rss()) / extra / (fit.rss() / freedom);
        if (ratio <= 0 || new FDistribution(extra, freedom).cumulativeProbability(ratio) < 0.95) {
            warnings.add("This curve fits no better than a constant would, beyond chance: the data are flat, too few,"
                    + " or of another shape. Its intervals mean little.");
        }
    }

    /** The correlation of neighbouring residuals, averaged at each time. Beyond 2/√n it is not chance. */
    private static void correlation(Fit fit, List<String> warnings) {
        double[] times = fit.observations().times;
        double[] residuals = fit.residuals();
        double product = 0;
        double squares = 0;
        double previous = 0;
        int count = 0;
        for (int from = 0, to = 0; from < times.length; from = to, count++) {
            while (to < times.length && times[to] == times[from]) {
                to++;
            }
            double r = Arrays.stream(residuals, from, to).sum() / Math.sqrt(to - from);
            product += r * previous;
            squares += r * r;
            previous = r;
        }
        if (product / squares > Math.max(0.2, 2 / Math.sqrt(count))) {
            warnings.add(Text.format(
                    "Neighbouring residuals are alike (correlation %.2f): the curve misses some of the data's shape,"
                            + " so the intervals and bands are too narrow.",
                    product / squares));
        }
    }
}
