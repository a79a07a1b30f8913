package dev.stoker.patch.run.journal;

import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectInserter;

/** Keeps work that is about to be overwritten or dropped, as a chain of commits on {@link PatchBranches#RESCUED}. */
public final class Rescue {
    private final ProjectRepository repository;

    public Rescue(ProjectRepository repository) {
        this.repository = repository;
    }

    /** Saves the files that are on disk neither as the commit has them nor as Stoker wrote them. True if any were. */
    public boolean editsTo(Collection<String> paths, String commit, List<FileChange> written) throws IOException {
        Set<String> known = new HashSet<>();
        Trees.list(repository.reader(), commit, paths).values().forEach(file -> known.add(file.id()));
        written.stream().map(FileChange::file).filter(Objects::nonNull).forEach(file -> known.add(file.id()));
        List<FileChange> edits = new ArrayList<>();
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            for (Map.Entry<String, FileContent> file :
                    repository.workTree().read(paths).entrySet()) {
                if (!known.contains(file.getValue().entry().id())) {
                    edits.add(FileChange.staged(file.getKey(), file.getValue().store(inserter)));
                }
            }
            inserter.flush();
        }
        if (!edits.isEmpty()) {
            save(commit, edits);
        }
        return !edits.isEmpty();
    }

    /** Keeps the commit reachable, with the edits on top. */
    public void save(String commit, List<FileChange> edits) throws IOException {
        String earlier = repository.refs().commitOf(PatchBranches.RESCUED);
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            String rescued = Commits.write(
                    inserter,
                    Trees.edit(inserter, repository.reader(), commit, edits),
                    "Work that Stoker set aside during an upgrade\n",
                    repository.commits().identity(null, null),
                    earlier == null ? new String[] {commit} : new String[] {commit, earlier});
            inserter.flush();
            repository.refs().move(PatchBranches.RESCUED, earlier, rescued, "rescue");
        }
    }
}
