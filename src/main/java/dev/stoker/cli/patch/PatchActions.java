package dev.stoker.cli.patch;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.run.Author;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.Preflight;
import dev.stoker.patch.run.Side;
import dev.stoker.patch.run.SystemReplacement;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.Project;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What {@code stoker patch} does. Each action prints its result and returns the exit status. */
final class PatchActions {
    private final Terminal terminal;
    private final Project project;
    private final Upgrader upgrader;
    private final Patch patch;
    private final PatchReport report;
    private final ChecklistActions checklist;
    private final Progress progress;
    private final boolean yes;

    PatchActions(
            Terminal terminal,
            StokerHome home,
            Project project,
            PatchReport report,
            ChecklistActions checklist,
            boolean yes) {
        this.checklist = checklist;
        this.terminal = terminal;
        this.project = project;
        this.upgrader = new Upgrader(home, project);
        this.patch = upgrader.patch();
        this.report = report;
        this.progress = terminal.progress();
        this.yes = yes;
    }

    /** Exits as the real run would. */
    int dryRun(PatchRequest request, boolean diffs) {
        PatchPlan plan = plan(request);
        report.plan(plan, "planned").defaults(plan.changedDefaults());
        if (diffs) {
            report.diffs(plan.files(), plan::diff);
        }
        boolean sound = checklist.preview(plan, diffs);
        report.next("Nothing was changed.").print();
        Preflight.refuseIfAny(upgrader.obstacles(plan));
        return !sound || plan.files().stream().anyMatch(file -> file.conflict() != null)
                ? ExitStatus.NEEDS_ATTENTION
                : ExitStatus.DONE;
    }

    /** @param forFixes whether to make the branch even if there is nothing to merge */
    int start(PatchRequest request, Author author, boolean forFixes) {
        PatchPlan plan = plan(request);
        if (plan.isEmpty() && !forFixes) {
            Preflight.refuseIfAny(upgrader.obstacles(plan));
            report.plan(plan, "up-to-date");
            boolean sound = checklist.preview(plan, false);
            report.next("There is nothing to merge.").print();
            return sound ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
        }
        PatchStatus started = upgrader.start(plan, author, progress);
        checklist.noteOptions();
        return started.open().isEmpty() ? commit(author) : show(started, Map.of());
    }

    private PatchPlan plan(PatchRequest request) {
        PatchPlan plan = upgrader.plan(request, progress);
        plan.notes().forEach(terminal.err()::println);
        return plan;
    }

    int status(boolean diffs) {
        PatchStatus status = current();
        report.defaults(patch.changedDefaults());
        if (diffs) {
            report.diffs(status.files(), patch::diff);
            checklist.showDiffs(status);
        }
        return show(status, Map.of());
    }

    boolean isInProgress() {
        return patch.status().isPresent();
    }

    boolean isCommitted() {
        return patch.status()
                .filter(status -> status.phase() == Phase.COMMITTED)
                .isPresent();
    }

    int choose(List<String> ours, List<String> theirs) {
        Map<String, Side> choices = new LinkedHashMap<>();
        ours.forEach(path -> choices.put(normalised(path), Side.OURS));
        theirs.forEach(path -> choices.put(normalised(path), Side.THEIRS));
        Set<String> open = current().open();
        for (String path : choices.keySet()) {
            if (!open.contains(path)) {
                throw new StokerException(
                        path + " is not in conflict.", "See the files that are with stoker patch --status.");
            }
        }
        choices.forEach(patch::choose);
        return show(current(), Map.of());
    }

    private String normalised(String path) {
        return project.display(project.root().resolve(path).normalize());
    }

    int check() {
        PhpLint lint = PhpLint.find()
                .orElseThrow(() -> new StokerException("PHP is not on the PATH.", "Install it to run php -l."));
        PhpLint.Report checked = lint.check(project, current(), progress);
        report.lint(checked).print();
        return checked.problems().isEmpty() ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
    }

    int proceed(Author author) {
        Phase before = current().phase();
        tellIfRescued(patch.resume(progress));
        Optional<PatchStatus> status = patch.status();
        if (status.isEmpty() && before == Phase.INTERRUPTED) {
            report.state("ended")
                    .next("The interrupted step is done, and it ended the upgrade.")
                    .print();
            return ExitStatus.DONE;
        }
        Phase phase = status.orElseThrow(Patch::none).phase();
        checklist.noteOptions();
        if (phase == Phase.COMMITTED) {
            checklist.complete();
            return show(current(), Map.of());
        }
        Map<String, String> doubts = patch.acceptEdited();
        return doubts.isEmpty() ? commit(author) : show(current(), doubts);
    }

