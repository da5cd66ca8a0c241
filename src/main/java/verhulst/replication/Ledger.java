package verhulst.replication;

import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Printed numbers, each held against what its stated method gives and against the causes that were tried. A ledger is
 * immutable.
 *
 * <pre>{@code
 * Ledger.check(printed, cell -> rk4.at(cell.key()))
 *       .explain("euler", "Euler's method in place of RK4.", cell -> euler.at(cell.key()))
 * }</pre>
 */
public final class Ledger {
    /** The table name of the numbers in a paper's prose. */
    static final String TEXT = "text";

    static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?";

    private final List<Entry> entries;
    private final Map<String, Table> printed;
    private final Map<String, String> causes;

    private Ledger(List<Entry> entries, Map<String, Table> printed, Map<String, String> causes) {
        this.entries = List.copyOf(entries);
        this.printed = printed;
        this.causes = causes;
    }

    /**
     * Checks the named columns of a table, or all but the first if none is named. The cells must be text, as from
     * {@code DataFile.printed()}, since a double does not know how many digits were printed. Empty cells are passed over.
     */
    public static Ledger check(Table table, ToDoubleFunction<Cell> stated, String... columns) {
        List<String> names =
                columns.length > 0 ? List.of(columns) : table.columnNames().subList(1, table.columnCount());
        require(
                table.columnNames().containsAll(names),
                "%s has the columns %s, not %s",
                table.name(),
                table.columnNames(),
                names);
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            for (String name : names) {
                require(
                        table.column(name).type() == ColumnType.STRING,
                        "column %s must hold the printed digits as text",
                        name);
                if (!table.getString(row, name).isEmpty()) {
                    entries.add(entry(
                            new Cell(table.name(), table.getString(row, 0), name), table.getString(row, name), stated));
                }
            }
        }
        return new Ledger(entries, Map.of(table.name(), table.copy()), Map.of()).distinct();
    }

    /** Checks numbers from a paper's prose, listed in a table with the columns row, column and published. */
    public static Ledger checkText(Table numbers, ToDoubleFunction<Cell> stated) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < numbers.rowCount(); i++) {
            var cell = new Cell(TEXT, numbers.getString(i, "row"), numbers.getString(i, "column"));
            entries.add(entry(cell, numbers.getString(i, "published"), stated));
        }
        return new Ledger(entries, Map.of(), Map.of()).distinct();
    }

    private static Entry entry(Cell cell, String published, ToDoubleFunction<Cell> stated) {
        require(published.matches(NUMBER), "%s: '%s' is not a number", cell, published);
        return new Entry(cell, published, stated.applyAsDouble(cell), Double.NaN, "", 0);
    }

    private Ledger distinct() {
        Map<Cell, Entry> seen = new LinkedHashMap<>();
        entries.forEach(entry -> require(seen.put(entry.cell(), entry) == null, "%s occurs twice", entry.cell()));
        return this;
    }

    /** Allows each cell a further distance from its printed digits. This is for round-off, not for getting a match. */
    public Ledger allowRoundOff(ToDoubleFunction<Cell> distance) {
        return new Ledger(
                entries.stream()
                        .map(e -> new Entry(
                                e.cell(),
                                e.published(),
                                e.asStated(),
                                e.withCause(),
                                e.cause(),
                                distance.applyAsDouble(e.cell())))
                        .toList(),
                printed,
                causes);
    }

    /**
     * Tries a cause on the cells that are still unexplained. Its computation returns NaN for a cell that the cause is
     * not meant for; the fewer cells it is tried on, the less it can match by luck.
     */
    public Ledger explain(String cause, String description, ToDoubleFunction<Cell> computation) {
        require(!cause.isBlank(), "a cause needs a name");
        List<Entry> tried = new ArrayList<>();
        for (Entry e : entries) {
            double value = e.verdict() == Verdict.UNEXPLAINED ? computation.applyAsDouble(e.cell()) : Double.NaN;
            tried.add(
                    e.gives(value) ? new Entry(e.cell(), e.published(), e.asStated(), value, cause, e.roundOff()) : e);
        }
        return new Ledger(tried, printed, merge(causes, Map.of(cause, description)));
    }

    /** This ledger followed by another. */
    public Ledger plus(Ledger other) {
        return new Ledger(
                        Stream.concat(entries.stream(), other.entries.stream()).toList(),
                        merge(printed, other.printed),
                        merge(causes, other.causes))
                .distinct();
    }

    /** The part of this ledger that is about one table. */
    public Ledger only(String table) {
        require(tables().contains(table), "this ledger has no table %s, only %s", table, tables());
        return new Ledger(
                entries.stream().filter(e -> e.cell().table().equals(table)).toList(), printed, causes);
    }

    /** All entries, table by table and row by row. */
    public List<Entry> entries() {
        return entries;
    }

    /** How many entries have this verdict. */
    public long count(Verdict verdict) {
        return entries.stream().filter(entry -> entry.verdict() == verdict).count();
    }

    /** The ledger in the columns of {@code ledger.csv}. */
    public Table table() {
        return Table.create(
                "Ledger",
                text("table", e -> e.cell().table()),
                text("row", e -> e.cell().row()),
                text("column", e -> e.cell().column()),
                text("published", Entry::published),
                DoubleColumn.create("as_stated", entries.stream().mapToDouble(Entry::asStated)),
                DoubleColumn.create("with_cause", entries.stream().mapToDouble(Entry::withCause)),
                text("verdict", e -> e.verdict().toString()),
                text("cause", Entry::cause));
    }

    /** For a notebook: one table with each cell marked, or the counts for each of several. It sets no text colour. */
    public String html() {
        return new LedgerView(this).notebook();
    }

    /** The counts, and the cells that each cause explains. */
    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(counts()),
                        causes().keySet().stream().map(cause -> "  " + explainedBy(cause) + " by " + cause))
                .collect(Collectors.joining("\n"));
    }

    String counts() {
        return entries.size() + " numbers: "
                + Arrays.stream(Verdict.values())
                        .map(v -> v.mark() + " " + count(v) + " " + v)
                        .collect(Collectors.joining(", "));
    }

    List<String> tables() {
        return entries.stream().map(entry -> entry.cell().table()).distinct().toList();
    }

    /** A table as it was printed, or null for the prose. */
    Table printed(String table) {
        return printed.get(table);
    }

    /** The description of each cause that explains something, by its name. */
    Map<String, String> causes() {
        Map<String, String> used = new LinkedHashMap<>(causes);
        used.keySet().removeIf(cause -> explainedBy(cause) == 0);
        return used;
    }

    long explainedBy(String cause) {
        return entries.stream().filter(entry -> entry.cause().equals(cause)).count();
    }

    private StringColumn text(String name, Function<Entry, String> value) {
        return StringColumn.create(name, entries.stream().map(value));
    }

    private static <T> Map<String, T> merge(Map<String, T> first, Map<String, T> second) {
        Map<String, T> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return both;
    }
}
