package dev.stoker.ui.common.diff;

import atlantafx.base.theme.Styles;
import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Shortcuts;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** A read-only diff of any length. Selected lines can be copied. */
public final class DiffView extends StackPane {

    private static final int ROW_HEIGHT = 20;

    private final ListView<ColouredDiff.Row> rows = new ListView<>();
    private int markedRow = -1;
    private Map<Integer, String> margin = Map.of();

    public DiffView() {
        getStyleClass().add("diff-view");
        getStylesheets().add(CodeText.STYLESHEET);
        Views.addStylesheet(this, DiffView.class, "diff.css");
        rows.setAccessibleText("Changed lines");
        rows.setFixedCellSize(ROW_HEIGHT);
        rows.setCellFactory(list -> new RowCell());
        rows.setPlaceholder(Nodes.label("No line changes.", Styles.TEXT_MUTED));
        rows.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        new Shortcuts().on("Shortcut+C", this::copy).after(rows);
        getChildren().add(rows);
    }

    public void show(UnifiedDiff diff) {
        show(ColouredDiff.of(diff));
    }

    public void show(ColouredDiff diff) {
        markedRow = -1;
        pseudoClassStateChanged(
                PseudoClass.getPseudoClass("whole"),
                diff.count(UnifiedDiff.Kind.SAME) == diff.rows().size());
        rows.setItems(FXCollections.observableList(diff.rows()));
        rows.scrollTo(0);
    }

    /** For a view inside a sheet or a scrolling page. */
    public void setPrefRows(int count) {
        setPrefHeight((Math.max(count, 1) + 0.7) * ROW_HEIGHT);
        setMinHeight(USE_PREF_SIZE);
    }

    /** "+12 −3", in the colours of the diff. */
    public static Node counts(ColouredDiff diff) {
        return Nodes.styled(
                new HBox(
                        Nodes.label("+" + diff.count(UnifiedDiff.Kind.ADDED), Styles.SUCCESS),
                        Nodes.label("−" + diff.count(UnifiedDiff.Kind.REMOVED), Styles.DANGER)),
                "diff-counts");
    }

    /** A few words beside some lines of a whole text, by line number. Call it before the text is shown. */
    public void annotate(Map<Integer, String> notes) {
        margin = notes;
    }

    /** Marks a line of a whole text, and scrolls to it. */
    public void mark(int line, int rowsAbove) {
        markedRow = line - 1;
        // Until it has been laid out, the list only guesses where a row lies.
        rows.heightProperty()
                .subscribe((old, height) -> Platform.runLater(() -> rows.scrollTo(Math.max(0, markedRow - rowsAbove))));
    }

    private void copy() {
        Nodes.copyToClipboard(rows.getSelectionModel().getSelectedItems().stream()
                .map(row ->
                        row instanceof ColouredDiff.Code code ? code.styled().text() + "\n" : "")
                .collect(Collectors.joining()));
    }

    private final class RowCell extends ListCell<ColouredDiff.Row> {
        @Override
        protected void updateItem(ColouredDiff.@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            String kind = "";
            if (row instanceof ColouredDiff.Code code) {
                kind = code.line().kind().name().toLowerCase(Locale.ROOT);
                setGraphic(line(code));
                setAccessibleText(kind + " " + code.styled().text());
            } else if (row instanceof ColouredDiff.Gap gap) {
                kind = "gap";
                setAccessibleText(Words.count(gap.lines(), "unchanged line"));
                setGraphic(Nodes.label("⋯  " + getAccessibleText(), "gap-label"));
            } else {
                setGraphic(null);
            }
            pseudoClassStateChanged(PseudoClass.getPseudoClass("marked"), !empty && getIndex() == markedRow);
            for (String state : List.of("added", "removed", "gap")) {
                pseudoClassStateChanged(PseudoClass.getPseudoClass(state), state.equals(kind));
            }
        }

        private Node line(ColouredDiff.Code code) {
            UnifiedDiff.Line line = code.line();

            String sign = switch (line.kind()) {
                case SAME -> "";
                case ADDED -> "+";
                case REMOVED -> "−";
            };
            HBox box = Nodes.styled(
                    new HBox(
                            Nodes.styled(number(line.oldNumber()), "old"),
                            number(line.newNumber()),
                            Nodes.label(sign, "sign")),
                    "code");
            if (!margin.isEmpty()) {
                box.getChildren().add(0, Nodes.label(margin.getOrDefault(line.newNumber(), ""), "margin"));
            }
            box.getChildren().addAll(CodeText.pieces(code.styled(), ColouredDiff.CHANGED_WORD::equals));
            return box;
        }

        private static Label number(int number) {
            return Nodes.label(number == 0 ? "" : Integer.toString(number), "number");
        }
    }
}
