package dev.stoker.patch.checklist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an upgrade means for the project's own code.
 *
 * @param fixesMade false after an upgrade of the files alone, when what could be fixed is under attention
 * @param fixes in the order of their commits
 * @param attention what is sure to break comes first
 * @param requirements one sentence on the PHP that the release needs
 * @param notChecked what Stoker could not look at, in whole sentences
 */
public record Checklist(
        boolean fixesMade,
        List<Fix> fixes,
        List<Attention> attention,
        @Nullable String requirements,
        List<String> notChecked) {

    /** The fixes to code, stock files and Composer's files. */
    public List<Fix> codeFixes() {
        return fixes.stream().filter(fix -> fix.setting() == null).toList();
    }

    /** The settings whose defaults changed, the weightiest first. */
    public List<Fix> behaviour() {
        return fixes.stream().filter(fix -> fix.setting() != null).toList();
    }

    /** What has not been ticked off. */
    public List<Attention> open() {
        return attention.stream().filter(item -> !item.done()).toList();
    }

    /** Every place that a fix which is on has changed. */
    public List<CodeNote> fixedPlaces() {
        return fixes.stream()
                .filter(Fix::on)
                .flatMap(fix -> fix.places().stream())
                .toList();
    }

    Checklist with(List<Fix> newFixes, List<Attention> newAttention) {
        return new Checklist(fixesMade, newFixes, newAttention, requirements, notChecked);
    }
}
