package dev.stoker.patch.run.journal;

import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.ProjectRepository;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to refs, files and index. It is written down before it is made and every part can be repeated, so a Stoker
 * that is killed half way can finish or undo it later.
 *
 * @param startedAt HEAD's commit before the step
 * @param head the branch or commit that HEAD is to point at
 * @param cherryPick the commit to leave in CHERRY_PICK_HEAD; null ends the cherry-pick
 * @param endsPatch whether the journal is deleted afterwards
 */
public record Step(
        String summary,
        String startedAt,
        String head,
        List<RefMove> refs,
        List<FileChange> files,
        @Nullable String cherryPick,
        boolean endsPatch) {

    /** Null stands for a ref that does not exist. */
    public record RefMove(
            String name, @Nullable String from, @Nullable String to) {
        public static RefMove of(ProjectRepository repository, String name, @Nullable String to) throws IOException {
            return new RefMove(name, repository.refs().commitOf(name), to);
        }
    }

    public static StoredFile<Step> pendingIn(ProjectRepository repository) {
        return new StoredFile<>(repository.gitFile("stoker/step.json"), Step.class, 1);
    }
}
