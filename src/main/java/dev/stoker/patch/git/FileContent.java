package dev.stoker.patch.git;

import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.util.Arrays;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;

/** A file as git stores it. Its id and text are worked out once, when first needed. */
public final class FileContent {
    private final int mode;
    private final byte[] bytes;
    private @Nullable GitFile entry;
    private @Nullable TextFile decoded;

    public FileContent(int mode, byte[] bytes) {
        this.mode = mode;
        this.bytes = bytes;
    }

    /** A submodule has no bytes. */
    public static FileContent read(ObjectReader reader, GitFile entry) throws IOException {
        boolean submodule = FileMode.GITLINK.equals(entry.mode());
        FileContent content = new FileContent(
                entry.mode(),
                submodule ? new byte[0] : reader.open(entry.objectId()).getBytes(Integer.MAX_VALUE));
        content.entry = entry;
        return content;
    }

    public int mode() {
        return mode;
    }

    public byte[] bytes() {
        return bytes;
    }

    public GitFile entry() {
        if (entry == null) {
            try (ObjectInserter.Formatter ids = new ObjectInserter.Formatter()) {
                entry = new GitFile(mode, ids.idFor(Constants.OBJ_BLOB, bytes).name());
            }
        }
        return entry;
    }

    public GitFile store(ObjectInserter inserter) throws IOException {
        entry = new GitFile(mode, inserter.insert(Constants.OBJ_BLOB, bytes).name());
        return entry;
    }

    public TextFile decoded() {
        if (decoded == null) {
            decoded = TextFile.decode(bytes);
        }
        return decoded;
    }

    public boolean isText() {
        return (mode & FileMode.TYPE_MASK) == FileMode.TYPE_FILE && !decoded().isBinary();
    }

    /** With LF line ends. */
    public String text() {
        return decoded().text();
    }

    /** Whether the two differ in no more than mode, line ends and encoding. */
    public boolean saysTheSameAs(FileContent other) {
        return Arrays.equals(bytes, other.bytes) || (isText() && other.isText() && text().equals(other.text()));
    }

    /** Other text, saved the way that this file is. */
    public FileContent withText(String text) {
        return text.equals(text()) ? this : new FileContent(mode, decoded().withText(text));
    }

    public FileContent withMode(int newMode) {
        return newMode == mode ? this : new FileContent(newMode, bytes);
    }
}
