package dev.stoker.patch.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCacheEntry;

/**
 * Copies a file's status into its index entry. JGit leaves inode and owner empty, so git would take the file for
 * edited, and {@code git cherry-pick --abort} would refuse to run.
 */
final class FileStatus {
    private static final int CHANGE_TIME = 0;
    private static final int DEVICE = 16;
    private static final int INODE = 20;
    private static final int OWNER = 28;
    private static final int GROUP = 32;

    private FileStatus() {}

    /** The entry must be newly made, not read from an index. */
    static void record(DirCacheEntry entry, Path file) throws IOException {
        BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        entry.setLength(basic.size());
        entry.setLastModified(basic.lastModifiedTime().toInstant());
        if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            entry.setCreationTime(basic.creationTime().toMillis());
            return;
        }
        Map<String, Object> unix = Files.readAttributes(file, "unix:ctime,dev,ino,uid,gid", LinkOption.NOFOLLOW_LINKS);
        Instant changed = ((FileTime) requireNonNull(unix.get("ctime"))).toInstant();
        ByteBuffer.wrap(bytesOf(entry))
                .putInt(CHANGE_TIME, (int) changed.getEpochSecond())
                .putInt(CHANGE_TIME + Integer.BYTES, changed.getNano())
                .putInt(DEVICE, number(unix, "dev"))
                .putInt(INODE, number(unix, "ino"))
                .putInt(OWNER, number(unix, "uid"))
                .putInt(GROUP, number(unix, "gid"));
    }

    private static int number(Map<String, Object> attributes, String name) {
        return ((Number) requireNonNull(attributes.get(name))).intValue();
    }

    private static byte[] bytesOf(DirCacheEntry entry) {
        try {
            Field info = DirCacheEntry.class.getDeclaredField("info");
            info.setAccessible(true);
            return (byte[]) info.get(entry);
        } catch (ReflectiveOperationException otherJGit) {
            throw new LinkageError("JGit's index entry has changed", otherJGit);
        }
    }
}
