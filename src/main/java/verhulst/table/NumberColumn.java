package verhulst.table;

import java.util.List;

/** Reads one column's numbers, with one rule for its doubtful cells. */
final class NumberColumn {
    private final Sheet sheet;
    private final int column;
    private final List<String> notes;
    private final char[] decimalMarks; // By which to read a doubtful point, and a doubtful comma; 0 until needed.

    /** The evidence for the rule comes from the whole sheet, even if only some rows are read. */
    NumberColumn(Sheet sheet, int column, char decimalMark, List<String> notes) {
        this.sheet = sheet;
        this.column = column;
        this.notes = notes;
        this.decimalMarks = new char[] {decimalMark, decimalMark};
    }

    /** The cell as Java reads it, with all its digits; empty if it is missing. */
    String plain(Row row) {
        String cell = sheet.cell(row, column);
        if (Cells.isMissing(cell)) {
            return "";
        }
        if (!Numbers.isNumber(cell)) {
            throw sheet.bad(row, column, "is not a number; correct it, or write NA if it is missing");
        }
        char doubt = Numbers.doubt(cell);
        int kind = doubt == '.' ? 0 : 1;
        if (doubt != 0 && decimalMarks[kind] == 0) {
            decimalMarks[kind] = decide(row, doubt);
        }
        return Numbers.plain(cell, decimalMarks[kind]);
    }

    /** The cell's number, or NaN if it is missing. */
    double value(Row row) {
        String plain = plain(row);
        double value = plain.isEmpty() ? Double.NaN : Double.parseDouble(plain);
        if (Math.abs(value) > 1e100) {
            throw sheet.bad(row, column, "is beyond the limit of 1e100");
        }
        return value;
    }

    private char decide(Row row, char doubt) {
        var own = new Numbers();
        sheet.rows().forEach(each -> own.see(sheet.cell(each, column)));
        if (own.decimalMark(doubt) != 0) {
            return own.decimalMark(doubt);
        }
        if (doubt == '.' && sheet.separator() == Separator.COMMA) {
            return '.';
        }
        var all = new Numbers();
        sheet.rows().stream()
                .limit(10_000)
                .flatMap(each -> List.of(each.cells()).stream())
                .forEach(all::see);
        char mark = own.crossesAThousand() ? Numbers.other(doubt) : all.decimalMark(doubt);
        if (mark == 0 && doubt == '.' && sheet.separator() != Separator.SEMICOLON) {
            mark = '.';
        }
        String cell = sheet.cell(row, column);
        if (mark == 0) {
            throw sheet.bad(
                    row,
                    column,
                    "could be " + Numbers.plain(cell, doubt) + " or " + Numbers.plain(cell, Numbers.other(doubt))
                            + "; say which mark is the decimal one, with --decimal point or --decimal comma");
        }
        notes.add("Took " + Cells.quote(cell) + " as " + Numbers.plain(cell, mark) + "; --decimal changes that.");
        return mark;
    }
}
