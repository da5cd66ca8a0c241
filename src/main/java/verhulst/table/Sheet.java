package verhulst.table;

import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file as named columns of text.
 *
 * @param source the file's name, for messages
 * @param places where each column stood in the file, counting from 0
 * @param notes what was decided or left out on the way here
 */
record Sheet(String source, Separator separator, List<String> names, int[] places, List<Row> rows, List<String> notes) {
    static Sheet parse(String source, byte[] bytes) {
        List<String> notes = new ArrayList<>();
        String text = TextFile.decode(source, bytes, notes);
        require(!text.isBlank(), "%s is empty", source);
        Separator separator = Separator.of(source, text);
        return new Layout(source, separator, separator.split(source, text), notes).sheet();
    }

    /** Leaves out the columns that are empty throughout, and gives every other one a distinct name. */
    static Sheet of(String source, Separator separator, Row header, List<Row> rows, List<String> notes) {
        int width = rows.stream().mapToInt(row -> row.cells().length).max().orElse(0);
        boolean[] used = new boolean[Math.max(width, header.cells().length)];
        for (Row row : rows) {
            for (int place = 0; place < row.cells().length; place++) {
                used[place] |= !row.cell(place).isEmpty();
            }
        }
        int[] places = IntStream.range(0, used.length)
                .filter(place -> used[place] || !header.cell(place).isEmpty())
                .toArray();
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (int place : places) {
            String given = header.cell(place).replaceAll("[\\h\\s\\p{Cc}]+", " ");
            String name = given.isEmpty() ? "column " + (names.size() + 1) : given;
            for (int copy = 2; !taken.add(Cells.key(name)); copy++) {
                name = (given.isEmpty() ? "column" : given) + " (" + copy + ")";
            }
            names.add(name);
        }
        return new Sheet(source, separator, List.copyOf(names), places, rows, List.copyOf(notes));
    }

    Sheet with(List<Row> others) {
        return new Sheet(source, separator, names, places, others, notes);
    }

    String cell(Row row, int column) {
        return row.cell(places[column]);
    }

    /** The column with this name, in any letter case, or with this number, or the only one that starts so. */
    int column(String name) {
        String key = Cells.key(name);
        List<String> keys = names.stream().map(Cells::key).toList();
        if (keys.contains(key)) {
            return keys.indexOf(key);
        }
        if (key.matches("[1-9]\\d{0,3}") && Integer.parseInt(key) <= names.size()) {
            return Integer.parseInt(key) - 1;
        }
        int[] starting = IntStream.range(0, keys.size())
                .filter(column -> !key.isEmpty() && keys.get(column).startsWith(key))
                .toArray();
        require(starting.length == 1, "%s has no column %s; it has %s", source, Cells.quote(name), list(names));
        return starting[0];
    }

    /** Whether at least half of the column's first cells are numbers, dates or times. */
    boolean isQuantity(int column) {
        List<String> cells = rows.stream()
                .map(row -> cell(row, column))
                .filter(cell -> !Cells.isMissing(cell))
                .limit(200)
                .toList();
        return !cells.isEmpty() && 2 * cells.stream().filter(Cells::isQuantity).count() >= cells.size();
    }

    /** Whether the column starts with dates or clock times. */
    boolean holdsTimes(int column) {
        return rows.stream()
                        .limit(10)
                        .filter(row -> Times.isTime(cell(row, column)))
                        .count()
                > rows.stream()
                        .limit(10)
                        .filter(row -> Numbers.isNumber(cell(row, column)))
                        .count();
    }

    IllegalArgumentException bad(Row row, int column, String problem) {
        return new IllegalArgumentException(source + ", line " + row.line() + ", column "
                + Cells.quote(names.get(column)) + ": " + Cells.quote(cell(row, column)) + " " + problem);
    }

    /** Up to a dozen names or labels, for a message. */
    static String list(List<String> texts) {
        return texts.stream().limit(12).map(Cells::quote).collect(Collectors.joining(", "))
                + (texts.size() > 12 ? " and " + (texts.size() - 12) + " more" : "");
    }
}
