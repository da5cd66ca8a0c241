package verhulst.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static verhulst.internal.Checks.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;

/** From a file's bytes to its text, with \n at the end of each line. */
final class TextFile {
    private static final int MOST_MEGABYTES = 200;
    private static final String SAVE_AS = "; open it in a spreadsheet and save it as CSV";

    private static final Map<String, String> SIGNATURES = Map.of(
            "PK\3\4", "a workbook (.xlsx, .ods) or a zip archive" + SAVE_AS,
            "\320\317\21\340", "an Excel workbook (.xls)" + SAVE_AS,
            "%PDF-", "a PDF; copy its table into a spreadsheet and save that as CSV",
            "\37\213", "compressed with gzip; unpack it first",
            "{\\rtf", "rich text (.rtf); save it as plain text",
            "<?xml", "XML" + SAVE_AS,
            "<!DOCTYPE", "a web page, perhaps saved in place of the data; download the CSV itself",
            "<html", "a web page, perhaps saved in place of the data; download the CSV itself");

    private TextFile() {}

    static byte[] bytes(Path file) throws IOException {
        require(!Files.isDirectory(file), "%s is a folder, not a file", file);
        int most = MOST_MEGABYTES << 20;
        String tooLarge = "%s is larger than the limit of %s MB";
        require(Files.size(file) <= most, tooLarge, file, MOST_MEGABYTES);
        try (InputStream in = Files.newInputStream(file)) { // A pipe has no size until it is read.
            byte[] bytes = in.readNBytes(most + 1);
            require(bytes.length <= most, tooLarge, file, MOST_MEGABYTES);
            return bytes;
        }
    }

    static String decode(String name, byte[] bytes, List<String> notes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 2000), ISO_8859_1);
        SIGNATURES.forEach((signature, what) -> require(!head.startsWith(signature), "%s is %s", name, what));
        Charset charset = wide(head);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = charset == UTF_8 ? new String(bytes, Charset.forName("windows-1252")) : "\0";
            notes.add("The file is not UTF-8, so it was read as Windows-1252.");
        }
        require(
                text.chars().limit(100_000).noneMatch(c -> c < 9 || c > 13 && c < 26),
                "%s is a binary file, not text; export the data as CSV",
                name);
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\32", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** UTF-16 shows by its byte-order mark, or by a zero in every other byte. Anything else is tried as UTF-8. */
    private static Charset wide(String head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\377\376") || zeros[1] > head.length() / 4 + zeros[0]) {
            return UTF_16LE;
        }
        return head.startsWith("\376\377") || zeros[0] > head.length() / 4 + zeros[1] ? UTF_16BE : UTF_8;
    }
}
