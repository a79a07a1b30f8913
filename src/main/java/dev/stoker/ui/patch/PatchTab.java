package dev.stoker.ui.patch;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.connect.CheckoutLock;
import dev.stoker.ui.patch.checklist.ChecklistExport;
import dev.stoker.ui.patch.checklist.UpgradeStep;
import dev.stoker.ui.patch.edit.FileEditorPage;
import dev.stoker.ui.patch.edit.FilePicker;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.PlanModel;
import dev.stoker.ui.patch.model.Snapshot;
import dev.stoker.ui.patch.plan.PlanScreen;
import dev.stoker.ui.patch.run.MergedScreen;
import dev.stoker.ui.patch.run.RunScreen;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Upgrades the project: plan, settle the conflicts, go through the checklist, merge. */
public final class PatchTab implements ProjectTab {
    private final Workspace workspace;
    private final PatchModel model;
    private final CheckoutLock checkout;
    private final StackPane screens = new StackPane();
    private final StackPane root = Nodes.styled(new StackPane(screens), "patch-tab");

    /** Lies over the screens, so that nothing which happens to the upgrade takes unsaved text away. */
    private @Nullable FileEditorPage fileEditor;

    private @Nullable Node focusBeforeEditing;
    private @Nullable PlanScreen plan;
    private @Nullable RunScreen run;
    private @Nullable MergedScreen merged;

    public PatchTab(Workspace workspace, ActiveEnvironment environment) {
        this.workspace = workspace;
        checkout = environment.checkout();
        model = new PatchModel(workspace, checkout);
        Label branch = new Label("", Nodes.icon(Feather.GIT_BRANCH));
        branch.textProperty().bind(model.branch());
        Nodes.showWhen(branch, model.branch().isNotEmpty());
        workspace.slots().statusRight().add(branch);
    }

    @Override
    public String title() {
        return "Patch";
    }

    @Override
    public Ikon icon() {
        return Feather.GIT_PULL_REQUEST;
    }

    @Override
    public Node view() {
        Views.addStylesheet(root, PatchTab.class, "patch.css");
        model.state().subscribe(this::show);
        return root;
    }

    @Override
    public void refresh() {
        checkout.inView().set(true);
        readAgain();
    }

    private void readAgain() {
        model.refresh();
        if (fileEditor != null) {
            fileEditor.refresh();
        }
        if (plan != null) {
            plan.refresh();
        }
        if (run != null) {
            run.refresh();
        }
    }

    @Override
    public void hidden() {
        checkout.inView().set(false);
    }

    @Override
    public Optional<String> unsavedWork() {
        return Optional.of(model.unsaved())
                .filter(paths -> !paths.isEmpty())
                .map(paths -> "Your last changes to " + String.join(", ", paths) + " could not be saved.")
                .or(() -> Optional.ofNullable(fileEditor).flatMap(FileEditorPage::unsavedWork));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of(new PatchGlance(workspace, model.branch()::set, model::failedVerifyNote));
    }

    @Override
    public List<Action> actions() {
        List<Action> actions = new ArrayList<>(List.of(new Action("Check for a framework upgrade", this::refresh)));
        for (UpgradeStep step : UpgradeStep.values()) {
            actions.add(action("Upgrade checklist: " + step.title(), () -> select(step)));
        }
        actions.add(action("Edit a file of the project…", this::pickFile));
        actions.add(action("Copy the upgrade checklist as Markdown", () -> export(ChecklistExport::copy)));
        actions.add(action("Save the upgrade checklist as Markdown…", () -> export(ChecklistExport::save)));
        return actions;
    }

    /** Runs once the repository has been read, and the file editor is out of the way. */
    private Action action(String title, Runnable work) {
        Runnable uncovered = () -> {
            closeFileEditor();
            work.run();
        };
        return new Action(
                title,
                () -> model.afterReading(() -> {
                    if (fileEditor == null) {
                        work.run();
                    } else {
                        fileEditor.confirmLeaving(uncovered);
                    }
                }));
    }

    private void select(UpgradeStep step) {
        if (merged != null) {
            model.dismiss();
        }
        if (run != null) {
            run.select(step);
        } else if (plan != null) {
            plan.select(step);
        }
    }

    private void pickFile() {
        if (run != null) {
            run.pickFile();
        } else {
            FilePicker.show(workspace, path -> editFile(path, 0, ""));
        }
    }

    private void export(Consumer<ChecklistExport> use) {
        if (run != null) {
            run.export(use);
        } else {
            Optional.ofNullable(merged)
                    .flatMap(MergedScreen::export)
                    .ifPresentOrElse(
                            use,
                            () -> workspace
                                    .dialogs()
                                    .notice("There is a checklist to export once an upgrade is committed."));
        }
    }

