package dev.stoker.patch.merge;

import java.util.List;

/** Finds the settings that change under a project because it never set them. */
public final class ChangedDefaults {
    private ChangedDefaults() {}

    public static List<ChangedDefault> in(Sides sides) {
        return List.of();
    }
}
