package dev.stoker.patch.fixes.code;

import dev.stoker.patch.releases.Version;
import dev.stoker.project.code.FrameworkCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The releases between which a project moves.
 *
 * @param running what the application ran on before; null if that is not known
 * @param from the release that its skeleton files come from
 * @param older the releases that its code may be written for: the running one first
 */
public record ReleaseSpan(
        @Nullable Version running, Version to, FrameworkCode from, List<FrameworkCode> older, FrameworkCode target) {

    /** For code that is held against the release that it runs on. */
    public static ReleaseSpan within(Version version, FrameworkCode release) {
        return new ReleaseSpan(version, version, release, List.of(), release);
    }

    public boolean reaches(Version release) {
        return to.compareTo(release) >= 0;
    }

    /** Whether the application meets this release's changes for the first time. */
    public boolean crosses(Version release) {
        return reaches(release) && !ranOn(release);
    }

    /** Whether it ran on this release or a later one. */
    public boolean ranOn(Version release) {
        return running != null && running.compareTo(release) >= 0;
    }
}
