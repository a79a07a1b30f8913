package dev.stoker.patch.releases;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version such as {@code 4.7.2} or {@code 4.0.0-rc.3}. A pre-release comes before its release. */
public record Version(int major, int minor, int patch, String preRelease) implements Comparable<Version> {
    private static final Pattern FORM = Pattern.compile("[vV]?(\\d{1,6})\\.(\\d{1,6})\\.(\\d{1,6})(?:-([\\w.]+))?");

    public static Optional<Version> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches()
                ? Optional.of(new Version(
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        Objects.requireNonNullElse(parts.group(4), "")))
                : Optional.empty();
    }

    public boolean stable() {
        return preRelease.isEmpty();
    }

    @Override
    public int compareTo(Version other) {
        int byNumber =
                Arrays.compare(new int[] {major, minor, patch}, new int[] {other.major, other.minor, other.patch});
        if (byNumber != 0) {
            return byNumber;
        }
        return stable() || other.stable()
                ? Boolean.compare(stable(), other.stable())
                : preRelease.compareToIgnoreCase(other.preRelease);
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch + (stable() ? "" : "-" + preRelease);
    }
}
