package verhulst.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import verhulst.fit.Backtest;
import verhulst.fit.Band;
import verhulst.fit.Fit;
import verhulst.internal.Text;
import verhulst.table.TableView;
import verhulst.table.Tables;

/** What {@code fit} prints for a person: the ranking, then every fit, or only the best one of each group. */
final class FitSummary {
    private FitSummary() {}

    static String of(List<FittedGroup> results) {
        String text = results.stream()
                .map(result -> "\n" + series(result, results.size() == 1))
                .collect(Collectors.joining("\n"));
        return results.size() == 1 ? text : text + "\n\nThese are each group's best fit; --json and --out have all.";
    }

    private static String series(FittedGroup result, boolean whole) {
        List<String> parts = new ArrayList<>();
        parts.add((result.label().isEmpty() ? "" : "== " + result.label() + ": ") + result.data());
        if (result.ranking() == null) {
            return parts.get(0) + "\nNo fit: " + result.failure().getMessage();
        }
        Backtest test = result.backtest(result.ranking().best());
        if (whole) {
            parts.add(TableView.of(Tables.of(result.ranking())) + "\n"
                    + (test == null
                            ? "There are too few distinct times for a backtest."
                            : Text.format(
                                    "The backtest forecasts the later data from %d earlier fits. Its mean absolute error"
                                            + " is set against\nrepeating the last value (%s) and extending the last"
                                            + " slope (%s): below 1, the model does better.",
                                    test.origins(),
                                    Text.number(test.lastValueError(), 4),
                                    Text.number(test.lastSlopeError(), 4))));
        }
        for (Fit fit : whole ? result.fits() : result.fits().subList(0, 1)) {
            parts.add(fit + forecast(result.forecast(fit), result.data().timeName()));
        }
        result.ranking().failures().forEach((model, reason) -> parts.add(model + ": no fit: " + reason));
        return String.join(whole ? "\n\n" : "\n", parts);
    }

    private static String forecast(Band band, String timeName) {
        if (band == null) {
            return "";
        }
        String time = "\n  At " + timeName + " = " + Text.number(band.time()) + ": ";
        return !Double.isFinite(band.value())
                ? time + "the curve has no finite value"
                : time
                        + Text.format(
                                        "%s (95%%: the curve %s to %s, a new observation %s to %s)",
                                        Text.number(band.value(), 6),
                                        Text.number(band.low(), 5),
                                        Text.number(band.high(), 5),
                                        Text.number(band.predictionLow(), 5),
                                        Text.number(band.predictionHigh(), 5))
                                .replace("Infinity", "∞");
    }
}
