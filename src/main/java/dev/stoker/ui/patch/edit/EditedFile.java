package dev.stoker.ui.patch.edit;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.change.PlannedChange;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A project's text file as it was last read or saved. */
final class EditedFile {
    /** The whole file is coloured again at each keystroke. */
    private static final long LARGEST_MB = 1;

    private final Path file;
    private final String path;
    private final byte[] bytes;
    private final TextFile decoded;

    private EditedFile(Path file, String path, byte[] bytes) {
        this.file = file;
        this.path = path;
        this.bytes = bytes;
        decoded = TextFile.decode(bytes);
    }

    /** Refuses a file that is missing, huge, not text or outside the project. */
    static EditedFile read(Path root, String path) {
        Path file = root.resolve(path).normalize();
        if (!file.startsWith(root)) {
            throw new StokerException(path + " is outside the project.", "Open it in your own editor.");
        }
        if (!Files.isRegularFile(file)) {
            throw new StokerException("The project has no file " + path + ".", "It may have been moved or deleted.");
        }
        if (file.toFile().length() > LARGEST_MB << 20) {
            throw new StokerException(
                    path + " is larger than " + LARGEST_MB + " MB, which is the most that Stoker edits.",
                    "Open it in your own editor.");
        }
        EditedFile read = new EditedFile(file, path, SafeFiles.read(file).orElse(new byte[0]));
        if (read.decoded.isBinary()) {
            throw new StokerException(path + " is not a text file.", "Open it in a program that knows its format.");
        }
        return read;
    }

    /** With LF line ends. */
    String text() {
        return decoded.text();
    }

    boolean hasSameBytesAs(EditedFile other) {
        return Arrays.equals(bytes, other.bytes);
    }

    /** Refuses if the file has changed since it was read. Gives the file as it is afterwards. */
    EditedFile save(String text) {
        byte[] after = decoded.withText(text);
        new PlannedChange(file, path, bytes, after).apply();
        return new EditedFile(file, path, after);
    }
}
