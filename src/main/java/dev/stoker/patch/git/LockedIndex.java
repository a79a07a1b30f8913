package dev.stoker.patch.git;

import dev.stoker.core.StokerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheCheckout.CheckoutMetadata;
import org.eclipse.jgit.errors.LockFailedException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Git's index, locked against other programs for one update. */
public final class LockedIndex implements AutoCloseable {
    private final ProjectRepository repository;
    private final DirCache index;

    private LockedIndex(ProjectRepository repository, DirCache index) {
        this.repository = repository;
        this.index = index;
    }

    public static LockedIndex take(ProjectRepository repository) throws IOException {
        try {
            // Without the repository, JGit does not compare the whole work tree again on writing.
            return new LockedIndex(
                    repository,
                    DirCache.lock(
                            repository.git().getIndexFile(), repository.git().getFS()));
        } catch (LockFailedException failure) {
            if (Files.exists(repository.gitFile("index.lock"))) {
                throw busy(repository);
            }
            throw failure;
        }
    }

    public static StokerException busy(ProjectRepository repository) {
        return new StokerException(
                "Another git program is using the repository: " + repository.gitFile("index.lock") + " exists.",
                "Wait for it to end. If none is running, delete that file.");
    }

    /** Writes the files to disk, each whole or not at all, and then the index. */
    public void checkOut(List<FileChange> changes) throws IOException {
        if (changes.isEmpty()) {
            return;
        }
        Trees.replaceEntries(index, changes);
        Map<String, CheckoutMetadata> conversions = conversions(FileChange.paths(changes));
        DiskWriter disk = new DiskWriter(repository);
        // Deletions first, since a new file may take a folder's place.
        for (FileChange change : changes) {
            if (change.file() == null) {
                disk.delete(change.path());
            }
        }
        for (FileChange change : changes) {
            if (change.file() != null) {
                disk.write(change.path(), change.file(), conversions.get(change.path()));
            }
        }
        save(changes);
    }

    /** Records the files as they are on disk, as {@code git add} does. */
    public void stage(Collection<String> paths) throws IOException {
        Map<String, FileContent> onDisk = repository.workTree().read(paths);
        List<FileChange> changes = new ArrayList<>();
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            for (String path : paths) {
                FileContent content = onDisk.get(path);
                changes.add(FileChange.staged(path, content == null ? null : content.store(inserter)));
            }
            inserter.flush();
        }
        Trees.replaceEntries(index, changes);
        save(changes);
    }

    /** The files stay on disk, as with {@code git rm --cached}. */
    void unstage(List<String> paths) throws IOException {
        List<FileChange> changes =
                paths.stream().map(path -> FileChange.staged(path, null)).toList();
        Trees.replaceEntries(index, changes);
        save(changes);
    }

    private Map<String, CheckoutMetadata> conversions(List<String> paths) throws IOException {
        Map<String, CheckoutMetadata> conversions = new HashMap<>();
        try (TreeWalk walk = repository.workTree().walk(index, TreeWalk.OperationType.CHECKOUT_OP, paths)) {
            while (walk.next()) {
                conversions.putIfAbsent(
                        walk.getPathString(),
                        new CheckoutMetadata(
                                walk.getEolStreamType(TreeWalk.OperationType.CHECKOUT_OP),
                                walk.getFilterCommand(Constants.ATTR_FILTER_TYPE_SMUDGE)));
            }
        }
        return conversions;
    }

    private void save(List<FileChange> changes) throws IOException {
        for (FileChange change : changes) {
            if (change.file() != null && change.conflict() == null) {
                FileStatus.record(index.getEntry(change.path()), repository.workFile(change.path()));
            }
        }
        // JGit distrusts, and blanks the size of, every file that is newer than the lock.
        Files.setLastModifiedTime(repository.gitFile("index.lock"), FileTime.from(Instant.now()));
        index.write();
        if (!index.commit()) {
            throw new IOException("git's index could not be replaced");
        }
    }

    @Override
    public void close() {
        index.unlock();
    }
}
