package dev.stoker.ui.permissions;

import dev.stoker.core.Progress;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.permissions.Exports;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.permissions.matrix.MatrixSection;
import dev.stoker.ui.permissions.tables.LevelsSection;
import dev.stoker.ui.permissions.tables.ModesSection;
import dev.stoker.ui.permissions.users.UsersSection;
import dev.stoker.ui.permissions.users.WhySection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The tab once the rules are read: its sections on the left, and undo, export and saving on top. */
final class PermissionsScreen {
    private enum Entry {
        MATRIX("Matrix", Feather.GRID),
        LEVELS("Tables", Feather.DATABASE),
        MODES("Models", Feather.DATABASE),
        PERMITS("Group permits", Feather.KEY),
        USERS("Users", Feather.USERS),
        WHY("Why?", Feather.HELP_CIRCLE),
        FINDINGS("Findings", Feather.ALERT_CIRCLE);

        private final String title;
        private final Feather icon;

        Entry(String title, Feather icon) {
            this.title = title;
            this.icon = icon;
        }

        boolean appliesTo(Policy policy) {
            return switch (this) {
                case MATRIX -> policy.hasRoles();
                case LEVELS -> policy.guards().usesLevels();
                case MODES, PERMITS -> policy.guards().usesModes();
                case USERS, WHY, FINDINGS -> true;
            };
        }
    }

    private final Context context;
    private final PermissionsModel model;
    private final SaveFlow saving;
    private final FindingsSection findings;
    private final Map<Entry, Section> sections = new EnumMap<>(Entry.class);
    private final Parent view;

    @FXML
    private Label packages;

    @FXML
    private Label status;

    @FXML
    private HBox history;

    @FXML
    private MenuButton export;

    @FXML
    private Button discard;

    @FXML
    private Button save;

    @FXML
    private HBox staleBar;

    @FXML
    private Label staleText;

    @FXML
    private ListView<Entry> entries;

    @FXML
    private StackPane content;

    PermissionsScreen(Context context, ActiveEnvironment active) {
        this.context = context;
        this.model = context.model();
        this.saving = new SaveFlow(context, active);
        this.findings = new FindingsSection(context);
        this.view = Views.load(this, "permissions.fxml");
        Button undo = Nodes.iconButton(Feather.CORNER_UP_LEFT, "Undo", model::undo);
        Button redo = Nodes.iconButton(Feather.CORNER_UP_RIGHT, "Redo", model::redo);
        undo.disableProperty().bind(model.nothingToUndo());
        redo.disableProperty().bind(model.nothingToRedo());
        history.getChildren().addAll(undo, redo);
        staleText
                .textProperty()
                .bind(model.stale().concat(" changed outside Stoker. Reload before you save; your changes are kept."));
        Nodes.showWhen(staleBar, model.stale().isNotEmpty());
        entries.setCellFactory(list -> new EntryCell());
        entries.getSelectionModel().selectedItemProperty().subscribe(this::showSection);
        // Disabling the screen instead would take the keyboard focus from it.
        view.addEventFilter(InputEvent.ANY, event -> {
            if (model.busy().get()) {
                event.consume();
            }
        });
        view.addEventHandler(KeyEvent.KEY_PRESSED, this::keyPressed);
        model.busy().subscribe(this::showActions);
        model.draft().subscribe(this::show);
    }

    Node view() {
        return view;
    }

    @FXML
    void review() {
        saving.review();
    }

    @FXML
    void reload() {
        model.reload();
    }

    @FXML
    void discard() {
        context.dialogs()
                .confirmDanger(
                        "Discard your changes?", "Everything since the last save is undone.", "Discard changes", () -> {
                            model.discard();
                            model.refresh();
                        });
    }

    private void show(Draft draft) {
        packages.setText(String.join("  ·  ", model.permissions().packages()));
        List<Entry> wanted = Stream.of(Entry.values())
                .filter(entry -> entry.appliesTo(draft.policy()))
                .toList();
        if (!entries.getItems().equals(wanted)) {
            entries.getItems().setAll(wanted);
            entries.getSelectionModel().select(0);
            offerExports(draft.policy());
        }
        showActions();
        showSection();
        findings.examine(draft);
    }

    private void showActions() {
        boolean changed = context.draft().isChanged();
        save.setDisable(!changed);
        Nodes.show(discard, changed);
        Nodes.show(status, changed);
        status.setText(model.busy().get() ? "Working…" : "Unsaved changes");
    }

    private void showSection() {
        Entry entry = entries.getSelectionModel().getSelectedItem();
        if (entry != null) {
            Section section = section(entry);
            if (!content.getChildren().contains(section.view())) {
                content.getChildren().setAll(section.view());
            }
            section.show(context.draft());
        }
    }

    private Section section(Entry entry) {
        return sections.computeIfAbsent(entry, unused -> switch (entry) {
            case MATRIX -> new MatrixSection(context, Link.Kind.GRANT);
            case PERMITS -> new MatrixSection(context, Link.Kind.PERMIT);
            case LEVELS -> new LevelsSection(context, table -> showGrants(Entry.MATRIX, table + "."));
            case MODES -> new ModesSection(context, table -> showGrants(Entry.PERMITS, table));
            case USERS -> new UsersSection(context);
            case WHY -> new WhySection(context);
            case FINDINGS -> findings;
        });
    }

    private void showGrants(Entry entry, String search) {
        entries.getSelectionModel().select(entry);
        ((MatrixSection) section(entry)).search(search);
    }

    private void offerExports(Policy policy) {
        export.getItems().clear();
        offer("Matrix", "permission-matrix.csv", exports -> (csv, progress) -> exports.matrix(csv));
        if (!policy.guards().tables().isEmpty()) {
            offer("Table rules", "table-rules.csv", exports -> (csv, progress) -> exports.tables(csv));
        }
        offer("Effective access of every user", "effective-access.csv", exports -> exports::effectiveAccess);
    }

    private void offer(String what, String file, Function<Exports, BiConsumer<CsvOutput, Progress>> rows) {
        MenuItem item = new MenuItem(what + ", as saved…");
        item.setOnAction(
                event -> context.export(file, rows.apply(model.permissions().exports())));
        export.getItems().add(item);
    }

    private void keyPressed(KeyEvent key) {
        Map<String, Runnable> actions = Map.of(
                "Shortcut+Z",
                model::undo,
                "Shortcut+Shift+Z",
                model::redo,
                "Shortcut+Y",
                model::redo,
                "Shortcut+S",
                save::fire);
        actions.forEach((combination, action) -> {
            if (KeyCombination.valueOf(combination).match(key)) {
                action.run();
                key.consume();
            }
        });
    }

    private final class EntryCell extends ListCell<Entry> {
        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            if (entry == null || empty) {
                setGraphic(null);
                return;
            }
            HBox line = Nodes.styled(new HBox(Nodes.icon(entry.icon, "muted"), Nodes.label(entry.title)), "line");
            if (entry == Entry.FINDINGS) {
                Label count = Nodes.badge("", "warning");
                count.textProperty().bind(findings.problems().asString());
                Nodes.showWhen(count, findings.problems().greaterThan(0));
                line.getChildren().add(count);
            }
            setAccessibleText(entry.title);
            setGraphic(line);
        }
    }
}
