package verhulst.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import verhulst.fit.Backtest;
import verhulst.fit.Band;
import verhulst.fit.Estimate;
import verhulst.fit.Fit;

/** The output of {@code fit --json}, with null for what is unbounded or unknown. */
final class FitJson {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private FitJson() {}

    static String of(List<FittedGroup> results, boolean grouped) {
        if (!grouped) {
            return GSON.toJson(series(new JsonObject(), results.get(0)));
        }
        var groups = new JsonArray();
        for (FittedGroup result : results) {
            var group = new JsonObject();
            group.addProperty("group", result.label());
            groups.add(series(group, result));
        }
        var all = new JsonObject();
        all.add("groups", groups);
        return GSON.toJson(all);
    }

    private static JsonObject series(JsonObject json, FittedGroup result) {
        json.addProperty("observations", result.data().size());
        json.add(
                "fits",
                GSON.toJsonTree(
                        result.fits().stream().map(fit -> fit(fit, result)).toList()));
        if (result.ranking() == null) {
            json.addProperty("error", result.failure().getMessage());
        } else {
            json.add("failures", GSON.toJsonTree(result.ranking().failures()));
        }
        return json;
    }

    private static JsonObject fit(Fit fit, FittedGroup result) {
        var json = new JsonObject();
        json.addProperty("model", fit.model().name());
        numbers(json, "rss aicc", fit.rss(), fit.aicc());
        json.add("warnings", GSON.toJsonTree(fit.warnings()));
        var parameters = new JsonObject();
        for (Estimate e : fit.parameters()) {
            parameters.add(
                    e.name(),
                    numbers(
                            new JsonObject(),
                            "value standardError low high",
                            e.value(),
                            e.standardError(),
                            e.low(),
                            e.high()));
        }
        json.add("parameters", parameters);
        Backtest test = result.backtest(fit);
        json.add(
                "backtest",
                test == null
                        ? null
                        : numbers(
                                new JsonObject(),
                                "error lastValueError lastSlopeError",
                                test.error(),
                                test.lastValueError(),
                                test.lastSlopeError()));
        Band b = result.forecast(fit);
        if (b != null) {
            json.add(
                    "forecast",
                    numbers(
                            new JsonObject(),
                            "time value low high predictionLow predictionHigh",
                            b.time(),
                            b.value(),
                            b.low(),
                            b.high(),
                            b.predictionLow(),
                            b.predictionHigh()));
        }
        return json;
    }

    private static JsonObject numbers(JsonObject json, String names, double... values) {
        String[] each = names.split(" ");
        for (int i = 0; i < each.length; i++) {
            json.addProperty(each[i], Double.isFinite(values[i]) ? Double.valueOf(values[i]) : null);
        }
        return json;
    }
}
