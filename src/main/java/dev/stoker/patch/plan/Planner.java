package dev.stoker.patch.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.patch.base.Base;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.SkeletonMerge;
import dev.stoker.patch.releases.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides what happens to each file. It reads and writes nothing. */
public final class Planner {
    private final Base base;
    private final ProjectFiles ours;
    private final Release target;
    private final boolean crlf;

    private Planner(Base base, ProjectFiles ours, Release target) {
        this.base = base;
        this.ours = ours;
        this.target = target;
        this.crlf = ours.isMostlyCrlf();
    }

    /** The files that the framework changed, or that a moved setting reaches, by path. */
    public static List<FilePlan> plan(Base base, ProjectFiles ours, Release target, Map<String, FileContent> theirs) {
        List<FileVersions> all = new ArrayList<>();
        List<Sides> mergeable = new ArrayList<>();
        for (String path : pathsOf(base.files(), theirs)) {
            FileVersions versions = new FileVersions(path, base.files().get(path), ours.get(path), theirs.get(path));
            all.add(versions);
            if (versions.isMergeable() && ours.obstacleTo(path).isEmpty()) {
                mergeable.add(versions.sides());
            }
        }
        Map<String, MergedText> merged = SkeletonMerge.merge(mergeable);
        Planner planner = new Planner(base, ours, target);
        List<FilePlan> plans = new ArrayList<>();
        for (FileVersions versions : all) {
            MergedText text = merged.get(versions.path());
            FilePlan plan = text == null ? planner.whole(versions) : planner.text(versions, text);
            boolean goneOnBothSides = versions.ours() == null && versions.theirs() == null;
            if (plan.changesSomething() || (versions.isChangedByFramework() && !goneOnBothSides)) {
                plans.add(plan);
            }
        }
        return plans;
    }

    public static SortedSet<String> pathsOf(Map<String, FileContent> base, Map<String, FileContent> theirs) {
        SortedSet<String> paths = new TreeSet<>(base.keySet());
        paths.addAll(theirs.keySet());
        return paths;
    }

    private FilePlan text(FileVersions versions, MergedText merged) {
        boolean clean = merged.isClean();
        String text = ConflictMarkers.write(merged.chunks(), "CodeIgniter " + target.name());
        FileContent result = versions.saved(text);
        FileContent our = versions.ours();
        if (our == null && crlf && !text.startsWith("#!")) {
            result = new FileContent(
                    result.mode(), result.text().replace("\n", "\r\n").getBytes(UTF_8));
        }
        PatchFile file = file(versions, textOutcome(versions, merged, result), merged.resolutions(), null);
        return new FilePlan(file, versions, result, clean ? List.of() : merged.chunks());
    }

    private static Outcome textOutcome(FileVersions versions, MergedText merged, FileContent result) {
        FileContent our = versions.ours();
        if (!merged.isClean()) {
            return Outcome.CONFLICT;
        }
        if (our == null) {
            return Outcome.ADDED;
        }
        if (!merged.resolutions().isEmpty()) {
            return Outcome.RESOLVED;
        }
        if (result.mode() == our.mode() && result.saysTheSameAs(our)) {
            return Outcome.UNCHANGED;
        }
        return versions.isUntouchedByProject() ? Outcome.UPDATED : Outcome.MERGED;
    }

    /** A file that is binary, or that one side lacks. */
    private FilePlan whole(FileVersions versions) {
        FileContent our = versions.ours();
        FileContent their = versions.theirs();
        FileContent was = versions.base();
        if (our == null) {
            boolean added = was == null && ours.obstacleTo(versions.path()).isEmpty();
            return added ? plan(versions, Outcome.ADDED, their) : keptDeleted(versions);
        }
        if (their == null) {
            return versions.isUntouchedByProject()
                    ? plan(versions, Outcome.DELETED, null)
                    : plan(versions, Outcome.CONFLICT, our);
        }
        if (our.saysTheSameAs(their) || (was != null && was.saysTheSameAs(their))) {
            boolean newMode = our.entry().regular() && versions.mode() != our.mode();
            return newMode
                    ? plan(versions, Outcome.UPDATED, our.withMode(versions.mode()))
                    : plan(versions, Outcome.UNCHANGED, our);
        }
        return versions.isUntouchedByProject()
                ? plan(versions, Outcome.UPDATED, their.withMode(versions.mode()))
                : plan(versions, Outcome.CONFLICT, our);
    }

    private FilePlan keptDeleted(FileVersions versions) {
        String path = versions.path();
        String warning = ours.obstacleTo(path)
                .map(obstacle -> obstacle + ", so this file is left alone. Upgrade it by hand.")
                .or(() -> ours.isOnDiskOnly(path)
                        ? Optional.of(
                                "Git does not track your copy of this file, so it is left alone. Upgrade it by hand.")
                        : NeededFiles.consequence(path)
                                .map(loss ->
                                        "CodeIgniter " + target.name() + " needs this file: without it " + loss + "."))
                .orElse(null);
        PatchFile file =
                file(versions, Outcome.KEPT_DELETED, List.of(new Resolution(Rule.KEPT_DELETED, path, "")), warning);
        return new FilePlan(file, versions, null, List.of());
    }

    private FilePlan plan(FileVersions versions, Outcome outcome, @Nullable FileContent result) {
        return new FilePlan(file(versions, outcome, List.of(), null), versions, result, List.of());
    }

    private PatchFile file(
            FileVersions versions, Outcome outcome, List<Resolution> resolutions, @Nullable String warning) {
        return new PatchFile(
                versions.path(),
                outcome,
                outcome == Outcome.CONFLICT ? versions.conflictKind() : null,
                base.releaseOf(versions.path()),
                resolutions,
                warning);
    }
}
