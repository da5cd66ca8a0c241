package verhulst.table;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import verhulst.adomian.Series;
import verhulst.fit.Backtest;
import verhulst.fit.Band;
import verhulst.fit.Estimate;
import verhulst.fit.Fit;
import verhulst.fit.Observations;
import verhulst.fit.Ranking;
import verhulst.internal.Text;
import verhulst.ode.Convergence;
import verhulst.ode.Solution;

/** Results as tablesaw tables, and tables as CSV. */
public final class Tables {
    private Tables() {}

    /** The column t, then one for each variable. */
    public static Table of(Solution solution) {
        Table table = Table.create(solution.method(), DoubleColumn.create("t", solution.times()));
        for (String variable : solution.variables()) {
            String name = variable;
            while (table.containsColumn(name)) { // To tablesaw, T and t are one name.
                name += "_";
            }
            table.addColumns(DoubleColumn.create(name, solution.values(variable)));
        }
        return table;
    }

    /** The first terms of a series at time t, and their partial sums. */
    public static Table of(Series series, double t, int terms) {
        return Table.create(
                "Series at t = " + Text.number(t),
                IntColumn.create("n", IntStream.range(0, terms)),
                DoubleColumn.create("term", series.terms(t, terms)),
                DoubleColumn.create("partial sum", series.partialSums(t, terms)));
    }

    /** Each step with its cost, its error and the order observed since the step before. */
    public static Table of(Convergence study) {
        return Table.create(
                study.method(),
                DoubleColumn.create("step", study.steps()),
                DoubleColumn.create("evaluations", study.evaluations()),
                DoubleColumn.create("error", study.errors()),
                DoubleColumn.create("observed order", study.orders()));
    }

    /** The times and values. */
    public static Table of(Observations data) {
        String value = data.valueName() + (data.valueName().equalsIgnoreCase(data.timeName()) ? "_" : "");
        return Table.create(
                "", DoubleColumn.create(data.timeName(), data.times()), DoubleColumn.create(value, data.values()));
    }

    /** A row for each parameter. */
    public static Table of(Fit fit) {
        List<Estimate> rows = fit.parameters();
        return Table.create(
                fit.model().name(),
                text("parameter", rows, Estimate::name),
                numbers("value", rows, Estimate::value),
                numbers("standard error", rows, Estimate::standardError),
                numbers("95% low", rows, Estimate::low),
                numbers("95% high", rows, Estimate::high));
    }

    /** A row for each time: the fitted curve and its 95% bands. */
    public static Table of(Fit fit, double... times) {
        List<Band> rows = fit.bands(times);
        return Table.create(
                fit.model().name(),
                numbers("time", rows, Band::time),
                numbers("fitted", rows, Band::value),
                numbers("confidence low", rows, Band::low),
                numbers("confidence high", rows, Band::high),
                numbers("prediction low", rows, Band::predictionLow),
                numbers("prediction high", rows, Band::predictionHigh));
    }

    /** A row for each model, best first, with its backtest error and that error's ratio to the naive forecast's. */
    public static Table of(Ranking ranking) {
        List<Fit> rows = ranking.fits();
        Table table = Table.create(
                "Models by AICc",
                text("model", rows, fit -> fit.model().name()),
                numbers("AICc", rows, Fit::aicc),
                numbers("rss", rows, Fit::rss),
                numbers("rmse", rows, Fit::rmse));
        List<Backtest> tests = ranking.backtests();
        return tests.isEmpty()
                ? table
                : table.addColumns(
                        numbers("backtest error", tests, Backtest::error),
                        numbers("to last value", tests, test -> test.error() / test.lastValueError()),
                        numbers("to last slope", tests, test -> test.error() / test.lastSlopeError()));
    }

    /**
     * CSV with all the digits of each number, and nothing for one that is missing or infinite. Text that a
     * spreadsheet would run as a formula gets an apostrophe in front.
     */
    public static String csv(Table table) {
        var out = new StringBuilder();
        out.append(String.join(
                        ",", table.columnNames().stream().map(Tables::cell).toList()))
                .append('\n');
        for (int row = 0; row < table.rowCount(); row++) {
            for (int c = 0; c < table.columnCount(); c++) {
                Column<?> column = table.column(c);
                out.append(c == 0 ? "" : ",");
                if (column instanceof NumericColumn<?> numbers) {
                    out.append(Double.isFinite(numbers.getDouble(row)) ? Text.exact(numbers.getDouble(row)) : "");
                } else {
                    out.append(cell(column.getString(row)));
                }
            }
            out.append('\n');
        }
        return out.toString();
    }

    private static String cell(String text) {
        boolean formula = text.matches("(?s)[\\s\\h]*[-=+@].*|[\\t\\r].*") && !Numbers.isNumber(text);
        String safe = formula ? "'" + text : text;
        return safe.matches("(?s).*[,;\"\\t\\r\\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    private static <T> DoubleColumn numbers(String name, List<T> rows, ToDoubleFunction<T> value) {
        return DoubleColumn.create(name, rows.stream().mapToDouble(value));
    }

    private static <T> StringColumn text(String name, List<T> rows, Function<T, String> value) {
        return StringColumn.create(name, rows.stream().map(value));
    }
}
