package dev.stoker.cli.patch;

import static java.util.Objects.requireNonNull;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checklist.ChecklistMarkdown;
import dev.stoker.patch.checklist.ChecklistPreview;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.patch.checklist.UpgradeChecklist;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.patch.verify.PageAddress;
import dev.stoker.patch.verify.Verification;
import dev.stoker.patch.verify.Verifier;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The part of {@code stoker patch} that follows the merge: fixes, things to look at, and Verify. */
final class ChecklistActions {
    private final Terminal terminal;
    private final Upgrader upgrader;
    private final UpgradeChecklist checklist;
    private final Verifier verifier;
    private final VerifyReport verifyReport;
    private final PatchReport report;
    private final Options options;
    private final Progress progress;

    record Options(boolean filesOnly, boolean strict, boolean verify, List<String> addresses) {}

    ChecklistActions(Terminal terminal, StokerHome home, Project project, PatchReport report, Options options) {
        this.terminal = terminal;
        this.upgrader = new Upgrader(home, project);
        this.checklist = upgrader.checklist();
        this.verifier = new Verifier(home, project);
        this.verifyReport = new VerifyReport(terminal, home, project);
        this.report = report;
        this.options = options;
        this.progress = terminal.progress();
    }

    /** Comes first, so that a refusal leaves everything as it was. */
    void askForConsent() {
        if (options.verify()) {
            options.addresses().forEach(PageAddress::parse);
            verifyReport.askForConsent();
        }
    }

    void noteOptions() {
        if (options.filesOnly()) {
            checklist.stopAtMerge();
        }
    }

    void complete() {
        checklist.complete(progress);
    }

    void decide(boolean fix, List<String> off, List<String> on, List<String> done, boolean env) {
        if (fix) {
            checklist.makeFixes(progress);
        }
        off.forEach(id -> checklist.switchFix(id, false, progress));
        on.forEach(id -> checklist.switchFix(id, true, progress));
        done.forEach(id -> checklist.tick(id, true, progress));
        if (env) {
            Optional<PlannedChange> change = checklist.planEnvEdit(progress);
            change.ifPresent(PlannedChange::apply);
            report.next(change.map(PlannedChange::format).orElse(".env needs no change."));
        }
    }

    /** Adds what a plan means for the project's code to the report. False if that asks for exit status 1. */
    boolean preview(PatchPlan plan, boolean diffs) {
        if (options.filesOnly() && !options.strict()) {
            return true;
        }
        ChecklistPreview preview = upgrader.preview(plan, progress);
        report.add(ChecklistReport.json(preview.checklist()), ChecklistReport.lines(preview.checklist(), true));
        if (plan.isEmpty() && preview.checklist().open().stream().anyMatch(Attention::fixable)) {
            report.next("Stoker can fix some of this on a branch: run stoker patch --fix.");
        }
        if (diffs) {
            addDiffs(preview.checklist(), id -> preview.diffs().getOrDefault(id, List.of()));
        }
        return !options.strict() || preview.checklist().open().isEmpty();
    }

    void showDiffs(PatchStatus status) {
        if (status.phase() == Phase.COMMITTED) {
            addDiffs(checklist.read(progress), checklist::diffs);
        }
    }

    private void addDiffs(Checklist list, Function<String, List<PlannedChange>> diffsOf) {
        Map<String, String> diffs = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        for (Fix fix : list.fixes().stream().filter(Fix::on).toList()) {
            String diff =
                    diffsOf.apply(fix.id()).stream().map(PlannedChange::format).collect(Collectors.joining());
            diffs.put(fix.id(), diff);
            lines.add("\n=== " + fix.id() + ": " + fix.title() + "\n" + diff.stripTrailing());
        }
        report.add(Map.of("fixDiffs", diffs), lines);
    }

    /** Adds the checklist of the upgrade in progress to the report. False if it asks for exit status 1. */
    boolean show(PatchStatus status) {
        if (status.phase() != Phase.COMMITTED) {
            List<Fix> settings = status.phase() == Phase.RESOLVING ? checklist.plannedBehaviour(progress) : List.of();
            Checklist planned = new Checklist(false, settings, List.of(), null, List.of());
            report.add(ChecklistReport.json(planned), ChecklistReport.lines(planned, true));
            report.add(
                    Map.of("fixes", List.of()),
                    List.of("\nYour own code is checked and fixed when the merge is committed."));
            return true;
        }
        Checklist list = checklist.read(progress);
        report.add(ChecklistReport.json(list), ChecklistReport.lines(list, false));
        long failing = list.open().stream().filter(Attention::breaks).count();
        if (failing > 0) {
            report.next("The application does not work yet: "
                    + (failing == 1 ? "1 place fails" : failing + " places fail") + " on " + status.to() + ".");
        }
        if (!list.fixesMade()) {
            report.next("Your own code was not changed. Stoker makes the fixes that it knows with stoker patch --fix.");
        }
        if (list.open().stream().anyMatch(Attention::isAboutEnv)) {
            report.next("Add the new names of moved settings to .env with stoker patch --fix-env.");
        }
        return showVerification() && (!options.strict() || list.open().isEmpty());
    }

    /** The checklist ends with the upgrade, so what is still open is said once more. False if that asks for exit status 1. */
    boolean showOpenItems(PatchStatus status) {
        if (status.phase() != Phase.COMMITTED) {
            return true;
        }
        Checklist open = new Checklist(true, List.of(), checklist.read(progress).open(), null, List.of());
        report.add(
                Map.of("attention", requireNonNull(ChecklistReport.json(open).get("attention"))),
                ChecklistReport.lines(open, true));
        report.next(verifier.last()
                .map(Verification::summary)
                .orElse(String.join(" ", Verification.NOT_CHECKED_WITHOUT_PHP)));
        return !options.strict() || open.attention().isEmpty();
    }

    private boolean showVerification() {
        Optional<Verification> result =
                options.verify() ? Optional.of(verifier.verify(options.addresses(), progress)) : verifier.last();
        if (result.isEmpty()) {
            report.next(
                    String.join(" ", Verification.NOT_CHECKED_WITHOUT_PHP) + " Run stoker patch --verify for that.");
            return true;
        }
        report.add(
                Map.of("verification", VerifyReport.json(result.get())),
                List.of("\n" + String.join("\n", VerifyReport.lines(result.get()))));
        return !options.verify()
                || (options.strict()
                        ? result.get().passed()
                        : result.get().failures().isEmpty());
    }

    int markdown() {
        PatchStatus status = upgrader.patch().status().orElseThrow(Patch::none);
        terminal.out()
                .print(ChecklistMarkdown.of(
                        status, checklist.read(progress), upgrader.patch().composerCommand(), verifier.last()));
        return ExitStatus.DONE;
    }
}
