package dev.stoker.patch.checklist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.SecretNames;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.RepositoryLock;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * The part of an upgrade that follows the merge: fixes to the project's own code, and what is left for the user. Like
 * {@link Patch} it holds no state, and every call may block.
 */
public final class UpgradeChecklist {
    private final StokerHome home;
    private final Project project;

    public UpgradeChecklist(StokerHome home, Project project) {
        this.home = home;
        this.project = project;
    }

    private interface Action<T> {
        T on(PatchState state) throws IOException;
    }

    private interface Reading<T> {
        T with(FixPlanner planner) throws IOException;
    }

    /** The checklist of the committed upgrade. The code is checked again if it has changed since the last time. */
    public Checklist read(Progress progress) {
        return committed("check the project's code", state -> current(state, progress));
    }

    /** The settings whose defaults change, while the merge is not committed. Open conflicts count as the project has them. */
    public List<Fix> plannedBehaviour(Progress progress) {
        return use("compare the settings", state -> {
            if (obstacle(state).isPresent() || ChecklistRecord.of(state).filesOnly()) {
                return List.of();
            }
            Map<String, Optional<byte[]>> edits =
                    new CodeReading(project, state.require(Phase.RESOLVING).repository()).uncommitted();
            for (String path : state.status().open()) {
                edits.computeIfPresent(path, (key, bytes) -> bytes.map(UpgradeChecklist::withOurSide));
            }
            return withPlanner(state, edits, progress, FixPlanner::settings);
        });
    }

    private static byte[] withOurSide(byte[] draft) {
        return new MergedText(ConflictMarkers.read(TextFile.decode(draft).text(), List.of()), List.of())
                .text(Chunk.Conflict::ours)
                .getBytes(UTF_8);
    }

    /** Makes the upgrade in progress stop at the merge, however it is continued. */
    public void stopAtMerge() {
        use("note the upgrade's options", state -> {
            ChecklistRecord stored = ChecklistRecord.of(state);
            return new ChecklistRecord(
                            stored.upgrade(), true, stored.fixedAt(), stored.state(), stored.done(), stored.checklist())
                    .save(state.repository());
        });
    }

    /** Makes the fixes, unless they are made already or the upgrade is to stop at the merge. */
    public Checklist complete(Progress progress) {
        return committed(
                "fix the project's code",
                state -> ChecklistRecord.of(state).filesOnly() || !isCheckedOut(state)
                        ? current(state, progress)
                        : fixed(state, progress));
    }

    /** Commits each fix on tatter/patches, unless they are made already. Files with uncommitted edits are left alone. */
    public Checklist makeFixes(Progress progress) {
        return committed("fix the project's code", state -> fixed(state, progress));
    }

    private Checklist fixed(PatchState state, Progress progress) throws IOException {
        ChecklistRecord stored = ChecklistRecord.of(state);
        if (hasFixes(state, stored) || obstacle(state).isPresent()) {
            return current(state, progress);
        }
        ProjectRepository repository = state.repository();
        CodeReading reading = new CodeReading(project, repository);
        Map<String, Optional<byte[]>> edits = reading.uncommitted();
        Checklist checklist = withPlanner(state, edits, progress, planner -> {
            List<PlannedFix> fixes = planner.fix(edits.keySet());
            Checklist made =
                    planner.checklist(true, fixes.stream().map(PlannedFix::fix).toList());
            try (FixCommits commits = new FixCommits(repository)) {
                for (PlannedFix fix : fixes) {
                    commits.add(fix);
                }
                commits.requireReplaceable();
                new ChecklistRecord(stored.upgrade(), false, commits.tip(), "", stored.done(), made).save(repository);
                commits.publish("Fixing the project's code", progress);
            }
            return made;
        });
        keep(state, reading.state(edits), checklist);
        // Reopening a conflict takes the fixes off the branch; the user's choices among them still hold.
        for (Fix earlier : stored.fixes()) {
            if (checklist.fixes().stream().anyMatch(fix -> fix.id().equals(earlier.id()) && fix.on() != earlier.on())) {
                switchFix(state, earlier.id(), earlier.on(), progress);
            }
        }
        return current(state, progress);
    }

    /** Adds a commit that makes a fix or takes it back. For a setting, on means that its old value is kept. */
    public Checklist switchFix(String id, boolean on, Progress progress) {
        return committed("switch the fix", state -> {
            switchFix(state, id, on, progress);
            return current(state, progress);
        });
    }

    private void switchFix(PatchState state, String id, boolean on, Progress progress) throws IOException {
        ChecklistRecord stored = ChecklistRecord.of(state);
        Fix fix = fix(state, stored, id);
        if (fix.on() != on) {
            try (FixCommits commits = new FixCommits(state.repository())) {
                commits.add(fix.switched(on));
                commits.requireReplaceable();
                commits.publish(on ? "Making a fix" : "Taking a fix back", progress);
            }
        }
    }

