package dev.stoker.core.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a text file of any size. */
final class CsvEncoding {
    static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int PROBE_BYTES = 4096;

    private CsvEncoding() {}

    /** What the file marks wins over the caller's choice, and that over a guess. */
    static Charset of(Path file, String name, @Nullable Charset chosen) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(PROBE_BYTES);
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new StokerException(
                    name + " is a workbook or an archive, not CSV.",
                    "Save the sheet as \"CSV UTF-8\" and use that file.");
        }
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return UTF_16;
        }
        if (start.startsWith("efbbbf")) {
            return UTF_8;
        }
        return chosen != null ? chosen : unmarked(file, name, head);
    }

    private static Charset unmarked(Path file, String name, byte[] head) throws IOException {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return isUtf8(file) ? UTF_8 : LEGACY;
        }
        // In UTF-16 every separator, line end and Latin letter has a zero, always on the same side.
        int most = Math.max(zeros[0], zeros[1]);
        if (most * 40 > head.length && most > 4 * Math.min(zeros[0], zeros[1])) {
            return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
        }
        throw new StokerException(name + " is not a text file.", "Choose a CSV file.");
    }

    private static boolean isUtf8(Path file) throws IOException {
        try (Reader text = new InputStreamReader(Files.newInputStream(file), UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException other) {
            return false;
        }
    }
}
