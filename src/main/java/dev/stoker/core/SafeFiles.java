package dev.stoker.core;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files whole or not at all, through symbolic links, and keeps their mode and owner. */
public final class SafeFiles {
    private SafeFiles() {}

    /** Empty when there is no such file. */
    public static Optional<byte[]> read(Path file) {
        try {
            return Optional.of(Files.readAllBytes(file));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + file, failure);
        }
    }

    /** Writes only if the file still holds what the caller read from it. */
    public static void replace(Path file, byte[] asRead, byte[] content) {
        if (!Arrays.equals(read(file).orElse(null), asRead)) {
            throw new ChangedSinceReadException(file.getFileName().toString());
        }
        write(file, content);
    }

    public static void write(Path file, byte[] content) {
        try {
            boolean exists = Files.exists(file);
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            if (exists && !Files.isWritable(target)) {
                throw new AccessDeniedException(target.toString());
            }
            Path folder = target.resolveSibling("");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path sibling = folder.resolve(
                    ".stoker-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
            try {
                Files.createFile(sibling);
                if (exists) {
                    copyAccess(target, sibling);
                }
                writeToDisk(sibling, content);
                Files.move(sibling, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(sibling);
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("write " + file, failure);
        }
    }

    /** Removes the temporary files that a killed Stoker left in this file's folder. */
    public static void deleteUnfinishedWritesBeside(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> unfinished = Files.newDirectoryStream(folder, ".stoker-*.tmp")) {
                for (Path temporary : unfinished) {
                    Files.deleteIfExists(temporary);
                }
            }
        }
    }

    private static void writeToDisk(Path file, byte[] content) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            ByteBuffer remaining = ByteBuffer.wrap(content);
            while (remaining.hasRemaining()) {
                channel.write(remaining);
            }
            channel.force(false);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes original = Files.readAttributes(from, PosixFileAttributes.class);
        view.setPermissions(original.permissions());
        try {
            view.setGroup(original.group());
            view.setOwner(original.owner());
        } catch (FileSystemException notPermitted) {
            // Only root may give a file away; the mode is kept either way.
        }
    }
}
