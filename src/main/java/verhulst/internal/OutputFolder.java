package verhulst.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Writes results into a folder without touching anyone's work. A hidden file there lists the checksums of what was
 * written, and only a file that still has one of them is ever replaced.
 */
public final class OutputFolder {
    private static final String RECORD = ".verhulst-output";

    private OutputFolder() {}

    /** Writes all the files, by their relative names, or none if one would replace something else. */
    public static void write(Path folder, Map<String, byte[]> files) throws IOException {
        Checks.require(!Files.exists(folder) || Files.isDirectory(folder), "%s is a file, not a folder", folder);
        Path record = folder.resolve(RECORD);
        Set<String> ours = new TreeSet<>(Files.exists(record) ? Files.readAllLines(record) : Set.of());
        files.values().forEach(bytes -> ours.add(checksum(bytes)));
        for (String name : files.keySet()) {
            Path file = folder.resolve(name);
            Checks.require(
                    !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                            || Files.isRegularFile(file) && ours.contains(checksum(Files.readAllBytes(file))),
                    "%s is not as Verhulst left it, so nothing was written; move it, or choose another folder",
                    file);
        }
        Files.createDirectories(folder);
        Files.write(record, ours);
        for (var entry : files.entrySet()) {
            replace(folder.resolve(entry.getKey()), entry.getValue());
        }
    }

    /** Replaces one file in one move, so that an interruption leaves the old one whole. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            Files.write(draft, bytes);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** SHA-256, in hexadecimal. */
    public static String checksum(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
