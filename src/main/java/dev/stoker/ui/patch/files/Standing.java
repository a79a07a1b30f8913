package dev.stoker.ui.patch.files;

import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import java.util.EnumSet;
import org.kordamp.ikonli.feather.Feather;

/** Where a file stands in an upgrade, in the order of the file list. */
public enum Standing {
    OPEN(Outcome.CONFLICT, Feather.ALERT_CIRCLE, "warning"),
    SETTLED("settled by you", "This file was in conflict, and you have settled it.", Feather.CHECK_CIRCLE, "success"),
    RESOLVED(Outcome.RESOLVED, Feather.ZAP, "accent"),
    KEPT_DELETED(Outcome.KEPT_DELETED, Feather.SLASH, "neutral"),
    MERGED(Outcome.MERGED, Feather.GIT_MERGE, "success"),
    UPDATED(Outcome.UPDATED, Feather.ARROW_UP_CIRCLE, "neutral"),
    ADDED(Outcome.ADDED, Feather.PLUS_CIRCLE, "neutral"),
    DELETED(Outcome.DELETED, Feather.MINUS_CIRCLE, "neutral"),
    UNCHANGED(Outcome.UNCHANGED, Feather.CHECK, "neutral");

    final String label;
    final String explanation;
    final Feather icon;
    final String tone;

    Standing(Outcome outcome, Feather icon, String tone) {
        this(outcome.label(), outcome.explanation(), icon, tone);
    }

    Standing(String label, String explanation, Feather icon, String tone) {
        this.label = label;
        this.explanation = explanation;
        this.icon = icon;
        this.tone = tone;
    }

    static Standing of(PatchFile file, boolean open) {
        return switch (file.outcome()) {
            case CONFLICT -> open ? OPEN : SETTLED;
            case RESOLVED -> RESOLVED;
            case KEPT_DELETED -> KEPT_DELETED;
            case MERGED -> MERGED;
            case UPDATED -> UPDATED;
            case ADDED -> ADDED;
            case DELETED -> DELETED;
            case UNCHANGED -> UNCHANGED;
        };
    }

    /** Whether there are two sides to put before the user. */
    public boolean canReopen() {
        return EnumSet.of(SETTLED, RESOLVED, KEPT_DELETED, MERGED, UPDATED).contains(this);
    }
}
