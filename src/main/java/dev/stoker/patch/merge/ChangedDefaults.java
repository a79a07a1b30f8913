package dev.stoker.patch.merge;

import dev.stoker.patch.merge.settings.Defaults;
import java.util.ArrayList;
import java.util.List;

/** Finds the settings that change under a project because it never set them. */
public final class ChangedDefaults {
    private ChangedDefaults() {}

    /** In one config class. Array entries count one by one, and the entries of a list together. */
    public static List<ChangedDefault> in(Sides sides) {
        return Defaults.changedIn(sides);
    }

    /** In all the files of an upgrade, including the settings that changed their value as they moved to another file. */
    public static List<ChangedDefault> in(List<Sides> files) {
        List<ChangedDefault> changes = new ArrayList<>();
        for (Sides sides : files) {
            changes.addAll(Defaults.changedIn(sides));
            changes.addAll(Defaults.changedByMoves(sides, files));
        }
        return changes;
    }
}
