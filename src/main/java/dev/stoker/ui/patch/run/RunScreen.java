package dev.stoker.ui.patch.run;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.patch.checklist.ChecklistExport;
import dev.stoker.ui.patch.checklist.ChecklistView;
import dev.stoker.ui.patch.checklist.CommandBox;
import dev.stoker.ui.patch.checklist.StepContext;
import dev.stoker.ui.patch.checklist.UpgradeStep;
import dev.stoker.ui.patch.edit.FilePicker;
import dev.stoker.ui.patch.files.Banner;
import dev.stoker.ui.patch.files.FilePage;
import dev.stoker.ui.patch.files.Standing;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.files.UpgradeFiles;
import dev.stoker.ui.patch.model.ChecklistModel;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.Draft;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.Snapshot;
import dev.stoker.ui.patch.verify.VerifyPage;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** An upgrade in progress: its checklist and files on the left, and a step, conflict or diff in the middle. */
public final class RunScreen {
    private final Workspace workspace;
    private final PatchModel model;
    private final Consumer<CodeNote> editFile;
    private final Parent root;
    private final ChecklistView list;
    private Snapshot snapshot;

    /** What the middle was built from; it is built again only when this changes. */
    private List<Object> pageSource = List.of();

    private @Nullable EditorPage editor;
    private @Nullable FilePage filePage;
    private @Nullable VerifyPage verifyPage;
    private Optional<Node> ownPage = Optional.empty();

    @FXML
    private Label versions;

    @FXML
    private HBox counts;

    @FXML
    private Label path;

    @FXML
    private Button check;

    @FXML
    private MenuButton export;

    @FXML
    private Button finish;

    @FXML
    private VBox banners;

    @FXML
    private VBox side;

    @FXML
    private StackPane content;

    /** {@code editFile} opens a file of the project in the plain editor. */
    public RunScreen(Workspace workspace, PatchModel model, Snapshot first, Consumer<CodeNote> editFile) {
        this.editFile = editFile;
        this.workspace = workspace;
        this.model = model;
        snapshot = first;
        list = new ChecklistView(
                new StepContext(workspace, model.checklist(), Optional.of(model), editFile), this::showPage);
        root = Views.load(this, "run.fxml");
        new Shortcuts()
                .on("F7", () -> goToOpenFile(list.file(), 1))
                .on("Shift+F7", () -> goToOpenFile(list.file(), -1))
                .on("Alt+L", this::toggleList)
                .on("Shortcut+E", this::pickFile)
                .after(root);
        // Disabling the screen instead would flicker and drop the focus at every saved file.
        root.addEventFilter(InputEvent.ANY, event -> {
            if (model.busy().get() && (event.getEventType() == MouseEvent.MOUSE_PRESSED || event instanceof KeyEvent)) {
                event.consume();
            }
        });
        root.cursorProperty().bind(model.busy().map(busy -> busy ? Cursor.WAIT : null));
        list.install(side, root);
        list.setOnFileOpened(this::focusEditor);
        export.getItems().addAll(ChecklistExport.menuItems(this::export));
        model.checklist().setListener(this::showChecklist);
        show(first);
        goToOpenFile("", 1);
    }

    public Parent root() {
        return root;
    }

    public void show(Snapshot now) {
        snapshot = now;
        PatchStatus status = now.status();
        boolean committed = isCommitted();
        versions.setText(status.from() + " → " + status.to());
        Nodes.show(check, now.php().isPresent());
        Nodes.show(export, committed);
        finish.setText(committed ? "Merge into " + status.userBranch() : "Finish");
        finish.setDisable(!status.open().isEmpty());
        Nodes.show(finish, !committed || status.userBranch() != null);
        list.show(
                UpgradeFiles.of(status),
                now.drafts().values().stream()
                        .collect(Collectors.toMap(draft -> draft.file().path(), Draft::openConflicts)),
                committed
                        ? "The upgrade is committed on tatter/patches. Your own branch moves only when you merge."
                        : "Finish commits the merge on tatter/patches. Then Stoker checks and fixes your own code.");
        showChecklist();
    }

    public void select(UpgradeStep step) {
        list.select(step);
        focusEditor();
    }

    /** Hands over the checklist as it is now, or says why there is none. */
    public void export(Consumer<ChecklistExport> use) {
        if (!isCommitted()) {
            workspace.dialogs().notice("The checklist can be exported once you have pressed Finish.");
            return;
        }
        model.checklist().readAgain(outcome -> {
            if (outcome instanceof ChecklistModel.Checked checked) {
                use.accept(new ChecklistExport(workspace, snapshot.status(), checked.reading()));
            } else if (outcome instanceof ChecklistModel.NotRead notRead) {
                workspace.dialogs().error(notRead.failure());
            }
        });
    }

    private boolean isCommitted() {
        return snapshot.status().phase() == Phase.COMMITTED;
    }

    private void showChecklist() {
        Optional<ChecklistReading> reading = model.checklist().reading();
        boolean broken = reading.filter(ChecklistReading::isBroken).isPresent();
        ChecklistView.withholdGreen(root, broken || (isCommitted() && reading.isEmpty()));
        counts.getChildren()
                .setAll(
                        broken
                                ? List.of(Nodes.badge("The application does not work yet", "danger"))
                                : UpgradeFiles.of(snapshot.status()).badges());
        finish.getStyleClass().remove(Styles.ACCENT);
        if (!broken) {
            finish.getStyleClass().add(Styles.ACCENT);
        }
        showEdits(reading.map(ChecklistReading::edits).orElse(List.of()));
        if (verifyPage != null) {
            verifyPage.refresh();
        }
        list.showReading();
        showPage();
    }

