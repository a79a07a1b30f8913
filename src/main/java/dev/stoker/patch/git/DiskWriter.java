package dev.stoker.patch.git;

import dev.stoker.core.SafeFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.eclipse.jgit.dircache.Checkout;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.dircache.DirCacheCheckout.CheckoutMetadata;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.treewalk.WorkingTreeOptions;
import org.jspecify.annotations.Nullable;

/** Puts git's files on disk. Unlike a checkout, it keeps the permissions and owner of a file that it replaces. */
final class DiskWriter {
    private final ProjectRepository repository;
    private final WorkingTreeOptions options;

    DiskWriter(ProjectRepository repository) {
        this.repository = repository;
        this.options = repository.git().getConfig().get(WorkingTreeOptions.KEY);
    }

    void write(String path, GitFile file, @Nullable CheckoutMetadata conversion) throws IOException {
        Path target = repository.workFile(path);
        if (!file.regular()) {
            writeLinkOrSubmodule(path, file);
            return;
        }
        ByteArrayOutputStream converted = new ByteArrayOutputStream();
        DirCacheCheckout.getContent(
                repository.git(),
                path,
                conversion == null ? new CheckoutMetadata(null, null) : conversion,
                repository.reader().open(file.objectId()),
                options,
                converted);
        byte[] bytes = converted.toByteArray();
        if (Files.isSymbolicLink(target)) {
            Files.delete(target);
        }
        if (!Files.isRegularFile(target) || !Arrays.equals(Files.readAllBytes(target), bytes)) {
            SafeFiles.write(target, bytes);
        }
        boolean executable = file.mode() == GitFile.EXECUTABLE;
        if (options.isFileMode() && repository.git().getFS().canExecute(target.toFile()) != executable) {
            setExecutable(target, executable);
        }
    }

    /** Removes the folders that this leaves empty, as git does. */
    void delete(String path) throws IOException {
        Path target = repository.workFile(path);
        if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS) || !Files.deleteIfExists(target)) {
            return;
        }
        Path top = repository.workFile(repository.folder());
        Path folder = target.getParent();
        while (folder != null
                && folder.startsWith(top)
                && !folder.equals(top)
                && folder.toFile().delete()) {
            folder = folder.getParent();
        }
    }

    private void writeLinkOrSubmodule(String path, GitFile file) throws IOException {
        DirCacheEntry entry = new DirCacheEntry(path);
        entry.setFileMode(FileMode.fromBits(file.mode()));
        entry.setObjectId(file.objectId());
        Checkout checkout = new Checkout(repository.git(), options);
        if (FileMode.GITLINK.equals(file.mode())) {
            checkout.checkoutGitlink(entry, path);
        } else {
            checkout.checkout(entry, null, repository.reader(), path);
        }
    }

    /** Whoever may read it may run it. */
    private static void setExecutable(Path file, boolean executable) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (view != null) {
            String now = PosixFilePermissions.toString(view.readAttributes().permissions());
            view.setPermissions(PosixFilePermissions.fromString(
                    executable ? now.replaceAll("(r.).", "$1x") : now.replace('x', '-')));
        }
    }
}
