package dev.stoker.patch.plan;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.merge.Sides;
import org.jspecify.annotations.Nullable;

/** One file as the base, the project and the target have it; null where it is absent. */
public record FileVersions(
        String path,
        @Nullable FileContent base,
        @Nullable FileContent ours,
        @Nullable FileContent theirs) {

    /** An absent or binary side is empty. */
    public Sides sides() {
        return new Sides(path, textOf(base), textOf(ours), textOf(theirs));
    }

    public ConflictKind conflictKind() {
        return ConflictKind.of(base, ours, theirs);
    }

    /** Whether there is text to merge: the target has the file, and the project did not delete it. */
    public boolean isMergeable() {
        return conflictKind().editable();
    }

    boolean isChangedByFramework() {
        return (base == null || theirs == null)
                ? base != null || theirs != null
                : base.mode() != theirs.mode() || !base.saysTheSameAs(theirs);
    }

    boolean isUntouchedByProject() {
        return base != null && ours != null && ours.saysTheSameAs(base);
    }

    /** The text as a file, with the encoding, line ends and last line of the project's. */
    public FileContent saved(String text) {
        FileContent model = requireNonNull(ours != null && ours.isText() ? ours : theirs);
        FileContent ending = isUntouchedByProject() && theirs != null ? theirs : model;
        boolean unended = !ending.text().isEmpty() && !ending.text().endsWith("\n");
        return model.withText(unended && text.endsWith("\n") ? text.substring(0, text.length() - 1) : text)
                .withMode(mode());
    }

    /** A framework version in the project's encoding and line ends, so that other merge tools see no more than we do. */
    public @Nullable FileContent inOurForm(@Nullable FileContent version) {
        if (version == null || ours == null || !ours.isText() || !version.isText()) {
            return version;
        }
        return ours.withText(version.text()).withMode(version.mode());
    }

    /** The framework's change of mode applies, except that a script stays executable. */
    public int mode() {
        if (ours == null || !ours.entry().regular()) {
            return requireNonNull(theirs).mode();
        }
        boolean executableScript = ours.mode() == GitFile.EXECUTABLE
                && (path.equals("spark") || ours.text().startsWith("#!"));
        return base != null && theirs != null && ours.mode() == base.mode() && !executableScript
                ? theirs.mode()
                : ours.mode();
    }

    public static String textOf(@Nullable FileContent file) {
        return file != null && file.isText() ? Lines.terminated(file.text()) : "";
    }
}
