package dev.stoker.patch.releases;

import java.util.Optional;

/**
 * A commit of the framework.
 *
 * @param name a version without its {@code v}, or else the branch or commit that was asked for
 */
public record Release(String name, String commit) {
    public Optional<Version> version() {
        return Version.parse(name);
    }

    /** As it stands in commit messages. */
    public String tag() {
        return version().isPresent() ? "v" + name : name;
    }
}
