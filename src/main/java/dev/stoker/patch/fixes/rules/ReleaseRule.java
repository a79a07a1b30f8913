package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Impact;
import dev.stoker.patch.fixes.Problem;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import java.util.List;

/** An entry of the catalog, with the words and weight of the problems that it reports. */
record ReleaseRule(String id, CatalogEntry entry, Impact impact, String message) {

    Problem at(CodeSite site, List<Edit> edits) {
        return site.problem(id, impact, message, edits);
    }

    Problem flag(CodeSite site) {
        return at(site, List.of());
    }

    /** For a place that may or may not be what the rule is about. */
    Problem unsure(CodeSite site) {
        return site.problem(id, Impact.CHECK, message + UpgradeCode.UNSURE, List.of());
    }
}
