package dev.stoker.patch.checklist;

import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.state.PatchState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checklist of the upgrade in progress, as it lies in the git folder.
 *
 * @param upgrade the commits that the upgrade starts from and applies
 * @param filesOnly whether the user asked to stop at the merge
 * @param fixedAt the last commit of the fixes; they count only while the branch has it
 * @param state what the list under attention is true of
 * @param done the items that are ticked off
 */
public record ChecklistRecord(
        String upgrade,
        boolean filesOnly,
        @Nullable String fixedAt,
        String state,
        List<String> done,
        @Nullable Checklist checklist) {

    /** Empty of content if the file is about another upgrade. */
    static ChecklistRecord of(PatchState patch) {
        String upgrade = patch.journal().start() + " " + patch.journal().scratch();
        return file(patch.repository())
                .read()
                .filter(stored -> stored.upgrade().equals(upgrade))
                .orElse(new ChecklistRecord(upgrade, false, null, "", List.of(), null));
    }

    static StoredFile<ChecklistRecord> file(ProjectRepository repository) {
        return new StoredFile<>(repository.gitFile(Journal.CHECKLIST), ChecklistRecord.class, 1);
    }

    ChecklistRecord save(ProjectRepository repository) {
        file(repository).write(this);
        return this;
    }

    List<Fix> fixes() {
        return checklist == null ? List.of() : checklist.fixes();
    }
}
