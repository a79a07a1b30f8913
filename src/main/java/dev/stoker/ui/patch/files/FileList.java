package dev.stoker.ui.patch.files;

import dev.stoker.patch.plan.PatchFile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.ListPicks;
import dev.stoker.ui.common.input.Shortcuts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The files of the merge, by where they stand. */
public final class FileList {
    private sealed interface Entry {}

    private record Heading(Standing standing, int count) implements Entry {}

    private record File(PatchFile file, Standing standing) implements Entry {}

    private final ListView<Entry> list = Nodes.styled(new ListView<>(), "nav-list", "file-list");
    private final ListPicks<Entry> picks;
    private Map<String, ? extends ReadOnlyIntegerProperty> openConflicts = Map.of();

    /** Is given the path that the user picks. */
    public FileList(Consumer<String> picked) {
        list.setAccessibleText("Files");
        list.setCellFactory(view -> new Cell());
        picks = new ListPicks<>(list, Heading.class::isInstance, entry -> {
            if (entry instanceof File file) {
                picked.accept(file.file().path());
            }
        });
        VBox.setVgrow(list, Priority.ALWAYS);
    }

    public Node view() {
        return list;
    }

    /** The path at the top of the list. */
    public Optional<String> first() {
        return list.getItems().stream()
                .filter(File.class::isInstance)
                .map(entry -> ((File) entry).file().path())
                .findFirst();
    }

    /** Runs when the user clicks an entry or presses Enter on it, rather than passing over it. */
    public void setOnOpened(Runnable opened) {
        list.setOnMouseClicked(click -> opened.run());
        new Shortcuts().on("Enter", opened).after(list);
    }

    public void show(UpgradeFiles files, Map<String, ? extends ReadOnlyIntegerProperty> openConflicts) {
        List<Entry> entries = new ArrayList<>();
        for (Standing standing : Standing.values()) {
            List<PatchFile> group = files.with(standing);
            if (!group.isEmpty()) {
                entries.add(new Heading(standing, group.size()));
                group.forEach(file -> entries.add(new File(file, standing)));
            }
        }
        if (!openConflicts.equals(this.openConflicts)) {
            this.openConflicts = openConflicts;
            list.refresh();
        }
        picks.fill(entries);
    }

    /** Counts as no pick. A path that is not listed clears the selection. */
    public void select(String path) {
        Entry entry = list.getItems().stream()
                .filter(each -> each instanceof File file && file.file().path().equals(path))
                .findFirst()
                .orElse(null);
        boolean moves = entry != null && !entry.equals(list.getSelectionModel().getSelectedItem());
        picks.select(entry);
        if (moves && list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            flow.scrollTo(list.getItems().indexOf(entry));
        }
    }

    private final class Cell extends ListCell<Entry> {
        Cell() {
            // Lets a long name be cut short instead of widening the list.
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setMouseTransparent(entry instanceof Heading);
            setTooltip(entry instanceof File file ? new Tooltip(file.file().path()) : null);
            if (entry instanceof File file) {
                setGraphic(row(file.file(), file.standing()));
                setAccessibleText(file.file().path() + ", " + file.standing().label);
            } else if (entry instanceof Heading heading) {
                setAccessibleText(heading.standing().label.toUpperCase(Locale.ROOT) + "  " + heading.count());
                setGraphic(Nodes.label(getAccessibleText(), "section-title"));
            } else {
                setAccessibleText(null);
                setGraphic(null);
            }
        }

        private Node row(PatchFile file, Standing standing) {
            int slash = file.path().lastIndexOf('/');
            Label folder =
                    Nodes.label(file.path().substring(0, Math.max(0, slash)).replaceFirst("^app/", ""), "folder");
            folder.setMinWidth(0);
            folder.setPrefWidth(0);
            folder.setMaxWidth(Double.MAX_VALUE);
            folder.setEllipsisString("");
            folder.textOverrunProperty().set(OverrunStyle.CLIP);
            folder.visibleProperty()
                    .bind(folder.widthProperty()
                            .map(width -> width.doubleValue()
                                    >= 6.5 * folder.getText().length()));
            HBox.setHgrow(folder, Priority.ALWAYS);
            HBox row = Nodes.styled(
                    new HBox(
                            Nodes.icon(standing.icon, standing.tone),
                            Nodes.label(file.path().substring(slash + 1)),
                            folder),
                    "file-row");
            if (file.warning() != null) {
                row.getChildren().add(Nodes.icon(Feather.ALERT_TRIANGLE, "warning"));
            }
            ReadOnlyIntegerProperty open = openConflicts.get(file.path());
            if (open != null) {
                Label count = Nodes.badge("", "warning");
                count.textProperty()
                        .bind(Bindings.when(open.isEqualTo(0)).then("✓").otherwise(open.asString()));
                row.getChildren().add(count);
            }
            return row;
        }
    }
}
