package dev.stoker.patch.plan;

import dev.stoker.patch.releases.FrameworkLocation;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for. Null leaves the choice to Stoker.
 *
 * @param from one base for every file; otherwise it is worked out from the files
 * @param to otherwise the newest stable release
 * @param framework otherwise the project's {@code stoker.framework} git setting, or CodeIgniter's repository
 * @param downgrade whether the target may be older than the base
 */
public record PatchRequest(
        @Nullable String from,
        @Nullable String to,
        @Nullable FrameworkLocation framework,
        boolean downgrade) {
    public static final PatchRequest NEWEST = new PatchRequest(null, null, null, false);
}
