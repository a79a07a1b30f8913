package dev.stoker.ui.code.pane;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.ui.code.StyledLine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.geometry.Point2D;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.fxmisc.richtext.Caret.CaretVisibility;
import org.fxmisc.richtext.StyleClassedTextArea;
import org.fxmisc.richtext.model.ReadOnlyStyledDocumentBuilder;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.TwoDimensional.Bias;
import org.fxmisc.richtext.util.UndoUtils;
import org.jspecify.annotations.Nullable;

/**
 * The text of a {@link CodePane}. It neither changes nor scrolls by itself: the user's edits go to the pane's owner,
 * who knows the lines behind the folds and sends new rows back.
 */
final class RowArea extends StyleClassedTextArea {
    private final CodePane pane;
    private List<StyledLine> shown = List.of(StyledLine.plain(""));
    private CodePane.@Nullable Editor editor;

    RowArea(CodePane pane) {
        super(false);
        this.pane = pane;
        getStyleClass().add("code");
        setUndoManager(UndoUtils.noOpUndoManager());
        setEditable(false);
        setManaged(false);

        focusedProperty().subscribe(focused -> setShowCaret(focused ? CaretVisibility.ON : CaretVisibility.OFF));
        // Moving text by mouse is two edits, and the first may open a fold under the second.
        setOnSelectionDrag(point -> {});
        setOnSelectionDropped(event -> {});
    }

    void setEditor(CodePane.Editor editor) {
        this.editor = editor;
        setEditable(true);
    }

    /** Replaces only the rows that differ, so that a keystroke costs the same in any length of file. */
    void show(List<StyledLine> rows) {
        List<Change> changes = Diff.between(shown, rows);
        for (int index = changes.size() - 1; index >= 0; index--) {
            Change change = changes.get(index);
            List<StyledLine> added = new ArrayList<>(rows.subList(change.newStart(), change.newEnd()));
            int start;
            int end;
            if (change.oldEnd() < shown.size()) {
                start = getAbsolutePosition(change.oldStart(), 0);
                end = getAbsolutePosition(change.oldEnd(), 0);
                added.add(StyledLine.plain(""));
            } else if (change.oldStart() > 0) {
                start = endOf(change.oldStart() - 1);
                end = getLength();
                added.add(0, StyledLine.plain(""));
            } else {
                start = 0;
                end = getLength();
            }
            getContent().replace(start, end, document(added));
        }
        shown = rows;
    }

    int endOf(int row) {
        return getAbsolutePosition(row, getParagraphLength(row));
    }

    private StyledDocument<Collection<String>, String, Collection<String>> document(List<StyledLine> rows) {
        var document = new ReadOnlyStyledDocumentBuilder<>(getSegOps(), getInitialParagraphStyle());
        for (StyledLine row : rows) {
            // A stray carriage return would be drawn as a second line.
            document.addParagraph(row.text().replace('\r', '␍'), row.styles());
        }
        return document.build();
    }

    /** On a fold, the start of its lines, or their end if {@code asEnd}. */
    dev.stoker.ui.code.Position inFile(int offset, boolean asEnd) {
        var position = offsetToPosition(offset, Bias.Forward);
        Rows rows = pane.rows();
        if (asEnd && rows.isFold(position.getMajor())) {
            int last = rows.lineOf(position.getMajor() + 1) - 1;
            return new dev.stoker.ui.code.Position(
                    last, rows.lines().get(last).text().length());
        }
        return new dev.stoker.ui.code.Position(
                rows.lineOf(position.getMajor()), rows.columnOf(position.getMajor()) + position.getMinor());
    }

    int offsetOf(dev.stoker.ui.code.Position position) {
        int row = Math.min(pane.rows().rowOf(position), getParagraphs().size() - 1);
        int column = position.column() - pane.rows().columnOf(row);
        return getAbsolutePosition(row, Math.max(0, Math.min(column, getParagraphLength(row))));
    }

    @Override
    public void replace(int start, int end, StyledDocument<Collection<String>, String, Collection<String>> text) {
        if (editor == null) {
            return;
        }
        if (getSelection().getLength() == 0) {
            for (int offset : List.of(start, end)) {
                int row = offsetToPosition(offset, Bias.Forward).getMajor();
                if (pane.rows().isFold(row)) {
                    pane.unfold(row);
                    return;
                }
            }
        }
        var from = inFile(start, false);
        var to = inFile(end, true);
        if (start < end && from.equals(to) && text.length() == 0) {
            // The break in a wrapped line is not in the file: Backspace and Delete take the character beyond it.
            String line = pane.rows().lines().get(from.line()).text();
            boolean backwards = getCaretPosition() == end;
            var beyond = new dev.stoker.ui.code.Position(
                    from.line(), line.offsetByCodePoints(from.column(), backwards ? -1 : 1));
            editor.replace(backwards ? beyond : from, backwards ? to : beyond, "");
        } else {
            editor.replace(from, to, text.getText());
        }
    }

    /** Includes the lines of the folds within the selection. */
    @Override
    public String getSelectedText() {
        if (getSelection().getLength() == 0) {
            return "";
        }
        var from = inFile(getSelection().getStart(), false);
        var to = inFile(getSelection().getEnd(), true);
        List<StyledLine> lines = pane.rows().lines().subList(from.line(), to.line() + 1);
        String text = lines.stream().map(StyledLine::text).collect(Collectors.joining("\n"));
        int rest = lines.get(lines.size() - 1).text().length() - to.column();
        return text.substring(from.column(), text.length() - rest);
    }

    @Override
    public void copy() {
        if (getSelection().getLength() > 0) {
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, getSelectedText()));
        }
    }

    @Override
    public void requestFollowCaret() {
        pane.revealCaret();
    }

    @Override
    public void scrollBy(Point2D pixels) {
        pane.askToScrollBy(pixels.getX(), pixels.getY());
    }

    @Override
    public void prevPage(SelectionPolicy policy) {
        page(-1, policy);
    }

    @Override
    public void nextPage(SelectionPolicy policy) {
        page(1, policy);
    }

    private void page(int direction, SelectionPolicy policy) {
        int step = direction * Math.max(1, (int) pane.visibleRows() - 1);
        int row = Math.max(0, Math.min(getCurrentParagraph() + step, shown.size() - 1));
        moveTo(row, Math.min(getCaretColumn(), getParagraphLength(row)), policy);
        pane.askToScrollBy(0, step * CodePane.ROW_HEIGHT);
    }
}
