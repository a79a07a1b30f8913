package dev.stoker.ui.patch.model;

import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Everything that the steps after the merge show, as it was last read.
 *
 * @param edits the files that were edited since the upgrade's last commit
 * @param oldSystem the folder of a manual install, while it still holds another release
 */
public record ChecklistReading(
        Checklist checklist,
        List<String> edits,
        Optional<String> oldSystem,
        Optional<String> composerCommand,
        Optional<Verification> verification) {

    /** The open items that are sure to fail. */
    public List<Attention> failing() {
        return checklist.open().stream().filter(Attention::breaks).toList();
    }

    /** An outdated failure counts too: only a new verification can show that it is gone. */
    public boolean verifyFailed() {
        return verification.filter(last -> !last.failures().isEmpty()).isPresent();
    }

    /** Why the application is known not to work, in whole sentences. While there is a reason, nothing may look finished. */
    public List<String> breakages() {
        List<String> reasons = new ArrayList<>();
        int places = failing().size();
        if (places > 0) {
            reasons.add(Words.count(places, "place") + " in your project will fail on the new release.");
        }
        oldSystem.ifPresent(
                folder -> reasons.add(folder + "/ still holds the old framework, and the new files do not run on it."));
        if (verifyFailed()) {
            reasons.add(Words.count(verification.orElseThrow().failures().size(), "check")
                    + " failed when the application was last verified.");
        }
        return reasons;
    }

    public boolean isBroken() {
        return !breakages().isEmpty();
    }

    /** What nobody has looked at, in whole sentences. */
    public List<String> notChecked() {
        List<String> sentences = new ArrayList<>(checklist.notChecked());
        sentences.addAll(verification
                .filter(Verification::isCurrent)
                .map(Verification::notChecked)
                .orElse(Verification.NOT_CHECKED_WITHOUT_PHP));
        return sentences;
    }

    ChecklistReading with(Checklist newer) {
        return new ChecklistReading(newer, edits, oldSystem, composerCommand, verification);
    }
}
