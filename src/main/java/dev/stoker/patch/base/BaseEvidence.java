package dev.stoker.patch.base;

import java.util.List;

/**
 * Why the upgrade starts where it does.
 *
 * @param summary one sentence, such as "Installed 4.6.1, but your files match 4.4.0."
 * @param groups the project's files by the release that they come from, oldest first; empty when the base was given
 */
public record BaseEvidence(String summary, List<Group> groups) {
    /**
     * The files that come from one release.
     *
     * @param identical those that are still as released
     * @param customised those that the project edited since
     */
    public record Group(String release, List<String> identical, List<String> customised) {}
}