    /** What a fix changes, file by file, for showing only. */
    public List<PlannedChange> diffs(String id) {
        return committed("read the fix", state -> {
            Map<String, byte[]> blobs = new HashMap<>();
            List<Fix.Version> files = fix(state, ChecklistRecord.of(state), id).files();
            for (Fix.Version file : files) {
                for (String blob :
                        file.without() == null ? List.of(file.with()) : List.of(file.with(), file.without())) {
                    blobs.put(blob, FixCommits.blob(state.repository(), blob).bytes());
                }
            }
            return files.stream()
                    .map(file -> file.change(project, blob -> requireNonNull(blobs.get(blob))))
                    .toList();
        });
    }

    /** Ticks an item under attention off, or opens it again. */
    public Checklist tick(String id, boolean done, Progress progress) {
        return committed("tick the item", state -> {
            if (current(state, progress).attention().stream()
                    .noneMatch(item -> item.id().equals(id))) {
                throw new StokerException(
                        "Nothing under attention has the id " + id + ".", "See the ids with stoker patch --status.");
            }
            ChecklistRecord stored = ChecklistRecord.of(state);
            Set<String> ticked = new TreeSet<>(stored.done());
            ticked.remove(id);
            if (done) {
                ticked.add(id);
            }
            new ChecklistRecord(
                            stored.upgrade(),
                            stored.filesOnly(),
                            stored.fixedAt(),
                            stored.state(),
                            List.copyOf(ticked),
                            stored.checklist())
                    .save(state.repository());
            return current(state, progress);
        });
    }

    /** The edit that gives moved settings their new names in {@code .env}, which git does not track. Its diff masks secrets. */
    public Optional<PlannedChange> planEnvEdit(Progress progress) {
        return committed("read .env", state -> {
            CodeReading reading = new CodeReading(project, state.repository());
            Path file = project.root().resolve(reading.envPath());
            Optional<byte[]> bytes = Files.isRegularFile(file) ? SafeFiles.read(file) : Optional.empty();
            if (bytes.isEmpty()) {
                return Optional.empty();
            }
            TextFile env = TextFile.decode(bytes.get());
            List<Edit> edits =
                    withPlanner(state, Map.of(), progress, planner -> planner.envProblems(env.text())).stream()
                            .flatMap(problem -> problem.edits().stream())
                            .toList();
            return Optional.of(new PlannedChange(
                            file,
                            reading.envPath(),
                            bytes.get(),
                            env.withText(Edit.applyAll(env.text(), edits)),
                            SecretNames::maskLine))
                    .filter(change -> !change.isEmpty());
        });
    }

    /** The files that were edited since the upgrade's last commit. */
    public List<String> uncommittedEdits() {
        return committed(
                "look for edits",
                state -> isCheckedOut(state)
                        ? List.copyOf(new CodeReading(project, state.repository())
                                .uncommitted()
                                .keySet())
                        : List.of());
    }

    /**
     * Makes edits part of the upgrade: of its commit while that is not made, and in one of their own afterwards. Files
     * that git ignores, or that are still in conflict, are passed over.
     */
    public void commitEdits(Collection<String> paths, Progress progress) {
        use("commit the edits", state -> {
            ProjectRepository repository = state.repository();
            SortedMap<String, Optional<byte[]>> edits = new CodeReading(project, repository).uncommitted();
            edits.keySet().retainAll(paths);
            edits.keySet().removeAll(state.status().open());
            if (!edits.isEmpty() && state.phase() == Phase.RESOLVING) {
                try (LockedIndex index = LockedIndex.take(repository)) {
                    index.stage(repository.gitPaths(edits.keySet()));
                }
            } else if (!edits.isEmpty()) {
                try (FixCommits commits =
                        new FixCommits(state.require(Phase.COMMITTED).repository())) {
                    commits.commit(
                            "Edit " + (edits.size() == 1 ? edits.firstKey() : edits.size() + " files")
                                    + " for the upgrade\n",
                            edits);
                    commits.publish("Committing your edits", progress);
                }
            }
            return true;
        });
    }