    @Override
    public List<Key> keys() {
        return List.of(
                new Key("Alt+N", "Next step of the checklist; with Shift, the previous"),
                new Key("Space", "Switch a fix, or tick a thing off"),
                new Key("Alt+1", "Yours; 2 theirs, 3 both, 4 original, 5 neither"),
                new Key("Alt+A", "Take the changes that only one side made"),
                new Key("Alt+0", "Make the conflict open again"),
                new Key("Enter", "On a side: move its chunk or selected lines"),
                new Key("Shift+Alt+1", "Your whole file; 2 for CodeIgniter’s"),
                new Key("F7", "Next conflict; with Shift, the previous"),
                new Key("Shortcut+Enter", "Next open conflict, or mark the file resolved"),
                new Key("Shortcut+Z", "Undo; with Shift, redo"),
                new Key("F8", "Go to the fault"),
                new Key("F6", "Next pane"),
                new Key("Esc", "Leave the code for the buttons"),
                new Key("Shortcut+F", "Find in the pane"),
                new Key("F3", "Next match; with Shift, the previous"),
                new Key("Alt+Z", "Wrap long lines"),
                new Key("Shortcut+E", "Edit a file"),
                new Key("Shortcut+S", "Save the edited file"),
                new Key("Alt+O", "Show the original"),
                new Key("Alt+F", "Fold unchanged lines"),
                new Key("Alt+L", "Show or hide the checklist"));
    }

    @Override
    public void close() {
        leaveScreen();
        closeFileEditor();
        model.close();
    }

    /** The line counts from 1, and 0 marks none. The message may be empty. */
    void editFile(String path, int line, String message) {
        FileEditorPage page = new FileEditorPage(workspace, checkout, path, line, message);
        Button back = Nodes.button("Back", () -> page.confirmLeaving(this::closeFileEditor), Styles.FLAT, "quiet");
        back.setGraphic(Nodes.icon(Feather.ARROW_LEFT));
        page.addLeading(back);
        page.wrapProperty().bindBidirectional(model.wrapLines());
        page.setOnSaved(saved -> {
            if (run != null) {
                model.commitEdits(List.of(saved));
            }
            readAgain();
        });
        closeFileEditor();
        focusBeforeEditing = root.getScene() == null ? null : root.getScene().getFocusOwner();
        fileEditor = page;
        screens.setVisible(false);
        root.getChildren().add(page);
        back.requestFocus();
    }

    private void editFile(CodeNote place) {
        editFile(place.path(), place.line(), place.message());
    }

    private void closeFileEditor() {
        FileEditorPage page = fileEditor;
        if (page != null) {
            fileEditor = null;
            page.wrapProperty().unbindBidirectional(model.wrapLines());
            page.close();
            root.getChildren().remove(page);
            screens.setVisible(true);
            if (run != null) {
                run.focusEditor();
            }
            // Going back to the list lets the user work through it by keyboard.
            if (focusBeforeEditing instanceof ListView<?> list && list.getScene() != null) {
                list.requestFocus();
            }
        }
    }

    private void show(PatchModel.State state) {
        if (state instanceof PatchModel.Running running && run != null && isWorkable(running.snapshot())) {
            run.show(running.snapshot());
        } else if (!(state instanceof PatchModel.Idle && plan != null)) {
            leaveScreen();
            screens.getChildren().setAll(screen(state));
        }
    }

    private Node screen(PatchModel.State state) {
        if (state instanceof PatchModel.Idle) {
            PlanModel planned = new PlanModel(workspace);
            planned.load();
            plan = new PlanScreen(workspace, model, planned, this::editFile);
            return plan.root();
        }
        if (state instanceof PatchModel.Running running) {
            if (!isWorkable(running.snapshot())) {
                return stalled(running.snapshot().status());
            }
            run = new RunScreen(workspace, model, running.snapshot(), this::editFile);
            return run.root();
        }
        if (state instanceof PatchModel.Merged last) {
            merged = new MergedScreen(workspace, last, this::editFile, model::dismiss);
            return merged.root();
        }
        return state instanceof PatchModel.Unreadable unreadable
                ? StateView.failed("The repository cannot be read", unreadable.failure())
                        .with(Nodes.button("Try again", model::refresh))
                : new Pane();
    }

    private static boolean isWorkable(Snapshot snapshot) {
        return snapshot.status().phase() == Phase.RESOLVING || snapshot.status().phase() == Phase.COMMITTED;
    }

    private Node stalled(PatchStatus status) {
        String upgrade = "The upgrade to " + status.to();
        StateView view = status.phase() == Phase.INTERRUPTED
                ? StateView.of(
                                Feather.PAUSE_CIRCLE,
                                "warning",
                                upgrade + " was interrupted",
                                "Stoker stopped in the middle of a step. Nothing is lost: it can complete that step, or put your files back as they were.")
                        .with(Nodes.button("Abort", model::abort))
                        .with(Nodes.button("Resume", model::resume, Styles.ACCENT))
                : StateView.of(
                                Feather.ROTATE_CCW,
                                "neutral",
                                upgrade + " was aborted with git",
                                "That left its branches behind. Stoker can remove them and take you back to where you began.")
                        .with(Nodes.button("Tidy up", model::abort, Styles.ACCENT));
        view.disableProperty().bind(model.busy());
        return view;
    }

    private void leaveScreen() {
        if (plan != null) {
            plan.close();
        }
        if (run != null) {
            run.close();
        }
        plan = null;
        run = null;
        merged = null;
    }
}