    private void showEdits(List<String> edits) {
        banners.getChildren().clear();
        if (!edits.isEmpty()) {
            banners.getChildren()
                    .add(Banner.of(
                            Nodes.paragraph(
                                    "Your edits to " + MergeSheet.named(edits) + " are not part of the upgrade yet."),
                            "warning",
                            Nodes.button("Commit these edits", () -> model.commitEdits(edits), Styles.SMALL)));
        }
    }

    /** Reads the shown diff again: the file may have been edited elsewhere. */
    public void refresh() {
        FilePage page = filePage;
        String shown = list.file();
        if (page != null) {
            model.ask("Comparing " + shown, (patch, progress) -> patch.diff(shown))
                    .quiet()
                    .onDone(page::show)
                    .onFailure(page::show)
                    .start();
        }
    }

    public void close() {
        model.checklist().setListener(() -> {});
        closePage();
        if (verifyPage != null) {
            verifyPage.close();
        }
    }

    private void closePage() {
        if (editor != null) {
            editor.close();
        }
        editor = null;
        filePage = null;
    }

    private void showPage() {
        String selected = list.file();
        UpgradeFiles files = UpgradeFiles.of(snapshot.status());
        Optional<PatchFile> file = files.find(selected);
        Draft draft = snapshot.drafts().get(selected);
        List<Object> source = draft != null
                ? List.of(draft)
                : file.isPresent() ? List.of(file.get()) : List.of(snapshot.status(), list.step());
        if (!source.equals(pageSource)) {
            pageSource = source;
            closePage();
            ownPage = draft != null
                    ? Optional.of(conflictPage(draft))
                    : file.map(shown -> diffPage(shown, files.standingOf(shown)))
                            .or(() -> stepPage(files));
            path.setText(editor == null ? "" : selected);
            refresh();
        }
        Node page = file.isPresent() ? ownPage.orElseThrow() : list.page(ownPage);
        if (!content.getChildren().contains(page)) {
            content.getChildren().setAll(page);
        }
    }

    private Optional<Node> stepPage(UpgradeFiles files) {
        if (list.step() == UpgradeStep.CONFLICTS) {
            return Optional.of(review(files));
        }
        return list.step() == UpgradeStep.VERIFY && isCommitted()
                ? Optional.of(verifyPage().view())
                : Optional.empty();
    }

    /** It is kept, so that a verification goes on while the user reads another step. */
    private VerifyPage verifyPage() {
        if (verifyPage == null) {
            verifyPage = new VerifyPage(workspace, (file, line) -> editFile.accept(new CodeNote(file, line, "", "")));
            verifyPage
                    .verification()
                    .subscribe((before, now) -> model.checklist().readAgain());
        }
        return verifyPage;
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
                .add(UpgradeStep.CONFLICTS.heading())
                .add(whatIsNext())
                .figures()
                .conflicts()
                .warnings()
                .resolved(this::reopen)
                .evidence(snapshot.status().evidence())
                .view();
    }

    private Node whatIsNext() {
        int open = snapshot.status().open().size();
        if (open > 0) {
            return Nodes.callout(
                    Words.count(open, "file") + (open == 1 ? " still needs" : " still need")
                            + " you. F7 goes to the next conflict.",
                    "warning");
        }
        if (!isCommitted()) {
            return Nodes.callout("No conflict is left. Look over what changes, then press Finish.", "accent");
        }
        if (snapshot.status().userBranch() != null) {
            return Nodes.callout(
                    "The files are merged. Go through the other steps before you merge the branch.", "neutral");
        }
        VBox panel = SummaryPage.panel(
                "Merge it into a branch of yours",
                "The upgrade began on no branch. Go through the other steps, switch to a branch, and run:");
        panel.getChildren().add(new CommandBox("git merge tatter/patches", workspace.dialogs()));
        return panel;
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

    /** With no open file left, goes to the first step. */
    private void goToOpenFile(String from, int direction) {
        snapshot.openFileBeside(from, direction)
                .ifPresentOrElse(list::select, () -> list.select(UpgradeStep.CONFLICTS));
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
            list.focusSelection();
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
    public void pickFile() {
        FilePicker.show(workspace, picked -> {
            if (snapshot.drafts().containsKey(picked)) {
                list.select(picked);
                Platform.runLater(this::focusEditor);
            } else {
                editFile.accept(new CodeNote(picked, 0, "", ""));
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
        String branch = snapshot.status().userBranch();
        workspace
                .dialogs()
                .confirmDanger(
                        "Abort the upgrade?",
                        "Your files go back to how they were" + (branch == null ? "" : " on " + branch)
                                + ". What you have settled so far is kept in " + PatchBranches.RESCUED + ".",
                        "Abort the upgrade",
                        model::abort);
    }

    @FXML
    void finish() {
        if (isCommitted()) {
            model.checklist().readAgain(outcome -> {
                if (!(outcome instanceof ChecklistModel.Cancelled)) {
                    MergeSheet.show(
                            workspace.dialogs(),
                            model,
                            snapshot.status(),
                            model.checklist().reading());
                }
            });
        } else {
            model.commit(() -> select(UpgradeStep.FIXES));
        }
    }
}
