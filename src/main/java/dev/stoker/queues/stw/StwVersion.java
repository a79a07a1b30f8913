package dev.stoker.queues.stw;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** The installed release of the package, where it is known. Reading never depends on it, since upgraded projects hold a mixture. */
public record StwVersion(OptionalInt patch) {
    public static final StwVersion UNKNOWN = new StwVersion(OptionalInt.empty());

    public static StwVersion of(String version) {
        java.util.regex.Matcher number =
                Pattern.compile("v?(\\d{1,6})\\.(\\d{1,6})\\.(\\d{1,6}).*").matcher(version);
        if (!number.matches()) {
            return UNKNOWN;
        }
        return new StwVersion(OptionalInt.of(
                version.matches("v?0\\.1\\..*") ? Integer.parseInt(number.group(3)) : Integer.MAX_VALUE));
    }

    /** Whether it is known to be from 0.1.first to 0.1.last. */
    public boolean isBetween(int first, int last) {
        return patch.isPresent() && patch.getAsInt() >= first && patch.getAsInt() <= last;
    }

    /** The package's defects that the user will meet with this release. */
    public Optional<String> defect() {
        if (isBetween(0, 3)) {
            return Optional.of(
                    "This release throws when a job fails for the last time, so such jobs stay in processing and show as stuck.");
        }
        String groups = isBetween(4, 16)
                ? "This release writes each failure as ten list elements, which its own retry destroys. Retry them with Stoker. "
                : "";
        String rebuild = isBetween(8, 8) || isBetween(10, 10) || isBetween(14, 21)
                ? "This release's workers run failed jobs again whenever the queue empties."
                : "";
        return Optional.of((groups + rebuild).strip()).filter(text -> !text.isEmpty());
    }

    /** Whether an array in a job's data is known to crash the workers. */
    boolean needsTextData() {
        return isBetween(4, Integer.MAX_VALUE);
    }
}
