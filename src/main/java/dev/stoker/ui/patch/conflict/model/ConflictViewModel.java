package dev.stoker.ui.patch.conflict.model;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.Fault;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Sides;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** The state of resolving one text file. Keep it while the upgrade lasts, and undo survives a visit to other files. */
public final class ConflictViewModel {
    private final Sides sides;
    private final Map<Side, SideFile> files = new EnumMap<>(Side.class);
    private final History history = new History();
    private final FaultWatch faultWatch;
    private final ReadOnlyObjectWrapper<ResultText> result = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyIntegerWrapper openConflicts = new ReadOnlyIntegerWrapper();
    private final ReadOnlyIntegerWrapper current = new ReadOnlyIntegerWrapper();
    private Position caret = new Position(0, 0);
    private Consumer<List<Chunk>> onChange = chunks -> {};

    /**
     * @param merged as the merge gave them
     * @param draft the file as it is now, whoever edited it
     * @param tasks runs the check for faults
     */
    public ConflictViewModel(Sides sides, List<Chunk> merged, List<Chunk> draft, Tasks tasks) {
        this.sides = sides;
        ResultText fresh = ResultText.of(merged);
        Optional<ResultText> resumed = fresh.resumedFrom(ResultText.of(draft));
        ResultText start = resumed.orElseGet(() -> ResultText.of(draft));
        for (Side side : Side.values()) {
            files.put(side, SideFile.of(side, sides, resumed.isPresent() ? fresh : start));
        }
        faultWatch = new FaultWatch(sides, tasks);
        current.set(start.find(Place::open).orElse(0));
        publish(start);
    }

    /** The draft. Only open conflicts are {@link Chunk.Conflict}s.  */
    public List<Chunk> chunks() {
        return result().chunks();
    }

    /** The result, with the project's own lines wherever a conflict is still open. */
    public String text() {
        return new MergedText(chunks(), List.of()).text(Chunk.Conflict::ours);
    }

    /** Is given the new draft after every change, each keystroke included. */
    public void setOnChange(Consumer<List<Chunk>> onChange) {
        this.onChange = onChange;
    }

