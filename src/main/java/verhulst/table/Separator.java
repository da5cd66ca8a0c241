package verhulst.table;

import static verhulst.internal.Checks.require;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** The ways to split text into cells. The splitting itself is done by univocity, the parser inside tablesaw. */
enum Separator {
    TAB('\t', null),
    SEMICOLON(';', null),
    BAR('|', null),
    COMMA(',', null),
    /** Two or more spaces, so that 8 034 776 and New York stay whole. */
    GAPS('\t', "[ \\t]{2,}+|\\t"),
    SPACES('\t', "[ \\t]++");

    private static final int MOST_COLUMNS = 2_000;
    private static final int MOST_CELLS = 30_000_000;
    private static final int MOST_ROWS = 5_000_000;
    private static final int LONGEST_LINE = 1_000_000;
    private static final int SAMPLE_LINES = 500;

    private final char delimiter;
    private final Pattern gap;

    Separator(char delimiter, String gap) {
        this.delimiter = delimiter;
        this.gap = gap == null ? null : Pattern.compile("(\"[^\"]*+\")|" + gap);
    }

    /**
     * The separator that gives the most rows with two or more numbers. Commas and spaces also occur inside numbers, so
     * they win only over each other, and then by the share of cells that are numbers.
     */
    static Separator of(String name, String text) {
        long lines = text.chars().filter(c -> c == '\n').count();
        require(lines <= MOST_ROWS + 1000, "%s has %s lines; the limit is %s", name, lines, MOST_ROWS);
        List<String> sample = text.lines()
                .filter(line -> !line.startsWith("# ") && line.chars().anyMatch(Character::isDigit))
                .limit(SAMPLE_LINES)
                .toList();
        double[] rows = new double[values().length];
        double[] shares = new double[rows.length];
        for (Separator separator : values()) {
            CsvParser parser = separator.parser();
            for (String line : sample) {
                String[] cells = separator.cells(parser, line.substring(0, Math.min(line.length(), MOST_COLUMNS - 2)));
                long numbers = Arrays.stream(cells).filter(Cells::isQuantity).count();
                rows[separator.ordinal()] += numbers >= 2 ? 1 : 0;
                shares[separator.ordinal()] += numbers >= 2 ? (double) numbers / cells.length : 0;
            }
        }
        double most = Arrays.stream(rows).max().orElseThrow();
        Separator best = COMMA;
        for (Separator separator : values()) {
            int i = separator.ordinal();
            if (most > 0 && rows[i] >= 0.6 * most) {
                if (separator != SPACES
                        && separator != COMMA
                        && (separator != GAPS || rows[i] >= 0.95 * most && shares[i] > shares[best.ordinal()])) {
                    return separator;
                }
                best = shares[i] > shares[best.ordinal()] ? separator : best;
            }
        }
        return best;
    }

    /** The rows that are not empty. */
    List<Row> split(String name, String text) {
        List<Row> rows = new ArrayList<>();
        CsvParser parser = parser();
        long count = 0;
        int line = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            int first = ++line;
            var record = new StringBuilder(lines.next());
            // A quoted cell may hold line breaks.
            for (boolean open = endsInQuotes(record, false); open; line++) {
                require(
                        lines.hasNext() && line - first < 100,
                        "%s, line %s: a quotation mark is never closed",
                        name,
                        first);
                String more = lines.next();
                open = endsInQuotes(more, true);
                record.append(' ').append(more);
            }
            require(
                    record.length() <= LONGEST_LINE,
                    "%s, line %s: longer than the limit of %s characters",
                    name,
                    first,
                    LONGEST_LINE);
            String[] cells;
            try {
                cells = cells(parser, record.toString());
            } catch (TextParsingException e) {
                throw new IllegalArgumentException(
                        name + ", line " + first + ": more than the limit of " + MOST_COLUMNS + " columns", e);
            }
            if (cells.length > 0) {
                rows.add(new Row(first, cells));
                count += cells.length;
            }
            if (count > MOST_CELLS) {
                throw new IllegalArgumentException(name + " has more than the limit of " + MOST_CELLS + " cells");
            }
        }
        return rows;
    }

    /** A quotation mark opens a cell only at its start: the one in 5" is text. */
    private boolean endsInQuotes(CharSequence line, boolean openAtStart) {
        boolean open = openAtStart;
        boolean mayOpen = true;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && (open || mayOpen)) {
                open = !open;
                mayOpen = true; // A doubled mark closes and opens again.
            } else {
                mayOpen = c == delimiter || c == ' ' && (mayOpen || gap != null);
            }
        }
        return open;
    }

    private String[] cells(CsvParser parser, String line) {
        String[] cells = parser.parseLine(
                gap == null
                        ? line
                        : gap.matcher(line.strip()).replaceAll(found -> found.group(1) == null ? "\t" : "$1"));
        int width = 0;
        for (int i = 0; cells != null && i < cells.length; i++) {
            cells[i] = cells[i] == null ? "" : Cells.trim(cells[i]);
            width = cells[i].isEmpty() ? width : i + 1;
        }
        return width == 0 ? new String[0] : Arrays.copyOf(cells, width);
    }

    private CsvParser parser() {
        var settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setMaxColumns(MOST_COLUMNS);
        settings.setMaxCharsPerColumn(-1);
        settings.setInputBufferSize(4096); // It reads a line at a time, and the default is a megabyte.
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        return new CsvParser(settings);
    }
}
