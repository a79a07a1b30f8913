package dev.stoker.patch.run.journal;

import dev.stoker.core.StokerException;
import dev.stoker.core.StoredFile;
import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.patch.plan.FileVersions;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.Release;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What git's own state does not say about the patch in progress. It lies in the git folder.
 *
 * @param folder the project's place in the repository
 * @param userBranch a full ref name; null if HEAD was detached
 * @param start the commit that the patch applies to
 * @param scratch the commit that is being cherry-picked
 * @param framework where the releases came from; null for a patch that was begun elsewhere
 */
public record Journal(
        String folder,
        @Nullable String userBranch,
        String start,
        String scratch,
        String from,
        Release to,
        @Nullable String framework,
        BaseEvidence evidence,
        List<Entry> entries) {

    /**
     * One file.
     *
     * @param result what Stoker wrote, to tell it from the user's edits
     * @param draft the text with its markers, if it had conflicts
     */
    public record Entry(
            PatchFile file,
            FileChange.Stages versions,
            @Nullable GitFile result,
            @Nullable String draft,
            List<Chunk.Conflict> conflicts) {

        public static Entry of(
                PatchFile file, FileChange.Stages versions, @Nullable GitFile result, List<Chunk> chunks, Release to) {
            return new Entry(
                    file,
                    versions,
                    result,
                    chunks.isEmpty() ? null : ConflictMarkers.write(chunks, "CodeIgniter " + to.name()),
                    new MergedText(chunks, List.of()).conflicts());
        }

        public FileVersions read(ProjectRepository repository) throws IOException {
            return new FileVersions(
                    file.path(),
                    repository.read(versions.base()),
                    repository.read(versions.ours()),
                    repository.read(versions.theirs()));
        }
    }

    /** The file beside the journal that holds the upgrade's checklist, and ends with it. */
    public static final String CHECKLIST = "stoker/checklist.json";

    /** A patch that was begun elsewhere is taken to use CodeIgniter's own releases. */
    public FrameworkLocation location() {
        return framework == null ? FrameworkLocation.RELEASES : new FrameworkLocation(framework);
    }

    public static StoredFile<Journal> in(ProjectRepository repository) {
        return new StoredFile<>(repository.gitFile("stoker/patch.json"), Journal.class, 1);
    }

    public Entry entry(String path) {
        return entries.stream()
                .filter(entry -> entry.file().path().equals(path))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        path + " is not one of this upgrade's files.", "Give its path from the project's folder."));
    }

    public Journal with(Entry changed) {
        List<Entry> updated = entries.stream()
                .map(entry -> entry.file().path().equals(changed.file().path()) ? changed : entry)
                .toList();
        return new Journal(folder, userBranch, start, scratch, from, to, framework, evidence, updated);
    }

    /** The git paths of the files that the patch writes. */
    public List<String> writtenPaths() {
        return entries.stream()
                .filter(entry -> entry.file().outcome() != Outcome.KEPT_DELETED
                        && entry.file().outcome() != Outcome.UNCHANGED)
                .map(entry -> folder + entry.file().path())
                .toList();
    }
}
