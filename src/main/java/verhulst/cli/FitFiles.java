package verhulst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import verhulst.fit.Fit;
import verhulst.internal.Cores;
import verhulst.plot.Images;
import verhulst.plot.Plot;
import verhulst.plot.Plots;
import verhulst.table.Tables;

/** The files of {@code fit --out}: four tables for all groups together, and plots in a folder for each group. */
final class FitFiles {
    private FitFiles() {}

    static Map<String, byte[]> of(List<FittedGroup> all) {
        List<FittedGroup> results =
                all.stream().filter(result -> result.ranking() != null).toList();
        Map<String, byte[]> files = new LinkedHashMap<>();
        Map<String, Table> tables = new LinkedHashMap<>();
        List<Map<String, byte[]>> pictures = Cores.map(results, FitFiles::pictures);
        Set<String> folders = new HashSet<>();
        for (int g = 0; g < results.size(); g++) {
            FittedGroup result = results.get(g);
            String folder = result.label().isEmpty() ? "" : folder(result.label(), folders) + "/";
            pictures.get(g).forEach((name, bytes) -> files.put(folder + name, bytes));
            add(tables, "models.csv", result, null, models(result));
            for (Fit fit : result.fits()) {
                add(tables, "parameters.csv", result, fit, Tables.of(fit));
                add(tables, "curves.csv", result, fit, Tables.of(fit, times(result)));
            }
            add(
                    tables,
                    "residuals.csv",
                    result,
                    result.ranking().best(),
                    residuals(result.ranking().best()));
        }
        tables.forEach((name, table) -> files.put(name, Tables.csv(table).getBytes(UTF_8)));
        return files;
    }

    private static Map<String, byte[]> pictures(FittedGroup result) {
        Map<String, Plot> plots = new LinkedHashMap<>(Map.of("models.png", Plot.of(result.ranking())));
        for (Fit fit : result.fits()) {
            plots.put(
                    fit.model() + "-fit.png",
                    Double.isNaN(result.until()) ? Plot.of(fit) : Plots.forecast(fit, result.until()));
            plots.put(fit.model() + "-residuals.png", Plots.residuals(fit));
        }
        Map<String, byte[]> pictures = new LinkedHashMap<>();
        plots.forEach((name, plot) ->
                pictures.put(name, Images.png(plot.title(result.label()).chart())));
        return pictures;
    }

    private static Table models(FittedGroup result) {
        Table table = Tables.of(result.ranking());
        for (String name : List.of("backtest error", "to last value", "to last slope")) {
            if (!table.containsColumn(name)) {
                table.addColumns(DoubleColumn.create(name, table.rowCount()));
            }
        }
        return table.addColumns(StringColumn.create(
                "warnings", result.fits().stream().map(fit -> String.join(" ", fit.warnings()))));
    }

    private static Table residuals(Fit fit) {
        return Table.create(
                DoubleColumn.create("time", fit.observations().times()),
                DoubleColumn.create("observed", fit.observations().values()),
                DoubleColumn.create("residual", fit.residuals()));
    }

    private static double[] times(FittedGroup result) {
        double[] observed = result.data().times();
        double last = observed[observed.length - 1];
        double end = result.until() > last ? result.until() : last;
        return IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> i == 100 ? end : observed[0] + (end - observed[0]) * i / 100)
                .toArray();
    }

    private static void add(Map<String, Table> tables, String name, FittedGroup result, Fit fit, Table rows) {
        if (fit != null) {
            rows.insertColumn(0, constant("model", fit.model().name(), rows.rowCount()));
        }
        if (!result.label().isEmpty()) {
            rows.insertColumn(0, constant("group", result.label(), rows.rowCount()));
        }
        tables.merge(name, rows, Table::append);
    }

    private static StringColumn constant(String name, String text, int rows) {
        return StringColumn.create(name, IntStream.range(0, rows).mapToObj(i -> text));
    }

    /** A name that is safe and distinct on every file system, whatever the label holds. */
    private static String folder(String label, Set<String> taken) {
        String ascii = Normalizer.normalize(label, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "-");
        String stem = ("group-" + ascii.substring(0, Math.min(ascii.length(), 60)))
                .replace("--", "-")
                .replaceAll("-$", "");
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "_" + copy;
        }
        return name;
    }
}
