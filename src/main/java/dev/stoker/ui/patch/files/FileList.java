package dev.stoker.ui.patch.files;

import dev.stoker.patch.plan.PatchFile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.ListPicks;
import dev.stoker.ui.common.input.Shortcuts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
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

/** The left side of the tab: one entry for the upgrade as a whole, then its files by where they stand. */
public final class FileList {
    /** The path that stands for the upgrade as a whole. */
    public static final String SUMMARY = "";

    private sealed interface Entry {}

    private record Summary() implements Entry {}

    private record Heading(Standing standing, int count) implements Entry {}

    private record File(PatchFile file, Standing standing) implements Entry {}

    private final String summaryTitle;
    private final ListView<Entry> list = Nodes.styled(new ListView<>(), "nav-list", "file-list");
    private final ReadOnlyStringWrapper selected = new ReadOnlyStringWrapper(SUMMARY);
    private final ListPicks<Entry> picks;
    private Map<String, ? extends ReadOnlyIntegerProperty> openConflicts = Map.of();

    public FileList(String summaryTitle) {
        this.summaryTitle = summaryTitle;
        list.setAccessibleText("Files");
        list.setCellFactory(view -> new Cell());
        picks = new ListPicks<>(
                list,
                Heading.class::isInstance,
                entry -> selected.set(entry instanceof File file ? file.file().path() : SUMMARY));
        VBox.setVgrow(list, Priority.ALWAYS);
    }

    public Node view() {
        return list;
    }

    /** A path, or {@link #SUMMARY}. */
    public ReadOnlyStringProperty selected() {
        return selected.getReadOnlyProperty();
    }

    /** Runs when the user clicks an entry or presses Enter on it, rather than passing over it. */
    public void setOnOpened(Runnable opened) {
        list.setOnMouseClicked(click -> opened.run());
        new Shortcuts().on("Enter", opened).after(list);
    }

    /** The selection stays, if its file does. */
    public void show(UpgradeFiles files, Map<String, ? extends ReadOnlyIntegerProperty> openConflicts) {
        List<Entry> entries = new ArrayList<>(List.of(new Summary()));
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
        if (!entries.equals(list.getItems())) {
            picks.quietly(() -> {
                list.getItems().setAll(entries);
                list.getSelectionModel().clearSelection();
            });
            list.getSelectionModel().select(indexOf(selected.get()));
        }
    }

    public void select(String path) {
        int index = indexOf(path);
        list.getSelectionModel().select(index);
        if (list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            flow.scrollTo(index);
        }
    }

    private int indexOf(String path) {
        return IntStream.range(0, list.getItems().size())
                .filter(index -> list.getItems().get(index) instanceof File entry
                        && entry.file().path().equals(path))
                .findFirst()
                .orElse(0);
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
                setAccessibleText(entry == null ? null : summaryTitle);
                setGraphic(
                        entry == null
                                ? null
                                : Nodes.styled(
                                        new HBox(Nodes.icon(Feather.CLIPBOARD), Nodes.label(summaryTitle, "strong")),
                                        "file-row"));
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
