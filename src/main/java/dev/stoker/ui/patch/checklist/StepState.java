package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.patch.files.UpgradeFiles;
import dev.stoker.ui.patch.model.ChecklistModel;
import dev.stoker.ui.patch.model.ChecklistReading;
import java.util.List;
import java.util.Optional;
import org.kordamp.ikonli.feather.Feather;

/** How one step stands, as an icon and a few words. The tone only repeats what those say. */
record StepState(Feather icon, String tone, String text) {

    static StepState ofConflicts(UpgradeFiles files) {
        long settled =
                files.all().stream().filter(file -> file.conflict() != null).count();
        return files.open().isEmpty()
                ? clear(settled == 0 ? "none" : settled + " settled")
                : open(Words.count(files.open().size(), "file"));
    }

    /** For the steps that follow the merge. */
    static StepState of(UpgradeStep step, ChecklistModel.State state, boolean planned) {
        if (state instanceof ChecklistModel.Checked checked) {
            ChecklistReading reading = checked.reading();
            return switch (step) {
                case FIXES -> ofFixes(reading.checklist(), planned);
                case BEHAVIOUR -> ofBehaviour(reading.checklist());
                case ATTENTION -> ofAttention(reading.checklist());
                case COMPOSER -> ofComposer(reading, planned);
                case VERIFY -> planned ? later("later") : ofVerify(reading.verification());
                case CONFLICTS -> throw new IllegalArgumentException("The files tell how the conflicts stand");
            };
        }
        if (state instanceof ChecklistModel.Waiting || (planned && step == UpgradeStep.VERIFY)) {
            return later("later");
        }
        return state instanceof ChecklistModel.Checking
                ? new StepState(Feather.CLOCK, "neutral", "checking…")
                : new StepState(Feather.HELP_CIRCLE, "warning", "unknown");
    }

    private static StepState ofFixes(Checklist checklist, boolean planned) {
        List<Fix> fixes = FixesPage.fixesOf(checklist);
        long on = fixes.stream().filter(Fix::on).count();
        if (!checklist.fixesMade()) {
            return planned ? later("none") : open("not made");
        }
        if (fixes.isEmpty()) {
            return clear("none");
        }
        if (planned) {
            return new StepState(Feather.TOOL, "accent", fixes.size() + " planned");
        }
        return on == fixes.size()
                ? clear(on + " made")
                : new StepState(Feather.TOOL, "accent", on + " of " + fixes.size() + " on");
    }

    private static StepState ofBehaviour(Checklist checklist) {
        List<Fix> settings = checklist.behaviour();
        if (settings.isEmpty()) {
            return checklist.fixesMade() ? clear("none") : later("none");
        }
        long kept = settings.stream().filter(Fix::on).count();
        return new StepState(Feather.SLIDERS, "accent", kept + " of " + settings.size() + " kept");
    }

    private static StepState ofAttention(Checklist checklist) {
        List<Attention> items = AttentionPage.itemsOf(checklist);
        return ofOpen(items).orElse(clear(items.isEmpty() ? "none" : items.size() + " seen"));
    }

    private static StepState ofComposer(ChecklistReading reading, boolean planned) {
        if (reading.oldSystem().isPresent() && !(planned && reading.checklist().fixesMade())) {
            return failing("old system/");
        }
        return ofOpen(ComposerPage.itemsOf(reading.checklist()))
                .orElse(
                        planned
                                ? later(reading.checklist().fixesMade() ? "later" : "none open")
                                : reading.composerCommand().isPresent()
                                        ? new StepState(Feather.TERMINAL, "accent", "1 to run")
                                        : clear("none open"));
    }

    private static StepState ofVerify(Optional<Verification> verification) {
        Verification last = verification.orElse(null);
        if (last == null) {
            return later("not run");
        }
        if (!last.failures().isEmpty()) {
            return failing(last.failures().size() + " failed");
        }
        if (last.outdated()) {
            return open("out of date");
        }
        return last.passed()
                ? clear("passed")
                : open(last.changes().size() + last.notChecked().size() + " to read");
    }

    private static Optional<StepState> ofOpen(List<Attention> items) {
        List<Attention> open = items.stream().filter(item -> !item.done()).toList();
        long failing = open.stream().filter(Attention::breaks).count();
        if (failing > 0) {
            return Optional.of(failing(Words.number(failing) + (failing == 1 ? " fails" : " fail")));
        }
        return open.isEmpty() ? Optional.empty() : Optional.of(open(Words.number(open.size()) + " open"));
    }

    private static StepState clear(String text) {
        return new StepState(Feather.CHECK_CIRCLE, "success", text);
    }

    private static StepState open(String text) {
        return new StepState(Feather.ALERT_CIRCLE, "warning", text);
    }

    private static StepState failing(String text) {
        return new StepState(Feather.X_OCTAGON, "danger", text);
    }

    private static StepState later(String text) {
        return new StepState(Feather.CIRCLE, "neutral", text);
    }
}