    public ReadOnlyIntegerProperty openConflictsProperty() {
        return openConflicts.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<ResultText> resultProperty() {
        return result.getReadOnlyProperty();
    }

    /** Empty while any conflict is open. */
    public ReadOnlyObjectProperty<List<Fault>> faultsProperty() {
        return faultWatch.faults();
    }

    /** The index of the conflict that buttons and keys act on; 0 in a file that has none. */
    public ReadOnlyIntegerProperty currentProperty() {
        return current.getReadOnlyProperty();
    }

    public ResultText result() {
        return result.get();
    }

    public Sides sides() {
        return sides;
    }

    public SideFile file(Side side) {
        return requireNonNull(files.get(side));
    }

    /** Where the last change left off. */
    public Position caret() {
        return caret;
    }

    /** False, with nothing changed, if there is no such conflict. */
    public boolean select(int conflict) {
        boolean exists = conflict >= 0 && conflict < result().places().size();
        if (exists) {
            current.set(conflict);
        }
        return exists;
    }

    /** Answers the current conflict. Choosing both a second time swaps their order. */
    public void choose(Choice choice) {
        int index = current.get();
        boolean swap = choice == Choice.BOTH && result().choiceAt(index).equals(Optional.of(Choice.BOTH));
        Choice meant = swap ? Choice.BOTH_THEIRS_FIRST : choice;
        change(
                index,
                result().decide(
                                index,
                                meant.linesOf(result().places().get(index).conflict())));
    }

    /** The open conflicts that only one side changed, as in a file that was reopened or failed its check. */
    public List<Integer> oneSided() {
        return IntStream.range(0, result().places().size())
                .filter(index -> result().places().get(index).open()
                        && result().places().get(index).onlyChangedBy().isPresent())
                .boxed()
                .toList();
    }

    /** Answers each of them with the side that changed it, in one step. */
    public void takeOneSided() {
        ResultText taken = result();
        for (int index : oneSided()) {
            Place place = taken.places().get(index);
            taken = taken.decide(index, place.onlyChangedBy().orElseThrow().linesOf(place.conflict()));
        }
        change(taken.find(Place::open).orElse(current.get()), taken);
    }

    public void reopen() {
        change(current.get(), result().reopen(current.get()));
    }

    public void apply(Transfer transfer) {
        if (transfer instanceof Transfer.IntoConflict into) {
            append(into.conflict(), into.lines());
        } else if (transfer instanceof Transfer.IntoEach each) {
            appendToEach(each.side(), each.lines());
        } else if (transfer instanceof Transfer.Before before) {
            replaceLines(LineRange.sized(before.line(), 0), before.lines());
        } else {
            Link link = ((Transfer.Whole) transfer).link();
            if (!link.isConflict()) {
                replaceLines(link.result(), link.lines().of(file(link.side()).lines()));
            } else if (!result().holds(link.conflict(), link.side())) {
                append(
                        link.conflict(),
                        link.side()
                                .linesOf(result().places().get(link.conflict()).conflict()));
            }
        }
    }

    /** Takes a side's lines out of a conflict's place again. A place with nothing left in it is open once more. */
    public void remove(int conflict, Side side) {
        if (result().holds(conflict, side)) {
            Place place = result().places().get(conflict);
            List<String> unwanted = side.linesOf(place.conflict());
            List<String> left = new ArrayList<>(place.lines().of(result().lines()));
            boolean last = result().choiceAt(conflict)
                    .equals(Optional.of(side == Side.YOURS ? Choice.BOTH_THEIRS_FIRST : Choice.BOTH));
            int start = last ? left.size() - unwanted.size() : Collections.indexOfSubList(left, unwanted);
            LineRange.sized(start, unwanted.size()).of(left).clear();
            change(conflict, left.isEmpty() ? result().reopen(conflict) : result().decide(conflict, left));
        }
    }

    /** Makes the result that side's file, which also drops what was merged in from the other. */
    public void takeWholeFile(Side side) {
        SideFile file = file(side);
        List<Place> places = IntStream.range(0, file.anchors().size())
                .mapToObj(index ->
                        result().places().get(index).decided(file.anchors().get(index)))
                .toList();
        Position at = new Position(
                places.isEmpty() ? 0 : places.get(current.get()).lines().start(), 0);
        commit(new ResultText(file.lines(), places), caret, at, false);
    }

    public void type(Position from, Position to, String text) {
        ResultText typed = Typing.apply(result(), from, to, text);
        if (!typed.equals(result())) {
            commit(typed, to, Typing.caretAfter(from, text), Typing.isKeystroke(from, to, text));
            typed.find(place -> place.lines().contains(from.line())).ifPresent(current::set);
        }
    }

    /** Changes each of the lines in one step, as indenting does. Open conflicts among them stay open. */
    public void rewrite(LineRange lines, UnaryOperator<String> change) {
        Position at = new Position(lines.start(), 0);
        commit(result().rewrite(lines, change), at, at, false);
    }

    public boolean canUndo() {
        return history.canUndo();
    }

    public boolean canRedo() {
        return history.canRedo();
    }

    public void undo() {
        if (canUndo()) {
            restore(history.undo());
        }
    }

    public void redo() {
        if (canRedo()) {
            restore(history.redo());
        }
    }

    /** Hands over the text, unless a conflict is open or the check turns up a fault that was not yet shown. */
    public void markResolved(Consumer<String> resolved) {
        if (openConflicts.get() == 0) {
            faultWatch.onceChecked(() -> resolved.accept(text()));
        }
    }

    private void append(int conflict, List<String> lines) {
        change(conflict, result().append(conflict, lines));
    }

    private void appendToEach(Side side, LineRange chosen) {
        List<Integer> conflicts = file(side).conflictsIn(chosen);
        ResultText changed = result();
        for (int index : conflicts) {
            LineRange own = file(side).conflicts().get(index);
            LineRange part = new LineRange(Math.max(own.start(), chosen.start()), Math.min(own.end(), chosen.end()));
            if (!changed.holds(index, side)) {
                // A whole chunk goes in as the merge wrote it, which may have changed its indentation or commas.
                changed = changed.append(
                        index,
                        part.equals(own)
                                ? side.linesOf(changed.places().get(index).conflict())
                                : part.of(file(side).lines()));
            }
        }
        change(conflicts.get(0), changed);
    }

    private void replaceLines(LineRange old, List<String> lines) {
        Position at = new Position(old.start(), 0);
        commit(result().replace(old, lines), at, at, false);
    }

    private void change(int conflict, ResultText changed) {
        current.set(conflict);
        Position at = new Position(changed.places().get(conflict).lines().start(), 0);
        commit(changed, at, at, false);
    }

    private void commit(ResultText changed, Position before, Position after, boolean keystroke) {
        if (!changed.equals(result())) {
            history.add(new History.State(result(), before), new History.State(changed, after), keystroke);
            caret = after;
            publish(changed);
        }
    }

    private void restore(History.State state) {
        caret = state.caret();
        state.result()
                .find(place ->
                        place.lines().contains(caret.line()) || place.lines().start() == caret.line())
                .ifPresent(current::set);
        publish(state.result());
    }

    private void publish(ResultText changed) {
        result.set(changed);
        openConflicts.set((int) changed.places().stream().filter(Place::open).count());
        faultWatch.watch(openConflicts.get() == 0 ? text() : null);
        onChange.accept(chunks());
    }
}
