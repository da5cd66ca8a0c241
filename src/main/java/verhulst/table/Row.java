package verhulst.table;

/** The cells of one record, trimmed and without empty ones at the end, and the line on which it starts. */
record Row(int line, String[] cells) {
    String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }
}
