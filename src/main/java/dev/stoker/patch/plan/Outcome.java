package dev.stoker.patch.plan;

import java.util.Locale;

/** What an upgrade does to one file. Scripts see {@link #jsonName()}, so names never change. */
public enum Outcome {
    CONFLICT("needs you", "You and CodeIgniter disagree."),
    RESOLVED("resolved for you", "Both changed the same place, and a rule settled it."),
    KEPT_DELETED("stays deleted", "CodeIgniter changed a file that you do not have."),
    MERGED("merged", "Both changed it, in different places."),
    UPDATED("updated", "Only CodeIgniter changed it."),
    ADDED("added", "It is new in CodeIgniter."),
    DELETED("deleted", "CodeIgniter removed it, and you never changed it."),
    UNCHANGED("already up to date", "Your file needs no change.");

    private final String label;
    private final String explanation;

    Outcome(String label, String explanation) {
        this.label = label;
        this.explanation = explanation;
    }

    public String label() {
        return label;
    }

    public String explanation() {
        return explanation;
    }

    public String jsonName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
