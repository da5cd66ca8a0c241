package verhulst.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import verhulst.internal.Text;

/** A table for reading, as plain text or HTML: numbers aligned and rounded alike in a column, and long tables cut. */
public final class TableView {
    private static final int MOST_ROWS = 30;
    private static final int DIGITS = 7;

    private final Table table;
    private final List<String[]> columns = new ArrayList<>(); // Each starts with its name.
    private final boolean[] numeric;

    private TableView(Table table) {
        this.table = table;
        this.numeric = new boolean[table.columnCount()];
        int n = table.rowCount();
        int[] rows = n <= MOST_ROWS
                ? IntStream.range(0, n).toArray()
                : IntStream.rangeClosed(0, 12)
                        .map(i -> i < 6 ? i : i == 6 ? -1 : n - 13 + i)
                        .toArray();
        for (Column<?> column : table.columns()) {
            List<String> cells = new ArrayList<>(List.of(column.name()));
            if (column instanceof NumericColumn<?> numbers) {
                numeric[columns.size()] = true;
                DoubleFunction<String> style = style(Arrays.stream(rows)
                        .filter(row -> row >= 0)
                        .mapToDouble(numbers::getDouble)
                        .toArray());
                Arrays.stream(rows).forEach(row -> cells.add(row < 0 ? "…" : shown(numbers.getDouble(row), style)));
            } else {
                Arrays.stream(rows).forEach(row -> cells.add(row < 0 ? "…" : column.getString(row)));
            }
            columns.add(cells.toArray(String[]::new));
        }
    }

    /** A view of the whole table, or of its first and last six rows if it has more than 30. */
    public static TableView of(Table table) {
        return new TableView(table);
    }

    /** A {@code table} element that takes its colours from the page. */
    public String html() {
        var html = new StringBuilder("<table style=\"font-variant-numeric:tabular-nums\">");
        if (!caption().isEmpty()) {
            html.append("<caption style=\"caption-side:top;text-align:left;white-space:nowrap\">")
                    .append(Text.html(caption()))
                    .append("</caption>");
        }
        for (int row = 0; row < height(); row++) {
            html.append(row == 0 ? "<thead><tr>" : "\n<tr>");
            for (int c = 0; c < columns.size(); c++) {
                // A dollar sign in its own element cannot start a formula for MathJax.
                String text = Text.html(columns.get(c)[row]).replace("$", "<span>$</span>");
                html.append(Text.format(
                        "<%s style=\"text-align:%s\">%s</%1$s>",
                        row == 0 ? "th" : "td", numeric[c] ? "right" : "left", text));
            }
            html.append(row == 0 ? "</tr></thead><tbody>" : "</tr>");
        }
        return html.append(height() == 0 ? "</table>" : "</tbody></table>").toString();
    }

    /** Aligned plain text. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>(caption().isEmpty() ? List.of() : List.of(caption()));
        for (int row = 0; row < height(); row++) {
            var line = new StringBuilder();
            for (int c = 0; c < columns.size(); c++) {
                String cell = columns.get(c)[row];
                String pad = " "
                        .repeat(Arrays.stream(columns.get(c))
                                        .mapToInt(String::length)
                                        .max()
                                        .orElse(0)
                                - cell.length());
                line.append(numeric[c] ? pad + cell : cell + pad).append("  ");
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines);
    }

    private int height() {
        return columns.isEmpty() ? 0 : columns.get(0).length;
    }

    private String caption() {
        String name = Objects.requireNonNullElse(table.name(), "");
        return table.rowCount() <= MOST_ROWS ? name : (name + " (" + table.rowCount() + " rows)").strip();
    }

    private static String shown(double x, DoubleFunction<String> style) {
        return Double.isNaN(x) ? "" : Double.isInfinite(x) ? (x > 0 ? "∞" : "-∞") : style.apply(x);
    }

    /** One count of decimals if that leaves every number three digits or more; otherwise each keeps its own digits. */
    private static DoubleFunction<String> style(double[] values) {
        double[] sizes = Arrays.stream(values)
                .filter(x -> Double.isFinite(x) && x != 0)
                .map(Math::abs)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return x -> "0";
        }
        double least = sizes[0];
        double most = sizes[sizes.length - 1];
        if (least < 1e-4 && most < 10 || most >= 1e15) {
            return x -> x == 0 ? "0" : Text.scientific(x, 3);
        }
        int room = Math.max(0, Math.min(6, DIGITS - 1 - (int) Math.floor(Math.log10(most))));
        int decimals = Arrays.stream(sizes)
                .mapToInt(x -> round(x, room).stripTrailingZeros().scale())
                .reduce(0, Math::max);
        boolean faithful =
                Arrays.stream(sizes).allMatch(x -> Math.abs(round(x, decimals).doubleValue() - x) <= 5e-3 * x);
        return faithful ? x -> round(x, decimals).toPlainString() : x -> Text.number(x, DIGITS);
    }

    private static BigDecimal round(double x, int decimals) {
        return BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_UP);
    }
}
