package dev.stoker.traces.store;

import dev.stoker.core.StokerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Files that only their owner can read. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static void createIfAbsent(Path file) {
        try {
            Files.createDirectories(file.resolveSibling(""));
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            } else {
                Files.createFile(file);
            }
        } catch (IOException failure) {
            if (!Files.isRegularFile(file)) {
                throw StokerException.couldNot("create " + file, failure);
            }
        }
    }
}
