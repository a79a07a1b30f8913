package dev.stoker.ui.patch.plan;

import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;

/** Picks a release, any other commit, or leaves the choice to Stoker. */
final class VersionPicker {
    private static final String AUTOMATIC = "";
    /** No name in git holds a space. */
    private static final String OTHER = "Another commit or branch…";

    private final ComboBox<String> box;
    private final String automaticName;
    private final Dialogs dialogs;
    private final Consumer<@Nullable String> picked;
    private final StringProperty automaticShown = new SimpleStringProperty();
    private boolean showing;

    /** The listener is given null for the automatic choice. */
    VersionPicker(ComboBox<String> box, String automaticName, Dialogs dialogs, Consumer<@Nullable String> picked) {
        this.box = box;
        this.automaticName = automaticName;
        this.dialogs = dialogs;
        this.picked = picked;
        box.setCellFactory(list -> new Cell(new SimpleStringProperty(automaticName)));
        box.setButtonCell(new Cell(automaticShown));
        box.valueProperty().subscribe((old, now) -> {
            if (!showing && now != null) {
                // The list may not be changed from within its own selection event.
                Platform.runLater(() -> pick(old, now));
            }
        });
    }

    /** {@code found} says what the automatic choice came to, once that is known. */
    void show(List<String> releases, @Nullable String chosen, @Nullable String found) {
        List<String> items = new ArrayList<>(List.of(AUTOMATIC));
        if (chosen != null && !releases.contains(chosen)) {
            items.add(chosen);
        }
        items.addAll(releases);
        items.add(OTHER);
        automaticShown.set(chosen == null && found != null ? found : automaticName);
        quietly(() -> {
            if (!items.equals(box.getItems())) {
                box.getItems().setAll(items);
            }
            box.setValue(chosen == null ? AUTOMATIC : chosen);
        });
    }

    private void pick(String old, String now) {
        if (!now.equals(OTHER)) {
            picked.accept(now.equals(AUTOMATIC) ? null : now);
            return;
        }
        quietly(() -> box.setValue(old));
        TextField name = new TextField();
        name.setAccessibleText("Version, branch or commit");
        Sheet sheet = new Sheet("Which commit of CodeIgniter?")
                .text("A version, a tag, a branch such as develop, or a commit’s hash.")
                .content(name);
        sheet.cancelButton("Cancel");
        sheet.mainButton("Use it", () -> picked.accept(name.getText().strip()))
                .disableProperty()
                .bind(name.textProperty().map(String::isBlank));
        dialogs.show(sheet);
    }

    private void quietly(Runnable change) {
        showing = true;
        change.run();
        showing = false;
    }

    private static final class Cell extends ListCell<String> {
        private final StringProperty automatic;

        Cell(StringProperty automatic) {
            this.automatic = automatic;
            automatic.subscribe(() -> updateItem(getItem(), isEmpty()));
        }

        @Override
        protected void updateItem(@Nullable String item, boolean empty) {
            super.updateItem(item, empty);
            setText(AUTOMATIC.equals(item) ? automatic.get() : item);
        }
    }
}