    private Checklist current(PatchState state, Progress progress) throws IOException {
        Optional<String> obstacle = obstacle(state);
        if (obstacle.isPresent()) {
            CodeNote note =
                    new CodeNote("app", 1, "not-checked", "Your own code was not checked, because " + obstacle.get());
            return new Checklist(
                    false,
                    List.of(),
                    List.of(new Attention("not-checked", note, false, false, false)),
                    null,
                    List.of());
        }
        ChecklistRecord stored = ChecklistRecord.of(state);
        CodeReading reading = new CodeReading(project, state.repository());
        Map<String, Optional<byte[]>> edits = isCheckedOut(state) ? reading.uncommitted() : Map.of();
        String now = reading.state(edits);
        Checklist checklist = stored.checklist();
        if (checklist == null || !stored.state().equals(now)) {
            boolean made = hasFixes(state, stored);
            List<Fix> fixes = made ? asOnBranch(state, stored) : List.of();
            checklist = withPlanner(state, edits, progress, planner -> planner.checklist(made, fixes));
            if (made || stored.fixes().isEmpty()) {
                keep(state, now, checklist);
            }
        }
        return checklist.with(
                checklist.fixes(),
                checklist.attention().stream()
                        .map(item -> item.ticked(stored.done().contains(item.id())))
                        .toList());
    }

    /** The branch itself says which fixes are on, so that an interruption cannot make the list disagree with it. */
    private static List<Fix> asOnBranch(PatchState state, ChecklistRecord stored) throws IOException {
        Map<String, Boolean> switches = new HashMap<>();
        for (RevCommit commit :
                state.repository().commits().only(tip(state), state.journal().start(), Integer.MAX_VALUE)) {
            UpgradeRecord.fixIn(commit.getFullMessage())
                    .ifPresent(id ->
                            switches.putIfAbsent(id, !commit.getShortMessage().startsWith(FixCommits.TAKEN_BACK)));
        }
        return stored.fixes().stream()
                .map(fix -> fix.switched(switches.getOrDefault(fix.id(), false)))
                .toList();
    }

    private static void keep(PatchState state, String now, Checklist checklist) {
        ChecklistRecord stored = ChecklistRecord.of(state);
        new ChecklistRecord(stored.upgrade(), stored.filesOnly(), stored.fixedAt(), now, stored.done(), checklist)
                .save(state.repository());
    }

    private static Fix fix(PatchState state, ChecklistRecord stored, String id) throws IOException {
        return (hasFixes(state, stored) ? asOnBranch(state, stored) : List.<Fix>of())
                .stream()
                        .filter(fix -> fix.id().equalsIgnoreCase(id))
                        .findFirst()
                        .orElseThrow(() -> new StokerException(
                                "This upgrade has no fix or setting called " + id + ".",
                                "See their names with stoker patch --status."));
    }

    private static boolean hasFixes(PatchState state, ChecklistRecord stored) throws IOException {
        String fixedAt = stored.fixedAt();
        return fixedAt != null
                && state.repository().reader().has(ObjectId.fromString(fixedAt))
                && state.repository().commits().contains(tip(state), fixedAt);
    }

    private static String tip(PatchState state) throws IOException {
        return requireNonNull(state.repository().refs().commitOf(PatchBranches.PATCHES));
    }

    private static boolean isCheckedOut(PatchState state) throws IOException {
        return PatchBranches.PATCHES.equals(state.repository().refs().currentBranch());
    }

    /** Why the releases cannot be read. Looking at an upgrade never downloads them. */
    private Optional<String> obstacle(PatchState state) throws IOException {
        FrameworkLocation location = state.journal().location();
        if (!FrameworkRepository.isAvailableOffline(home, location)) {
            return Optional.of("CodeIgniter's releases are not downloaded. Download them with stoker doctor -v "
                    + state.journal().to().name() + ".");
        }
        try (FrameworkRepository framework = FrameworkRepository.open(home, location, Progress.NONE)) {
            return target(state, framework).isPresent()
                    ? Optional.empty()
                    : Optional.of(
                            location + " has no release " + state.journal().to().name() + ".");
        } catch (StokerException gone) {
            return Optional.of(gone.getMessage());
        }
    }

    private static Optional<Release> target(PatchState state, FrameworkRepository framework) throws IOException {
        Release to = state.journal().to();
        return framework.find(to.version().isPresent() ? to.name() : to.commit());
    }

    private <T> T withPlanner(
            PatchState state, Map<String, Optional<byte[]>> edits, Progress progress, Reading<T> reading)
            throws IOException {
        Journal journal = state.journal();
        try (FrameworkRepository framework = FrameworkRepository.open(home, journal.location(), progress)) {
            return reading.with(new CodeReading(project, state.repository())
                    .planner(
                            framework,
                            journal.from(),
                            target(state, framework).orElse(journal.to()),
                            journal.start(),
                            tip(state),
                            edits,
                            progress));
        }
    }

    private <T> T committed(String attempt, Action<T> action) {
        return use(attempt, state -> action.on(state.require(Phase.COMMITTED)));
    }

    private <T> T use(String attempt, Action<T> action) {
        return RepositoryLock.use(
                project.root(),
                attempt,
                repository -> action.on(PatchState.find(repository).orElseThrow(Patch::none)));
    }
}
