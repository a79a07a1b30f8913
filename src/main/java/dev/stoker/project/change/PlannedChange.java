package dev.stoker.project.change;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.core.text.UnifiedDiff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A change to one file that has not been made yet: show its {@link #diff()}, then {@link #apply()} it. */
public final class PlannedChange {
    private final Path file;
    private final String name;
    private final byte @Nullable [] before;
    private final byte[] after;
    private final UnaryOperator<String> mask;

    /**
     * @param name the file as the user knows it
     * @param before the bytes from which the change was worked out; null for a new file
     */
    public PlannedChange(Path file, String name, byte @Nullable [] before, byte[] after) {
        this(file, name, before, after, UnaryOperator.identity());
    }

    /** The mask hides secrets in each line of the diff. */
    public PlannedChange(Path file, String name, byte @Nullable [] before, byte[] after, UnaryOperator<String> mask) {
        this.file = file;
        this.name = name;
        this.before = before == null ? null : before.clone();
        this.after = after.clone();
        this.mask = mask;
    }

    public Path file() {
        return file;
    }

    public String name() {
        return name;
    }

    public boolean createsFile() {
        return before == null;
    }

    public boolean isEmpty() {
        return before == null ? after.length == 0 : Arrays.equals(before, after);
    }

    /** Empty for a new file. Like {@link #newText()} it has LF line ends, and no secret is masked. */
    public String oldText() {
        return before == null ? "" : TextFile.decode(before).text();
    }

    public String newText() {
        return TextFile.decode(after).text();
    }

    public UnifiedDiff diff() {

        return new UnifiedDiff(UnifiedDiff.between(oldText(), newText()).hunks().stream()
                .map(hunk -> new UnifiedDiff.Hunk(
                        hunk.span(), hunk.lines().stream().map(this::masked).toList()))
                .toList());
    }

    /** The diff with its file headers, for a terminal. */
    public String format() {
        return "--- " + (createsFile() ? "/dev/null" : "a/" + name) + "\n+++ b/" + name + "\n" + diff().format();
    }

    /** Throws {@link ChangedSinceReadException}, and writes nothing, if the file is no longer as it was read. */
    public void apply() {
        applyAll(List.of(this));
    }

    /** Checks every file before it writes any. If a write fails, the earlier ones are taken back. */
    public static void applyAll(List<PlannedChange> changes) {
        if (changes.stream().map(PlannedChange::file).distinct().count() < changes.size()) {
            throw new IllegalArgumentException("Two changes to one file");
        }
        changes.forEach(PlannedChange::checkUnchanged);
        Deque<PlannedChange> written = new ArrayDeque<>();
        try {
            for (PlannedChange change : changes) {
                if (!change.isEmpty()) {
                    change.checkUnchanged();
                    SafeFiles.write(change.file, change.after);
                    written.push(change);
                }
            }
        } catch (StokerException failure) {
            written.forEach(change -> change.takeBack(failure));
            throw failure;
        }
    }

    private void checkUnchanged() {
        if (!Arrays.equals(SafeFiles.read(file).orElse(null), before)) {
            throw new ChangedSinceReadException(name);
        }
    }

    private void takeBack(StokerException cause) {
        try {
            if (before == null) {
                Files.delete(file);
            } else {
                SafeFiles.replace(file, after, before);
            }
        } catch (IOException | StokerException failure) {
            cause.addSuppressed(failure);
        }
    }

    private UnifiedDiff.Line masked(UnifiedDiff.Line line) {
        return new UnifiedDiff.Line(line.kind(), line.oldNumber(), line.newNumber(), mask.apply(line.text()));
    }
}
