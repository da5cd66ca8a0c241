package verhulst.table;

import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table with a column for each year, as the World Bank delivers one, turned into one with a row for each. */
final class YearsAcross {
    private static final int MOST_VALUES = 5_000_000;
    private static final Pattern YEAR = Pattern.compile(
            "(?i)(?:x|y|yr)?([12]\\d{3})(?: \\[YR\\d{4}]| ?[*†‡]+| ?[(\\[][^)\\]]{1,20}[)\\]]| ?(?:[epr]|est\\.?))?");

    private final Row header;
    private final int[] labels;
    private final int[] columns;

    YearsAcross(Row header) {
        this.header = header;
        this.labels = IntStream.range(0, header.cells().length)
                .filter(c -> year(header.cell(c)) == 0)
                .toArray();
        this.columns = IntStream.range(0, header.cells().length)
                .filter(c -> year(header.cell(c)) > 0)
                .toArray();
    }

    /** Whether the row is three or more distinct years, a few decades apart at most, and otherwise words. */
    static boolean isHeader(Row row) {
        int[] years = Arrays.stream(row.cells())
                .mapToInt(YearsAcross::year)
                .filter(year -> year > 0)
                .sorted()
                .toArray();
        return years.length >= (years.length < row.cells().length ? 3 : 5)
                && Arrays.stream(years).distinct().count() == years.length
                && years[years.length - 1] - years[0] <= 50 * (years.length - 1)
                && Arrays.stream(row.cells()).allMatch(cell -> year(cell) > 0 || !Cells.isQuantity(cell));
    }

    /** The names that have a year in them and yet were not taken as one. */
    List<String> doubtful() {
        return Arrays.stream(labels)
                .mapToObj(header::cell)
                .filter(name -> name.matches(".*(?<!\\d)[12]\\d{3}(?!\\d).*"))
                .toList();
    }

    int[] columns() {
        return columns;
    }

    boolean hasValues(Row row) {
        return Arrays.stream(columns).anyMatch(c -> Cells.isQuantity(row.cell(c)));
    }

    Row header() {
        return melt(header, "year", "value");
    }

    List<Row> melt(String source, List<Row> rows) {
        require(
                (long) rows.size() * columns.length <= MOST_VALUES,
                "%s has more than the limit of %s values",
                source,
                MOST_VALUES);
        String[] years = Arrays.stream(columns)
                .mapToObj(c -> Integer.toString(year(header.cell(c))))
                .toArray(String[]::new);
        List<Row> melted = new ArrayList<>();
        for (Row row : rows) {
            for (int k = 0; k < columns.length; k++) {
                melted.add(melt(row, years[k], row.cell(columns[k])));
            }
        }
        return melted;
    }

    private Row melt(Row row, String year, String value) {
        String[] cells = new String[labels.length + 2];
        Arrays.setAll(cells, k -> k < labels.length ? row.cell(labels[k]) : k == labels.length ? year : value);
        return new Row(row.line(), cells);
    }

    private static int year(String cell) {
        Matcher year = YEAR.matcher(cell);
        return year.matches() ? Integer.parseInt(year.group(1)) : 0;
    }
}
