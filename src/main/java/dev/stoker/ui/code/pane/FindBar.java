package dev.stoker.ui.code.pane;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.code.Matches;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Shortcuts;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** Searches whichever of its panes had the focus last. It is hidden until it is opened. */
public final class FindBar extends HBox {
    private static final int LONGEST_SUGGESTION = 100;

    private final Label title = Nodes.label("", Styles.TEXT_MUTED);
    private final TextField field = Nodes.styled(new TextField(), Styles.SMALL);
    private final Label count = Nodes.label("", Styles.TEXT_MUTED);
    private final Button previous = Nodes.iconButton(Feather.ARROW_UP, "Previous match", () -> step(-1));
    private final Button next = Nodes.iconButton(Feather.ARROW_DOWN, "Next match", () -> step(1));
    private CodePane pane;
    private Matches matches = Matches.NONE;

    /** The title says where it searches, such as "Find in the result". */
    public FindBar(Keys keys, CodePane first, String title) {
        pane = first;
        getStyleClass().add("find-bar");
        getStylesheets().add(CodeText.STYLESHEET);
        this.title.setText(title);
        this.title.setLabelFor(field);
        field.setId("find");
        field.setAccessibleText("The text to find");
        Button close = Nodes.iconButton(Feather.X, "Close the search  (Esc)", this::close);
        getChildren().addAll(this.title, field, previous, next, count, Nodes.spacer(), close);
        Nodes.show(this, false);
        follow(first, title);
        field.textProperty().subscribe((old, now) -> {
            search();
            go(matches.countBefore(pane.selectionStart()));
        });
        new Shortcuts()
                .on("Enter", next::fire)
                .on("Shift+Enter", previous::fire)
                .before(field);
        keys.bind(next, "Next match", "F3");
        keys.bind(previous, "Previous match", "Shift+F3");
        search();
    }

    /** Adds a pane, which is searched from when it gets the focus. */
    public void follow(CodePane other, String otherTitle) {
        // The scene's focus owner is followed, because it also changes while the window is not the active one.
        other.sceneProperty().flatMap(Scene::focusOwnerProperty).subscribe(owner -> {
            if (other.input().equals(owner)) {
                turnTo(other, otherTitle);
            }
        });
        other.setOnShown(() -> {
            if (other.equals(pane)) {
                search();
            }
        });
        other.setOnSelectionMoved(this::showCount);
    }

    private void turnTo(CodePane other, String otherTitle) {
        pane.showMatches(Matches.NONE);
        pane = other;
        title.setText(otherTitle);
        search();
    }

    public boolean isSearching(CodePane other) {
        return pane.equals(other);
    }

    /** Offers the selected words as the text to find. */
    public void open() {
        String selected = pane.selectedText();
        Nodes.show(this, true);
        if (!selected.isEmpty() && selected.length() <= LONGEST_SUGGESTION && !selected.contains("\n")) {
            field.setText(selected);
        }
        search();
        field.requestFocus();
        field.selectAll();
    }

    /** For Esc, which has another job while there is no search. */
    public void closeOr(Runnable otherwise) {
        if (isVisible()) {
            close();
        } else {
            otherwise.run();
        }
    }

    /** Leaves the caret at the last match. */
    private void close() {
        pane.input().requestFocus();
        Nodes.show(this, false);
        search();
    }

    private void search() {
        matches = isVisible() ? Matches.of(field.getText(), pane.rows().lines()) : Matches.NONE;
        pane.showMatches(matches);
        previous.setDisable(matches.starts().isEmpty());
        next.setDisable(matches.starts().isEmpty());
        showCount();
    }

    private void step(int direction) {
        int before = matches.countBefore(pane.selectionStart());
        go(direction < 0 ? before - 1 : isOnMatch() ? before + 1 : before);
    }

    /** Goes round at either end. */
    private void go(int wanted) {
        if (!matches.starts().isEmpty()) {
            int index = Math.floorMod(wanted, matches.starts().size());
            pane.reveal(matches.starts().get(index), matches.endOf(index));
            showCount();
        }
    }

    private boolean isOnMatch() {
        Position start = pane.selectionStart();
        int index = matches.countBefore(start);
        return index < matches.starts().size() && matches.starts().get(index).equals(start);
    }

    private void showCount() {
        int all = matches.starts().size();
        if (all == 0) {
            count.setText(field.getText().isEmpty() ? "" : "No match");
        } else if (isOnMatch()) {
            count.setText(Words.number(matches.countBefore(pane.selectionStart()) + 1L) + " of " + Words.number(all));
        } else {
            count.setText(Words.number(all) + (all == 1 ? " match" : " matches"));
        }
    }
}
