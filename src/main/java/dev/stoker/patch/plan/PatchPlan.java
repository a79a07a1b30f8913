package dev.stoker.patch.plan;

import dev.stoker.patch.base.Base;
import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.ChangedDefaults;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.Release;
import java.util.List;
import java.util.SortedMap;

/**
 * An upgrade that is worked out and not yet applied.
 *
 * @param head the project's commit that it was worked out from
 * @param notes things to know that do not stop it, such as being offline
 */
public record PatchPlan(
        FrameworkLocation framework,
        Base base,
        Release to,
        SortedMap<String, FileContent> targetFiles,
        String head,
        List<FilePlan> filePlans,
        List<String> notes) {

    public Release from() {
        return base.release();
    }

    public BaseEvidence evidence() {
        return base.evidence();
    }

    public List<PatchFile> files() {
        return filePlans.stream().map(FilePlan::file).toList();
    }

    /** True when starting would change no file. */
    public boolean isEmpty() {
        return filePlans.stream().noneMatch(FilePlan::changesSomething);
    }

    public FileDiff diff(String path) {
        FilePlan plan = filePlans.stream()
                .filter(candidate -> candidate.file().path().equals(path))
                .findFirst()
                .orElseThrow();
        return FileDiff.of(plan.file(), plan.versions(), plan.result());
    }

    /** Parses the config files, so keep it off the window's thread. */
    public List<ChangedDefault> changedDefaults() {
        return changedDefaults(filePlans.stream().map(FilePlan::versions).toList());
    }

    public static List<ChangedDefault> changedDefaults(List<FileVersions> files) {
        return ChangedDefaults.in(files.stream()
                .filter(FileVersions::isMergeable)
                .map(FileVersions::sides)
                .toList());
    }
}
