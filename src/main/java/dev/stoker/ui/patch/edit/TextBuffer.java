package dev.stoker.ui.patch.edit;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.patch.conflict.model.History;
import dev.stoker.ui.patch.conflict.model.ResultText;
import dev.stoker.ui.patch.conflict.model.Typing;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;

/** The text being edited, with undo. A final newline shows as an empty last line, so it can be kept or removed. */
final class TextBuffer {
    private final History history = new History();
    private final ReadOnlyObjectWrapper<History.State> state;

    TextBuffer(String text) {
        state = new ReadOnlyObjectWrapper<>(
                new History.State(new ResultText(List.of(text.split("\n", -1)), List.of()), new Position(0, 0)));
    }

    /** The lines, and where the last change left off. */
    ObservableValue<History.State> state() {
        return state.getReadOnlyProperty();
    }

    List<String> lines() {
        return state.get().result().lines();
    }

    String text() {
        return String.join("\n", lines());
    }

    void type(Position from, Position to, String text) {
        commit(
                Typing.apply(state.get().result(), from, to, text),
                to,
                Typing.caretAfter(from, text),
                Typing.isKeystroke(from, to, text));
    }

    void rewrite(LineRange lines, UnaryOperator<String> change) {
        Position start = new Position(lines.start(), 0);
        commit(state.get().result().rewrite(lines, change), start, start, false);
    }

    boolean canUndo() {
        return history.canUndo();
    }

    boolean canRedo() {
        return history.canRedo();
    }

    void undo() {
        state.set(history.undo());
    }

    void redo() {
        state.set(history.redo());
    }

    private void commit(ResultText changed, Position before, Position after, boolean keystroke) {
        if (!changed.equals(state.get().result())) {
            History.State next = new History.State(changed, after);
            history.add(new History.State(state.get().result(), before), next, keystroke);
            state.set(next);
        }
    }
}