    private int commit(Author author) {
        patch.commit(author, progress);
        checklist.complete();
        PatchStatus status = current();
        int exit = show(status, Map.of());
        if (terminal.interactive() && !yes && !report.isJson()) {
            offerTheRest(status);
        }
        return exit;
    }

    private void offerTheRest(PatchStatus status) {
        patch.planSystemReplacement(progress).ifPresent(replacement -> {
            replacement.warning().ifPresent(terminal.err()::println);
            if (terminal.agrees("Replace " + replacement.folder() + "/ with " + status.to() + " too?")) {
                patch.replaceSystem(replacement, progress);
            }
        });
        if (status.userBranch() != null
                && terminal.agrees("Merge tatter/patches into " + status.userBranch() + " now?")) {
            patch.mergeIntoUserBranch(progress);
            terminal.out().println("Merged into " + status.userBranch() + ".");
        }
    }

    int replaceSystem() {
        SystemReplacement replacement = patch.planSystemReplacement(progress)
                .orElseThrow(
                        () -> new StokerException(
                                "There is no system/ to replace.",
                                "It takes a manual install whose system/ is in git and differs from the target's, and a committed upgrade on tatter/patches."));
        replacement.warning().ifPresent(warning -> {
            terminal.err().println(warning);
            terminal.confirm("Replace " + replacement.folder() + "/ all the same?", yes);
        });
        patch.replaceSystem(replacement, progress);
        report.next("Replaced " + replacement.files().size() + " files in " + replacement.folder() + "/.");
        return show(current(), Map.of());
    }

    int merge() {
        PatchStatus status = current();
        Optional<String> composer = patch.composerCommand();
        boolean sound = checklist.showOpenItems(status);
        patch.mergeIntoUserBranch(progress);
        report.ended(status, "merged")
                .next("Merged into " + status.userBranch() + ".")
                .composer(composer)
                .print();
        return sound ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
    }

    int abort() {
        PatchStatus status = current();
        if (status.phase() == Phase.COMMITTED) {
            terminal.confirm("The upgrade is committed on tatter/patches. Drop it?", yes);
        }
        tellIfRescued(patch.abort(progress));
        report.ended(status, "aborted").next("The upgrade is aborted.").print();
        return ExitStatus.DONE;
    }

    private int show(PatchStatus status, Map<String, String> doubts) {
        Map<String, List<String>> reasons = new LinkedHashMap<>();
        for (String path : status.open()) {
            reasons.put(path, reasons(path, doubts));
        }
        report.status(status, reasons);
        boolean sound = checklist.show(status);
        switch (status.phase()) {
            case INTERRUPTED -> report.next("The upgrade was interrupted. Run stoker patch --continue, or --abort.");
            case ABANDONED ->
                report.next("The upgrade was aborted with git. Run stoker patch --abort to return to your branch.");
            case RESOLVING ->
                report.next(
                        status.open().isEmpty()
                                ? "No conflict is left. Commit with stoker patch --continue."
                                : "Settle the conflicts in the window, in an editor, or with --ours FILE or --theirs FILE.\n"
                                        + "Then run stoker patch --continue, or give up with stoker patch --abort.");
            case COMMITTED -> {
                report.next(
                        "The upgrade is committed on tatter/patches. Review it with stoker patch --status, and merge it with stoker patch --merge.");
                if (project.framework()
                        .filter(found -> found.manual() && !found.version().equals(status.to()))
                        .isPresent()) {
                    report.next("Before merging, replace system/ with stoker patch --replace-system.");
                }
                report.composer(patch.composerCommand());
            }
        }
        report.print();
        return sound && status.open().isEmpty() && status.phase() != Phase.INTERRUPTED
                ? ExitStatus.DONE
                : ExitStatus.NEEDS_ATTENTION;
    }

    /** Why a file is still open: the reason for each of its conflicts, or what is wrong with the user's edit. */
    private List<String> reasons(String path, Map<String, String> doubts) {
        List<String> conflicts = new MergedText(patch.conflict(path).chunks(), List.of())
                .conflicts().stream().map(Chunk.Conflict::reason).distinct().toList();
        return conflicts.isEmpty() ? Stream.ofNullable(doubts.get(path)).toList() : conflicts;
    }

    private void tellIfRescued(boolean rescued) {
        if (rescued) {
            report.next("Your work on it is kept in " + PatchBranches.RESCUED + " (see git show "
                    + PatchBranches.RESCUED + ").");
        }
    }

    private PatchStatus current() {
        return patch.status().orElseThrow(Patch::none);
    }
}
