package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import java.util.List;

/** An entry of the catalog, with the words and weight of the problems that it reports. */
record ReleaseRule(String id, CatalogEntry entry, Risk risk, String message) {

    CodeProblem at(CodeSite site, List<Edit> edits) {
        return site.problem(id, risk, message, edits);
    }

    CodeProblem flag(CodeSite site) {
        return at(site, List.of());
    }

    /** Flags a place, with this subject put in for the word NAME in the message. */
    CodeProblem about(CodeSite site, String subject) {
        return site.problem(id, risk, message.replace("NAME", subject), List.of());
    }

    /** For a place that may or may not be what the rule is about. */
    CodeProblem unsure(CodeSite site) {
        return site.problem(id, Risk.CHECK, message + UpgradeCode.UNSURE, List.of());
    }
}
