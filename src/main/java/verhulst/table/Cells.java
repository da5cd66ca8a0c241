package verhulst.table;

import java.util.Locale;
import java.util.Set;

/** What a single cell can be, before its column is known. */
final class Cells {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "nd", "n.d.", ".", "..", "...", "…", "-", "--", "–",
            "—", ":", "?");

    private Cells() {}

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell is a number, a date or a time of day. */
    static boolean isQuantity(String cell) {
        return Numbers.isNumber(cell) || Times.isTime(cell) || Disguise.isSeason(cell);
    }

    /** Without the spaces, visible or not, at either end. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** A name or label as it is compared: letter case and runs of spaces do not count. */
    static String key(String text) {
        String lower = trim(text).toLowerCase(Locale.ROOT);
        return lower.chars().anyMatch(c -> isBlank((char) c)) ? lower.replaceAll("[\\h\\s]+", " ") : lower;
    }

    /** Text from a file, short and harmless enough for a message. */
    static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "…" : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }
}
