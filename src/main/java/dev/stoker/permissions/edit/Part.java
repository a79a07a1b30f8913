package dev.stoker.permissions.edit;

import java.util.List;

/** A part of the rules that is stored, and may be read-only, on its own. */
public enum Part {
    DEFAULT_GROUP("defaultGroup"),
    GROUPS("groups"),
    PERMISSIONS("permissions"),
    MATRIX("matrix"),
    /** The settings of Permits, by table name or {@link Draft#DEFAULTS}. */
    TABLES("settings");

    public static final List<Part> OF_AUTH_GROUPS = List.of(DEFAULT_GROUP, GROUPS, PERMISSIONS, MATRIX);

    private final String property;

    Part(String property) {
        this.property = property;
    }

    public String property() {
        return property;
    }
}
