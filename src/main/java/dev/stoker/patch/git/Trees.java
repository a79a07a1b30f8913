package dev.stoker.patch.git;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.StokerException;
import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** Reads and writes git trees as maps from path to file. */
public final class Trees {
    private Trees() {}

    /** The files at or below the given paths of a commit. */
    public static NavigableMap<String, GitFile> list(ObjectReader reader, String commit, Collection<String> paths)
            throws IOException {
        return paths.isEmpty() ? new TreeMap<>() : list(reader, commit, PathFilterGroup.createFromStrings(paths));
    }

    /** Every file of a commit. */
    public static NavigableMap<String, GitFile> all(ObjectReader reader, String commit) throws IOException {
        return list(reader, commit, TreeFilter.ALL);
    }

    private static NavigableMap<String, GitFile> list(ObjectReader reader, String commit, TreeFilter filter)
            throws IOException {
        NavigableMap<String, GitFile> files = new TreeMap<>();
        try (TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(treeOf(reader, commit));
            walk.setRecursive(true);
            walk.setFilter(filter);
            while (walk.next()) {
                files.put(walk.getPathString(), fileAt(walk, 0));
            }
        }
        return files;
    }

    /** The files, each read when it is asked for. The reader must stay open. */
    public static SourceTree sources(ObjectReader reader, Map<String, GitFile> files) {
        return new SourceTree(files.keySet(), path -> {
            try {
                return FileContent.read(reader, requireNonNull(files.get(path))).bytes();
            } catch (IOException failure) {
                throw StokerException.couldNot("read " + path + " from git", failure);
            }
        });
    }

    /** What must change to turn the first commit's files into the second's. */
    public static List<FileChange> changes(ObjectReader reader, String before, String after) throws IOException {
        List<FileChange> changes = new ArrayList<>();
        try (TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(treeOf(reader, before));
            walk.addTree(treeOf(reader, after));
            walk.setRecursive(true);
            walk.setFilter(TreeFilter.ANY_DIFF);
            while (walk.next()) {
                changes.add(FileChange.staged(walk.getPathString(), walk.getRawMode(1) == 0 ? null : fileAt(walk, 1)));
            }
        }
        return changes;
    }

    public static ObjectId write(ObjectInserter inserter, Map<String, GitFile> files) throws IOException {
        DirCache index = DirCache.newInCore();
        DirCacheBuilder builder = index.builder();
        files.forEach((path, file) -> builder.add(entry(path, DirCacheEntry.STAGE_0, file)));
        builder.finish();
        return index.writeTree(inserter);
    }

    /** The commit's tree with the changes made. */
    public static ObjectId edit(ObjectInserter inserter, ObjectReader reader, String commit, List<FileChange> changes)
            throws IOException {
        DirCache index = DirCache.read(reader, treeOf(reader, commit));
        replaceEntries(index, changes);
        return index.writeTree(inserter);
    }

    static void replaceEntries(DirCache index, List<FileChange> changes) {
        Set<String> changed = new HashSet<>(FileChange.paths(changes));
        DirCacheBuilder builder = index.builder();
        for (int i = 0; i < index.getEntryCount(); i++) {
            if (!changed.contains(index.getEntry(i).getPathString())) {
                builder.add(index.getEntry(i));
            }
        }
        for (FileChange change : changes) {
            FileChange.Stages stages = change.conflict();
            @Nullable
            GitFile[] byStage = stages == null
                    ? new GitFile[] {change.file()}
                    : new GitFile[] {null, stages.base(), stages.ours(), stages.theirs()};
            for (int stage = 0; stage < byStage.length; stage++) {
                GitFile file = byStage[stage];
                if (file != null) {
                    builder.add(entry(change.path(), stage, file));
                }
            }
        }
        builder.finish();
    }

    private static DirCacheEntry entry(String path, int stage, GitFile file) {
        DirCacheEntry entry = new DirCacheEntry(path, stage);
        entry.setFileMode(FileMode.fromBits(file.mode()));
        entry.setObjectId(file.objectId());
        return entry;
    }

    private static GitFile fileAt(TreeWalk walk, int tree) {
        return new GitFile(walk.getRawMode(tree), walk.getObjectId(tree).name());
    }

    private static ObjectId treeOf(ObjectReader reader, String commit) throws IOException {
        try (RevWalk commits = new RevWalk(reader)) {
            return commits.parseCommit(ObjectId.fromString(commit)).getTree();
        }
    }
}
