package dev.stoker.ui.patch.run;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.patch.edit.FilePicker;
import dev.stoker.ui.patch.files.FileList;
import dev.stoker.ui.patch.files.FilePage;
import dev.stoker.ui.patch.files.Standing;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.files.UpgradeFiles;
import dev.stoker.ui.patch.model.Draft;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** An upgrade in progress: its files on the left, and the conflict, diff or review in the middle. */
public final class RunScreen {
    private final Workspace workspace;
    private final PatchModel model;
    private final Consumer<String> editFile;
    private final Parent root;
    private final FileList list = new FileList("Review");
    private final Finishing finishing;
    private Snapshot snapshot;
    private List<ChangedDefault> defaults = List.of();

    /** What the middle was built from; it is built again only when this changes. */
    private List<Object> pageSource = List.of();

    private @Nullable EditorPage editor;
    private @Nullable FilePage filePage;

    @FXML
    private Label versions;

    @FXML
    private HBox counts;

    @FXML
    private Label path;

    @FXML
    private Button check;

    @FXML
    private Button finish;

    @FXML
    private VBox side;

    @FXML
    private StackPane content;

    /** {@code editFile} opens a file of the project in the plain editor. */
    public RunScreen(Workspace workspace, PatchModel model, Snapshot first, Consumer<String> editFile) {
        this.editFile = editFile;
        this.workspace = workspace;
        this.model = model;
        snapshot = first;
        finishing = new Finishing(model, workspace.dialogs(), this::showPage);
        root = Views.load(this, "run.fxml");
        new Shortcuts()
                .on("F7", () -> goToOpenFile(list.selected().get(), 1))
                .on("Shift+F7", () -> goToOpenFile(list.selected().get(), -1))
                .on("Alt+L", this::toggleList)
                .on("Shortcut+E", this::pickFile)
                .after(root);
        // Disabling the screen instead would flicker and drop the focus at every saved file.
        root.addEventFilter(InputEvent.ANY, event -> {
            if (model.busy().get() && (event.getEventType() == MouseEvent.MOUSE_PRESSED || event instanceof KeyEvent)) {
                event.consume();
            }
        });
        side.getChildren().add(list.view());
        list.selected().subscribe((old, now) -> showPage());
        list.setOnOpened(this::focusEditor);
        show(first);
        goToOpenFile(FileList.SUMMARY, 1);
        model.ask("Looking for changed defaults", (patch, progress) -> patch.changedDefaults())
                .onDone(found -> {
                    defaults = found;
                    showPage();
                })
                .start();
    }

    public Parent root() {
        return root;
    }

    public void show(Snapshot now) {
        snapshot = now;
        PatchStatus status = now.status();
        UpgradeFiles files = UpgradeFiles.of(status);
        boolean committed = status.phase() == Phase.COMMITTED;
        versions.setText(status.from() + " → " + status.to());
        counts.getChildren().setAll(files.badges());
        Nodes.show(check, now.php().isPresent());
        finish.setText(committed ? "Merge into " + status.userBranch() : "Finish");
        finish.setDisable(!status.open().isEmpty());
        Nodes.show(finish, !committed || status.userBranch() != null);
        list.show(
                files,
                now.drafts().values().stream()
                        .collect(Collectors.toMap(draft -> draft.file().path(), Draft::openConflicts)));
        finishing.follow(status);
        showPage();
    }

    /** Reads the shown diff again: the file may have been edited elsewhere. */
    public void refresh() {
        FilePage page = filePage;
        String shown = list.selected().get();
        if (page != null) {
            model.ask("Comparing " + shown, (patch, progress) -> patch.diff(shown))
                    .quiet()
                    .onDone(page::show)
                    .onFailure(page::show)
                    .start();
        }
    }

    public void close() {
        if (editor != null) {
            editor.close();
        }
        editor = null;
        filePage = null;
    }

    private void showPage() {
        String selected = list.selected().get();
        UpgradeFiles files = UpgradeFiles.of(snapshot.status());
        Optional<PatchFile> file = files.find(selected);
        Draft draft = snapshot.drafts().get(selected);
        List<Object> source = draft != null
                ? List.of(draft)
                : file.isPresent() ? List.of(file.get()) : List.of(snapshot.status(), defaults, finishing.system());
        if (source.equals(pageSource)) {
            return;
        }
        pageSource = source;
        close();
        Node page = draft != null
                ? conflictPage(draft)
                : file.isPresent() ? diffPage(file.get(), files.standingOf(file.get())) : review(files);
        content.getChildren().setAll(page);
        path.setText(editor == null ? "" : selected);
        refresh();
    }

    private Node conflictPage(Draft draft) {
        String shown = draft.file().path();
        if (draft.kind().editable()) {
            editor = new EditorPage(model, draft, snapshot.status().to(), direction -> goToOpenFile(shown, direction));
            return editor;
        }
        filePage = SideChoice.page(model, draft, () -> goToOpenFile(shown, 1));
        return filePage;
    }

    private Node diffPage(PatchFile file, Standing standing) {
        filePage = new FilePage(file, standing);
        if (standing.canReopen()) {
            filePage.addAction(Nodes.button("Reopen as a conflict", () -> reopen(file), Styles.SMALL));
        }
        return filePage;
    }

    private Node review(UpgradeFiles files) {
        return new SummaryPage(files, list::select)
                .add(finishing.view(snapshot))
                .figures(defaults)
                .warnings()
                .defaults(defaults)
                .resolved(this::reopen)
                .evidence(snapshot.status().evidence())
                .view();
    }

    private void reopen(PatchFile file) {
        Runnable reopen = () -> model.reopen(file.path(), () -> {
            list.select(file.path());
            focusEditor();
        });
        if (file.conflict() == null) {
            reopen.run();
        } else {
            workspace
                    .dialogs()
                    .confirm(
                            "Settle " + file.path() + " again?",
                            "Its conflicts come back as they were at the start. What you made of it is kept in "
                                    + PatchBranches.RESCUED + ".",
                            "Reopen",
                            reopen);
        }
    }

    /** With no open file left, goes to the review. */
    private void goToOpenFile(String from, int direction) {
        list.select(snapshot.openFileBeside(from, direction).orElse(FileList.SUMMARY));
        if (editor != null) {
            editor.enter(direction);
        }
        // A screen that is still being built has no scene to give the focus in.
        Platform.runLater(this::focusEditor);
    }

    public void focusEditor() {
        if (editor != null) {
            editor.focus();
        } else if (side.isVisible()) {
            list.view().requestFocus();
        } else {
            finish.requestFocus();
        }
    }

    @FXML
    void toggleList() {
        Nodes.show(side, !side.isVisible());
    }

    /** A file that is still in conflict has its own editor. */
    @FXML
    void pickFile() {
        FilePicker.show(workspace, picked -> {
            if (snapshot.drafts().containsKey(picked)) {
                list.select(picked);
                Platform.runLater(this::focusEditor);
            } else {
                editFile.accept(picked);
            }
        });
    }

    @FXML
    void check() {
        snapshot.php()
                .ifPresent(php -> model.check(
                        php, snapshot.status(), report -> LintSheet.show(workspace, report, snapshot.status())));
    }

    @FXML
    void abort() {
        finishing.askToAbort(snapshot.status());
    }

    @FXML
    void finish() {
        if (snapshot.status().phase() == Phase.COMMITTED) {
            finishing.askToMerge(snapshot);
        } else {
            model.commit(() -> list.select(FileList.SUMMARY));
        }
    }
}
