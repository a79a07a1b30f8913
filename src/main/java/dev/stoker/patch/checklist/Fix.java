package dev.stoker.patch.checklist;

import dev.stoker.core.SecretNames;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One change that Stoker makes to the project's own files, as a commit that can be switched off and on.
 *
 * @param id the name of its rule, or of the setting whose old value it keeps
 * @param setting given when it keeps the application's behaviour against a new default
 * @param files the versions without and with it, as they were when it was worked out
 */
public record Fix(
        String id,
        String title,
        boolean on,
        List<CodeNote> places,
        @Nullable Setting setting,
        List<Version> files) {

    /**
     * A setting whose default changed. The fix is on while the old value is kept.
     *
     * @param consequence what the new value does
     * @param needsLook whether the new value is listed under attention, as one that is taken for security is
     */
    public record Setting(String name, String oldValue, String newValue, String consequence, boolean needsLook) {

        /** Such as "kept at 3. The new default is 4." */
        public String outcome(boolean kept) {
            return kept
                    ? "kept at " + oldValue + ". The new default is " + newValue + "."
                    : "changed from " + oldValue + " to " + newValue + ".";
        }
    }

    /**
     * One file, by the ids of its blobs.
     *
     * @param without null if the fix adds the file
     */
    public record Version(String path, @Nullable String without, String with) {

        PlannedChange change(Project project, Function<String, byte[]> blobs) {
            return new PlannedChange(
                    project.root().resolve(path),
                    path,
                    without == null ? null : blobs.apply(without),
                    blobs.apply(with),
                    path.endsWith(".env") ? SecretNames::maskLine : UnaryOperator.identity());
        }
    }

    public boolean isAboutComposer() {
        return id.equals(FixPlanner.COMPOSER);
    }

    Fix switched(boolean nowOn) {
        return new Fix(id, title, nowOn, places, setting, files);
    }
}
