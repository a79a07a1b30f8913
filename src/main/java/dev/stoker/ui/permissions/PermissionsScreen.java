package dev.stoker.ui.permissions;

import dev.stoker.core.Finding;
import dev.stoker.permissions.Exports;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.check.Concern;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.ListRows;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.permissions.matrix.MatrixSection;
import dev.stoker.ui.permissions.tables.LevelsSection;
import dev.stoker.ui.permissions.tables.ModesSection;
import dev.stoker.ui.permissions.users.UsersSection;
import dev.stoker.ui.permissions.users.WhySection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.input.InputEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** The tab once the rules are read: its sections on the left, and undo, export and saving on top. */
final class PermissionsScreen {
    private final PermissionsContext context;
    private final PermissionsModel model;
    private final BiConsumer<String, String> showRecord;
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

    PermissionsScreen(PermissionsContext context, ActiveEnvironment active, BiConsumer<String, String> showRecord) {
        this.showRecord = showRecord;
        this.context = context;
        this.model = context.model();
        this.saving = new SaveFlow(context, active);
        this.findings = new FindingsSection(context, this::reveal);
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
        ListRows.draw(entries, this::line, Entry::title);
        entries.getSelectionModel().selectedItemProperty().subscribe(this::showSection);
        // Disabling the screen instead would take the keyboard focus from it.
        view.addEventFilter(InputEvent.ANY, event -> {
            if (model.busy().get()) {
                event.consume();
            }
        });
        new Shortcuts()
                .on("Shortcut+Z", model::undo)
                .on("Shortcut+Shift+Z", model::redo)
                .on("Shortcut+Y", model::redo)
                .on("Shortcut+S", save::fire)
                .after(view);
        model.busy().subscribe(this::showActions);
        model.draft().subscribe(this::show);
    }

    Node view() {
        return view;
    }

    /** Empty, after saying so, where the project's packages have no matrix. */
    Optional<MatrixSection> openMatrix() {
        if (Entry.MATRIX.appliesTo(context.draft().policy())) {
            return Optional.of((MatrixSection) open(Entry.MATRIX));
        }
        context.dialogs().notice("This project has neither Shield nor Myth:Auth to hold groups and permissions.");
        return Optional.empty();
    }

    UsersSection openUsers() {
        return (UsersSection) open(Entry.USERS);
    }

    WhySection openWhy() {
        return (WhySection) open(Entry.WHY);
    }

    /** A finding of {@code doctor} is about the saved rules. */
    void reveal(Finding finding) {
        Permissions permissions = model.permissions();
        context.tasks()
                .of("Looking for the cause", progress -> permissions.concerns(permissions.draft()))
                .onDone(concerns -> reveal(concerns.stream()
                        .filter(concern -> concern.finding().equals(finding))
                        .findFirst()
                        .orElse(Concern.outside(finding))))
                .start();
    }

    void exportMatrix() {
        Exports exports = model.permissions().exports();
        context.export("the permission matrix", "permission-matrix.csv", (csv, progress) -> exports.matrix(csv));
    }

    void exportAccess() {
        context.export(
                "the effective access",
                "effective-access.csv",
                model.permissions().exports()::effectiveAccess);
    }

    @FXML
    void review() {
        if (context.draft().isChanged()) {
            saving.review();
        } else {
            context.dialogs().notice("There is nothing to save.");
        }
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
            case USERS -> new UsersSection(context, account -> openWhy().askAbout(account), showRecord);
            case WHY -> new WhySection(context);
            case FINDINGS -> findings;
        });
    }

    private void showGrants(Entry entry, String search) {
        ((MatrixSection) open(entry)).search(search);
    }

    private Section open(Entry entry) {
        entries.getSelectionModel().select(entry);
        return section(entry);
    }

    private void reveal(Concern concern) {
        Link link = concern.link();
        switch (concern.place()) {
            case USERS -> openUsers().showHolders(link);
            case TABLES -> open(context.draft().policy().guards().usesLevels() ? Entry.LEVELS : Entry.MODES);
            case OUTSIDE -> open(Entry.FINDINGS);
            case MATRIX -> {
                if (link == null) {
                    openMatrix();
                } else {
                    ((MatrixSection) open(link.kind() == Link.Kind.PERMIT ? Entry.PERMITS : Entry.MATRIX)).reveal(link);
                }
            }
        }
    }

    private void exportTables() {
        Exports exports = model.permissions().exports();
        context.export("the table rules", "table-rules.csv", (csv, progress) -> exports.tables(csv));
    }

    private void offerExports(Policy policy) {
        export.getItems().clear();
        offer("Matrix", this::exportMatrix);
        if (!policy.guards().tables().isEmpty()) {
            offer("Table rules", this::exportTables);
        }
        offer("Effective access of every user", this::exportAccess);
    }

    private void offer(String what, Runnable action) {
        export.getItems().add(Nodes.menuItem(what + ", as saved…", action));
    }

    private HBox line(Entry entry) {
        HBox line = Nodes.line(Nodes.icon(entry.icon(), "muted"), Nodes.label(entry.title()));
        if (entry == Entry.FINDINGS) {
            Label count = Nodes.badge("", "warning");
            count.textProperty().bind(findings.problems().asString());
            Nodes.showWhen(count, findings.problems().greaterThan(0));
            line.getChildren().add(count);
        }
        return line;
    }
}
