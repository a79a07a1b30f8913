package dev.stoker.permissions.check;

import dev.stoker.core.Finding;
import dev.stoker.permissions.rules.Link;
import org.jspecify.annotations.Nullable;

/**
 * A finding, and where it is mended.
 *
 * @param link the group, grant or permit that it is about, if any
 */
public record Concern(
        Finding finding, Place place, @Nullable Link link) {
    public enum Place {
        MATRIX,
        USERS,
        TABLES,
        /** In the project's code or its database. */
        OUTSIDE
    }

    public static Concern outside(Finding finding) {
        return new Concern(finding, Place.OUTSIDE, null);
    }
}
