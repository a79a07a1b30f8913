package dev.stoker.patch.git;

import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** An entry of a git tree: its mode and its object's id. */
public record GitFile(int mode, String id) {
    public static final int PLAIN = 0100644;
    public static final int EXECUTABLE = 0100755;

    public ObjectId objectId() {
        return ObjectId.fromString(id);
    }

    /** False for symbolic links and submodules. */
    public boolean regular() {
        return (mode & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
    }
}
