package dev.stoker.ui.shell.menu;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** Runs any action by a few letters of its name. */
public final class Palette {
    private final Sheet sheet = new Sheet("Find an action");
    private final TextField query = new TextField();
    private final ListView<Command> list = Nodes.styled(new ListView<>(), "nav-list");

    /** Of two commands with the same group and title, the first counts. */
    public Palette(List<Command> commands) {
        Set<List<String>> seen = new HashSet<>();
        List<Command> all = commands.stream()
                .filter(command -> seen.add(
                        List.of(command.group(), command.action().title().replace("…", ""))))
                .toList();
        query.setId("palette");
        query.setPromptText("Type a few letters");
        query.setAccessibleText("Name of an action");
        query.textProperty().subscribe(text -> {
            list.getItems().setAll(Command.matching(all, text));
            select(0);
        });
        list.setAccessibleText("Actions");
        list.setFocusTraversable(false);
        list.setPrefHeight(340);
        list.setPlaceholder(Nodes.label("No action has that name.", "hint"));
        list.setCellFactory(view -> new Row());
        sheet.addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);
        sheet.content(query).content(list).content(Nodes.label("↑ ↓ to choose, Enter to run, Esc to close", "hint"));
        sheet.getStyleClass().add("palette");
        sheet.setPrefWidth(620);
    }

    public Sheet sheet() {
        return sheet;
    }

    private void keyPressed(KeyEvent key) {
        int selected = list.getSelectionModel().getSelectedIndex();
        switch (key.getCode()) {
            case DOWN -> select(selected + 1);
            case UP -> select(selected - 1);
            case ENTER ->
                Optional.ofNullable(list.getSelectionModel().getSelectedItem()).ifPresent(this::run);
            case ESCAPE -> sheet.close();
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void select(int index) {
        if (!list.getItems().isEmpty()) {
            int row = Math.floorMod(index, list.getItems().size());
            list.getSelectionModel().select(row);
            list.scrollTo(Math.max(0, row - 5));
        }
    }

    private void run(Command command) {
        sheet.close();
        command.action().run().run();
    }

    private final class Row extends ListCell<Command> {
        Row() {
            setPrefWidth(0);
            setOnMouseClicked(click -> Optional.ofNullable(getItem()).ifPresent(Palette.this::run));
        }

        @Override
        protected void updateItem(@Nullable Command command, boolean empty) {
            super.updateItem(command, empty);
            setGraphic(command == null ? null : face(command));
            setAccessibleText(
                    command == null
                            ? null
                            : command.group() + ": " + command.action().title());
        }

        private Node face(Command command) {
            HBox face = new HBox(
                    Nodes.label(command.group(), "hint", "palette-group"),
                    Nodes.label(command.action().title()),
                    Nodes.spacer());
            String keys = command.action().keys();
            if (keys != null) {
                face.getChildren().add(Nodes.keyCap(KeyCombination.valueOf(keys).getDisplayText()));
            }
            return Nodes.styled(face, "line");
        }
    }
}
