package dev.stoker.ui.patch.conflict;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.code.pane.Rows;
import dev.stoker.ui.patch.conflict.layout.Alignment;
import dev.stoker.ui.patch.conflict.layout.Columns;
import dev.stoker.ui.patch.conflict.layout.Track;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** The four code panes, kept true to the view model. */
final class Panes {
    private final ConflictViewModel model;
    private final Columns columns;
    private final CodePane result = new CodePane();
    private final Map<Side, CodePane> sides = new EnumMap<>(Side.class);
    private Runnable onRedrawn = () -> {};
    private boolean withOriginal;
    private boolean wrapped;
    private boolean disposed;

    Panes(ConflictViewModel model) {
        this.model = model;
        columns = new Columns(model);
        name(result, "result", "Result, editable");
        result.setOnUnfold(line -> unfold(null, line));
        result.setOnCaretMoved(line ->
                model.result().find(place -> place.lines().contains(line)).ifPresent(model::select));
        result.setEditor(model::type);
        for (Side side : Side.values()) {
            CodePane pane = new CodePane();
            name(pane, Wording.styleOf(side), "The whole file: " + Wording.of(side));
            pane.setOnUnfold(line -> unfold(side, line));
            pane.setOnCaretMoved(line -> alignment(side).linkAt(line).ifPresent(link -> model.select(link.conflict())));
            sides.put(side, pane);
        }
        // Rows that change in the middle of a layout pass would be placed only in the next.
        Stream.concat(Stream.of(result), sides.values().stream())
                .forEach(pane -> pane.widthProperty().subscribe((old, now) -> Platform.runLater(this::rewrap)));
    }

    private static void name(CodePane pane, String id, String description) {
        pane.setId(id + "-pane");
        pane.input().setAccessibleText(description);
    }

    CodePane result() {
        return result;
    }

    CodePane of(Side side) {
        return requireNonNull(sides.get(side));
    }

    List<Side> shownSides() {
        return withOriginal ? List.of(Side.values()) : List.of(Side.YOURS, Side.THEIRS);
    }

    /** From left to right, then down. */
    List<CodePane> shown() {
        return Stream.of(of(Side.YOURS), result, of(Side.THEIRS), of(Side.ORIGINAL))
                .limit(withOriginal ? 4 : 3)
                .toList();
    }

    Alignment alignment(Side side) {
        return columns.of(side).alignment();
    }

    Track track(CodePane pane) {
        for (Side side : shownSides()) {
            if (pane.equals(of(side))) {
                return columns.of(side).track();
            }
        }
        return columns.resultTrack();
    }

    void setOnRedrawn(Runnable onRedrawn) {
        this.onRedrawn = onRedrawn;
    }

    void showOriginal(boolean shown) {
        withOriginal = shown;
        update();
    }

    void setFolded(boolean folded) {
        if (folded) {
            columns.folds().foldAll();
        } else {
            columns.folds().unfoldAll();
        }
        updateKeepingSelections();
    }

    void setWrapped(boolean wrapped) {
        this.wrapped = wrapped;
        rewrap();
    }

    private void rewrap() {
        if (!disposed && shown().stream().anyMatch(pane -> pane.rows().width() != widthOf(pane))) {
            updateKeepingSelections();
        }
    }

    private int widthOf(CodePane pane) {
        return wrapped ? pane.wrapWidth() : Rows.UNWRAPPED;
    }

    /** Puts the result's caret there, opening a fold if need be, and scrolls to it. */
    void goTo(Position position) {
        if (result.rows().isFold(result.rows().rowOf(position.line()))) {
            unfold(null, position.line());
        }
        result.moveCaret(position);
        result.revealCaret();
    }

    /** After the result has changed. */
    void update() {
        columns.update(withOriginal, widthOf(result), side -> widthOf(of(side)));
        redraw();
    }

    /** After only the current conflict or the faults have changed. */
    void redraw() {
        for (Side side : shownSides()) {
            of(side).show(columns.of(side).rows(), Marks.ofSide(model, alignment(side)));
        }
        result.show(columns.resultRows(), Marks.ofResult(model, columns));
        onRedrawn.run();
    }

    void dispose() {
        disposed = true;
        result.dispose();
        sides.values().forEach(CodePane::dispose);
    }

    private void unfold(@Nullable Side side, int line) {
        columns.folds().unfold(side, line);
        updateKeepingSelections();
    }

    private void updateKeepingSelections() {
        List<Runnable> selections =
                shown().stream().map(CodePane::rememberSelection).toList();
        update();
        selections.forEach(Runnable::run);
    }
}
