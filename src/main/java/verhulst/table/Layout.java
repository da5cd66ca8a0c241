package verhulst.table;

import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the table in a file's rows: below any titles, above any notes, with or without a header. A doubtful row is kept
 * as data, where a bad cell will be reported, and never dropped in silence.
 */
final class Layout {
    private static final int SAMPLE_ROWS = 1000;
    private static final Pattern COMMENT = Pattern.compile("#+(\\s.*)?");
    private static final Pattern UNIT = Pattern.compile("|[(\\[].*[)\\]]");
    private static final Pattern RULE = Pattern.compile("[-=_+:| ]{3,}");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub)?(totals?|sum|mean|average)\\b:?");

    private final String source;
    private final Separator separator;
    private final List<Row> rows;
    private final List<String> notes;
    private int[] numeric;

    Layout(String source, Separator separator, List<Row> rows, List<String> notes) {
        this.source = source;
        this.separator = separator;
        this.rows = new ArrayList<>(rows);
        this.notes = notes;
        this.rows.removeIf(row -> isRule(row) || isComment(row));
        skipped(rows.size() - this.rows.size(), "as comments or rules");
    }

    Sheet sheet() {
        for (int i = 0; i < Math.min(rows.size() - 1, SAMPLE_ROWS); i++) {
            if (YearsAcross.isHeader(rows.get(i))) {
                return yearsAcross(i);
            }
            if (count(rows.get(i)) >= 3) {
                break;
            }
        }
        numeric = numericColumns();
        require(
                numeric.length >= 2,
                "%s has no table with two columns of numbers, one for time and one for the values%s",
                source,
                example());
        int first = firstDataRow();
        int end = rows.size();
        while (end > first + 1 && isNote(rows.get(end - 1))) {
            end--;
        }
        boolean headed = first > 0 && isHeader(rows.get(first - 1));
        boolean units = headed && first > 1 && isUnits(rows.get(first - 1)) && isHeader(rows.get(first - 2));
        int top = first - (units ? 2 : headed ? 1 : 0);
        skipped(top, "above the table");
        skipped(
                rows.size() - end,
                "below the table, from line "
                        + (end < rows.size() ? rows.get(end).line() : 0));
        List<Row> data = new ArrayList<>(rows.subList(first, end));
        if (!headed) {
            notes.add("There is no header, so the columns are numbered.");
            return Sheet.of(source, separator, new Row(0, new String[0]), data, notes);
        }
        data.removeIf(row -> Arrays.equals(row.cells(), rows.get(top).cells())); // Files joined end to end.
        Row header = header(rows.get(top), units ? rows.get(top + 1) : null, data);
        for (Row row : data) {
            checkWidth(row, header, numeric);
        }
        return Sheet.of(source, separator, header, data, notes);
    }

    /** The columns that hold a quantity in the rows of the commonest shape. */
    private int[] numericColumns() {
        Map<Integer, List<Row>> byWidth = new HashMap<>();
        rows.stream()
                .filter(row -> count(row) >= 2)
                .limit(SAMPLE_ROWS)
                .forEach(row -> byWidth.computeIfAbsent(row.cells().length, width -> new ArrayList<>())
                        .add(row));
        List<Row> typical = byWidth.values().stream().reduce(List.of(), (a, b) -> b.size() > a.size() ? b : a);
        return IntStream.range(0, typical.isEmpty() ? 0 : typical.get(0).cells().length)
                .filter(c -> 2
                                * typical.stream()
                                        .filter(row -> Cells.isQuantity(row.cell(c)))
                                        .count()
                        >= typical.size())
                .toArray();
    }

    /** A cell from the middle of the file that has digits and yet is no number, as the likely cause. */
    private String example() {
        Row row = rows.isEmpty() ? new Row(0, new String[0]) : rows.get(rows.size() / 2);
        return Arrays.stream(row.cells())
                .filter(cell -> !Cells.isQuantity(cell) && cell.chars().anyMatch(Character::isDigit))
                .findFirst()
                .map(cell -> ": on line " + row.line() + ", " + Cells.quote(cell) + " is not one number or date")
                .orElse(row.cells().length == 1 ? ": it has one column, or each whole line is in quotation marks" : "");
    }

    private int firstDataRow() {
        int first = IntStream.range(0, rows.size())
                .filter(i -> filled(rows.get(i)) >= 2)
                .findFirst()
                .orElse(0);
        // A header may have numbers in it, as in time,1,2,3. It has a word over the first column, and no header above.
        if (first + 1 < rows.size()
                && startsWithWord(rows.get(first))
                && (first == 0 || !isFullHeader(rows.get(first - 1)))) {
            return first + 1;
        }
        while (first > 0
                && (Cells.isQuantity(rows.get(first - 1).cell(numeric[0]))
                                && (rows.get(first - 1).cells().length > 1 || first > 1)
                        || filled(rows.get(first - 1)) > 0
                                && (!startsWithWord(rows.get(first - 1))
                                        || first > 1 && isFullHeader(rows.get(first - 2))))) {
            first--;
        }
        // Rows in which every number is missing.
        while (first > 0 && isBlank(rows.get(first - 1)) && rows.get(first - 1).cells().length > numeric[1]) {
            first--;
        }
        return first;
    }

    private boolean isHeader(Row row) {
        return row.cells().length > 1
                && Arrays.stream(numeric).anyMatch(c -> !row.cell(c).isEmpty());
    }

    private boolean isFullHeader(Row row) {
        return filled(row) == 0 && Arrays.stream(numeric).allMatch(c -> !Cells.isMissing(row.cell(c)));
    }

    private boolean isUnits(Row row) {
        return Arrays.stream(row.cells()).allMatch(cell -> UNIT.matcher(cell).matches());
    }

    private boolean isBlank(Row row) {
        return Arrays.stream(numeric).allMatch(c -> Cells.isMissing(row.cell(c)));
    }

    private boolean isNote(Row row) {
        boolean summary = Arrays.stream(row.cells())
                .limit(numeric[0] + 1L)
                .anyMatch(cell -> SUMMARY.matcher(cell).matches());
        return filled(row) == 0
                || startsWithWord(row)
                || summary && !Cells.isQuantity(row.cell(numeric[0]))
                || filled(row) == 1
                        && separator == Separator.SPACES
                        && row.cells().length > numeric[numeric.length - 1] + 2;
    }

    /** Whether the first numeric column holds a word, not a number with a slip in it. */
    private boolean startsWithWord(Row row) {
        String cell = row.cell(numeric[0]);
        return !Cells.isMissing(cell)
                && !Cells.isQuantity(cell)
                && 2 * cell.chars().filter(Character::isDigit).count() < cell.length();
    }

    private int filled(Row row) {
        return (int) Arrays.stream(numeric)
                .filter(c -> Cells.isQuantity(row.cell(c)))
                .count();
    }

    private static long count(Row row) {
        return Arrays.stream(row.cells()).filter(Cells::isQuantity).count();
    }

    private Row header(Row names, Row units, List<Row> data) {
        List<String> cells = new ArrayList<>(List.of(names.cells()));
        int width = data.stream().mapToInt(row -> row.cells().length).max().orElse(0);
        cells.set(0, cells.get(0).replaceFirst("^#+\\s*(?=\\S)", ""));
        if (cells.size() == width + 1 && cells.get(0).matches("#|.*:")) {
            cells.remove(0); // "# t y", or NIST's "Data: y x"
        } else if (cells.size() == width - 1 && isNumbered(data)) {
            cells.add(0, "rownames"); // R's write.table
        } else if (cells.size() > width && separator == Separator.SPACES) {
            notes.add("The header has more words than there are columns, so the columns are numbered.");
            return new Row(
                    names.line(),
                    IntStream.range(0, width).mapToObj(c -> "column " + (c + 1)).toArray(String[]::new));
        }
        for (int c = 0; units != null && c < cells.size(); c++) {
            cells.set(c, (cells.get(c) + " " + units.cell(c)).strip());
        }
        return new Row(names.line(), cells.toArray(String[]::new));
    }

    private boolean isNumbered(List<Row> data) {
        return separator != Separator.COMMA
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).cell(0).equals(Integer.toString(i + 1)));
    }

    /** A number beyond the header is most likely the tail of one that the separator has split. */
    private void checkWidth(Row row, Row header, int[] filled) {
        for (int c = header.cells().length; c < row.cells().length; c++) {
            if (Cells.isQuantity(row.cell(c))) {
                throw new IllegalArgumentException(source + ", line " + row.line() + ": there are " + row.cells().length
                        + " cells under " + header.cells().length + " names; name every column, and put quotation"
                        + " marks around numbers that hold the separator, as in \"8,034,776\"");
            }
        }
        if (separator.compareTo(Separator.GAPS) >= 0
                && filled.length > 2
                && row.cells().length <= filled[filled.length - 1]) {
            throw new IllegalArgumentException(source + ", line " + row.line()
                    + ": a cell is blank, and spaces do not show which one; write NA in it");
        }
    }

    private static boolean isRule(Row row) {
        return Arrays.stream(row.cells()).allMatch(cell -> RULE.matcher(cell).matches());
    }

    /** Only a comment with numbers in it could be taken for data. One without may be the header. */
    private static boolean isComment(Row row) {
        return COMMENT.matcher(row.cell(0)).matches() && count(row) > 0;
    }

    /** A header of years, and rows of values under it. */
    private Sheet yearsAcross(int top) {
        var years = new YearsAcross(rows.get(top));
        int end = rows.size();
        while (end > top + 1 && !years.hasValues(rows.get(end - 1))) {
            end--;
        }
        require(end > top + 1, "%s has years in its header, but no values under them", source);
        skipped(top, "above the table");
        skipped(rows.size() - end, "without values at the end");
        notes.add("The years run across the columns. They were turned into the columns \"year\" and \"value\".");
        if (!years.doubtful().isEmpty()) {
            notes.add("These columns were not taken as years: " + Sheet.list(years.doubtful()) + ".");
        }
        List<Row> data = rows.subList(top + 1, end);
        data.forEach(row -> checkWidth(row, rows.get(top), years.columns()));
        return Sheet.of(source, separator, years.header(), years.melt(source, data), notes);
    }

    private void skipped(int lines, String where) {
        if (lines > 0) {
            notes.add("Left out " + lines + (lines == 1 ? " line " : " lines ") + where + ".");
        }
    }
}
