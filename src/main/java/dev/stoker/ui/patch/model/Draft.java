package dev.stoker.ui.patch.model;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.OpenConflict;
import dev.stoker.patch.run.Patch;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** One file in conflict. Every change is written to the file itself, so closing the window loses nothing. */
public final class Draft {
    private final Patch patch;
    private final Tasks queue;
    private final Tasks tasks;
    private final OpenConflict read;
    private final List<Chunk> merged;
    private final ReadOnlyIntegerWrapper openConflicts = new ReadOnlyIntegerWrapper();
    private final ObjectProperty<@Nullable Throwable> saveFailure = new SimpleObjectProperty<>();
    /** Changes that come faster than they can be written skip to the last. */
    private final AtomicReference<@Nullable List<Chunk>> unwritten = new AtomicReference<>();

    private @Nullable ConflictViewModel editor;

    // Used on the queue alone.
    private OpenConflict onDisk;
    private boolean behind;

    /** Merges the file once more, so make it on the queue. */
    Draft(Patch patch, Tasks queue, Tasks tasks, OpenConflict read) {
        this.patch = patch;
        this.queue = queue;
        this.tasks = tasks;
        this.read = read;
        onDisk = read;
        merged = read.kind().editable() ? FileMerge.merge(read.sides()).chunks() : List.of();
        openConflicts.set(
                read.kind().editable()
                        ? new MergedText(read.chunks(), List.of()).conflicts().size()
                        : 1);
    }

    public PatchFile file() {
        return read.file();
    }

    public ConflictKind kind() {
        return read.kind();
    }

    public ReadOnlyIntegerProperty openConflicts() {
        return openConflicts.getReadOnlyProperty();
    }

    /** Why the editor's text is not on disk; null when it is, or is about to be. */
    public ObservableValue<@Nullable Throwable> saveFailure() {
        return saveFailure;
    }

    /** Always the same one, so that undo survives a visit to other files. */
    public ConflictViewModel editor() {
        if (editor == null) {
            editor = new ConflictViewModel(read.sides(), merged, read.chunks(), tasks);
            editor.setOnChange(this::save);
            openConflicts.bind(editor.openConflictsProperty());
        }
        return editor;
    }

    /** Writes the editor's text over whatever the file holds now. */
    public void overwrite() {
        queue.doing("Reading " + file().path(), progress -> onDisk = patch.conflict(file().path()))
                .quiet()
                .onDone(done -> save(editor().chunks()))
                .start();
    }

    private void save(List<Chunk> chunks) {
        if (unwritten.getAndSet(chunks) == null) {
            queue.doing("Saving " + file().path(), progress -> write())
                    .quiet()
                    .onDone(done -> saveFailure.set(null))
                    .onFailure(saveFailure::set)
                    .start();
        }
    }

    private void write() {
        behind = true;
        onDisk = patch.saveDraft(onDisk, requireNonNull(unwritten.getAndSet(null)));
        behind = false;
    }

    void resolve(String text) {
        patch.resolve(onDisk, text);
    }

    /** Another program has changed the file, and the editor holds nothing that reading it again would lose. */
    boolean isOvertakenBy(OpenConflict now) {
        return !now.stamp().equals(onDisk.stamp()) && !behind && unwritten.get() == null;
    }
}
