package dev.stoker.core.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Streams UTF-8 text of any size to a file that only its owner can read. A failure leaves an earlier file as it was. */
public final class ExportFile {
    private ExportFile() {}

    /** What to write. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                stream(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = target.resolveSibling("");
            if (!Files.isDirectory(folder)) {
                throw new NoSuchFileException(folder.toString());
            }
            Path unfinished = Files.createTempFile(folder, ".stoker-", ".tmp");
            try {
                stream(unfinished, content);
                Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(unfinished);
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("write " + file, failure);
        }
    }

    private static void stream(Path file, Content content) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
            content.writeTo(out);
        }
    }
}
