package dev.stoker.patch.git;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.IndexDiff;
import org.eclipse.jgit.submodule.SubmoduleWalk.IgnoreSubmoduleMode;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;

/** Reads the files on disk as git sees them. Paths are relative to the repository. */
public final class WorkTree {
    private final ProjectRepository repository;

    WorkTree(ProjectRepository repository) {
        this.repository = repository;
    }

    /** The files as {@code git add} would store them, whatever the index assumes. Absent ones are left out. */
    public Map<String, FileContent> read(Collection<String> paths) throws IOException {
        Map<String, FileContent> files = new HashMap<>();
        if (paths.isEmpty()) {
            return files;
        }
        Set<String> wanted = new HashSet<>(paths);
        try (TreeWalk walk = walk(repository.git().readDirCache(), TreeWalk.OperationType.CHECKIN_OP, paths)) {
            while (walk.next()) {
                FileTreeIterator onDisk = walk.getTree(1, FileTreeIterator.class);
                if (onDisk != null && wanted.contains(walk.getPathString())) {
                    int mode = onDisk.getIndexFileMode(walk.getTree(0, DirCacheIterator.class))
                            .getBits();
                    try (InputStream content = onDisk.openEntryStream()) {
                        files.put(walk.getPathString(), new FileContent(mode, content.readAllBytes()));
                    }
                }
            }
        }
        return files;
    }

    /** Changes to tracked files anywhere, and new files that git does not ignore in the given folders. */
    public SortedSet<String> uncommitted(Collection<String> folders) throws IOException {
        IndexDiff diff = new IndexDiff(repository.git(), Constants.HEAD, new FileTreeIterator(repository.git()));
        diff.setIgnoreSubmoduleMode(IgnoreSubmoduleMode.ALL);
        diff.diff();
        SortedSet<String> paths = new TreeSet<>(diff.getConflicting());
        for (Set<String> kind :
                List.of(diff.getAdded(), diff.getChanged(), diff.getRemoved(), diff.getModified(), diff.getMissing())) {
            paths.addAll(kind);
        }
        for (String path : diff.getUntracked()) {
            for (String folder : folders) {
                if (path.startsWith(folder + "/")) {
                    paths.add(path);
                }
            }
        }
        return paths;
    }

    /** The paths that the index holds in conflict, with their versions. */
    public SortedMap<String, FileChange.Stages> unmerged() throws IOException {
        SortedMap<String, FileChange.Stages> unmerged = new TreeMap<>();
        DirCache index = repository.git().readDirCache();
        for (int first = 0; first < index.getEntryCount(); first = index.nextEntry(first)) {
            if (!index.getEntry(first).isMerged()) {
                GitFile[] byStage = new GitFile[4];
                for (int i = first; i < index.nextEntry(first); i++) {
                    DirCacheEntry entry = index.getEntry(i);
                    byStage[entry.getStage()] =
                            new GitFile(entry.getRawMode(), entry.getObjectId().name());
                }
                unmerged.put(
                        index.getEntry(first).getPathString(),
                        new FileChange.Stages(byStage[1], byStage[2], byStage[3]));
            }
        }
        return unmerged;
    }

    /** Tree 0 is the index and tree 1 the disk. */
    TreeWalk walk(DirCache index, TreeWalk.OperationType operation, Collection<String> paths) {
        TreeWalk walk = new TreeWalk(repository.git());
        walk.setOperationType(operation);
        FileTreeIterator onDisk = new FileTreeIterator(repository.git());
        onDisk.setWalkIgnoredDirectories(true);
        onDisk.setDirCacheIterator(walk, walk.addTree(new DirCacheIterator(index)));
        walk.addTree(onDisk);
        walk.setRecursive(true);
        walk.setFilter(PathFilterGroup.createFromStrings(paths));
        return walk;
    }
}
