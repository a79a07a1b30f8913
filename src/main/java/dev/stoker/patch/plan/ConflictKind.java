package dev.stoker.patch.plan;

import dev.stoker.patch.git.FileContent;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a file needs the user. */
public enum ConflictKind {
    TEXT("You and CodeIgniter changed the same lines."),
    BOTH_ADDED("You and CodeIgniter each added a file of this name."),
    DELETED_BY_FRAMEWORK("CodeIgniter removed this file, but you have changed it."),
    DELETED_BY_PROJECT("You deleted this file, but CodeIgniter has changed it."),
    BINARY("You and CodeIgniter both changed this file, and it is not text that could be merged.");

    private final String explanation;

    ConflictKind(String explanation) {
        this.explanation = explanation;
    }

    public static ConflictKind of(
            @Nullable FileContent base, @Nullable FileContent ours, @Nullable FileContent theirs) {
        if (theirs == null) {
            return DELETED_BY_FRAMEWORK;
        }
        if (ours == null && base != null) {
            return DELETED_BY_PROJECT;
        }
        if (!theirs.isText() || (ours != null && !ours.isText()) || (base != null && !base.isText())) {
            return BINARY;
        }
        return base == null && ours != null ? BOTH_ADDED : TEXT;
    }

    public String explanation() {
        return explanation;
    }

    /** Whether the file can be merged line by line. Every kind can be settled by choosing a side. */
    public boolean editable() {
        return this == TEXT || this == BOTH_ADDED;
    }

    public String jsonName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
