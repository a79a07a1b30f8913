package dev.stoker.ui.permissions;

import dev.stoker.permissions.rules.Policy;
import org.kordamp.ikonli.feather.Feather;

/** The lines of the tab's side bar. */
enum Entry {
    MATRIX("Matrix", Feather.GRID),
    LEVELS("Tables", Feather.DATABASE),
    MODES("Models", Feather.DATABASE),
    PERMITS("Group permits", Feather.KEY),
    USERS("Users", Feather.USERS),
    WHY("Why?", Feather.HELP_CIRCLE),
    FINDINGS("Findings", Feather.ALERT_CIRCLE);

    private final String title;
    private final Feather icon;

    Entry(String title, Feather icon) {
        this.title = title;
        this.icon = icon;
    }

    String title() {
        return title;
    }

    Feather icon() {
        return icon;
    }

    boolean appliesTo(Policy policy) {
        return switch (this) {
            case MATRIX -> policy.hasRoles();
            case LEVELS -> policy.guards().usesLevels();
            case MODES, PERMITS -> policy.guards().usesModes();
            case USERS, WHY, FINDINGS -> true;
        };
    }
}
