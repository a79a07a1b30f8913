package dev.stoker.ui.patch;

import atlantafx.base.theme.Styles;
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
import dev.stoker.ui.patch.edit.FileEditorPage;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.PlanModel;
import dev.stoker.ui.patch.model.Snapshot;
import dev.stoker.ui.patch.plan.PlanScreen;
import dev.stoker.ui.patch.run.Finishing;
import dev.stoker.ui.patch.run.RunScreen;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Upgrades the project's framework files: plan, settle the conflicts, review, finish. */
public final class PatchTab implements ProjectTab {
    private final Workspace workspace;
    private final PatchModel model;
    private final CheckoutLock checkout;
    private final StackPane screens = new StackPane();
    private final StackPane root = Nodes.styled(new StackPane(screens), "patch-tab");

    /** Lies over the screens, so that nothing which happens to the upgrade takes unsaved text away. */
    private @Nullable FileEditorPage fileEditor;

    private @Nullable PlanModel plan;
    private @Nullable RunScreen run;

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
        return Optional.of(new PatchGlance(workspace, model.branch()::set));
    }

    @Override
    public List<Action> actions() {
        return List.of(new Action("Check for a framework upgrade", this::refresh));
    }

    @Override
    public List<Key> keys() {
        return List.of(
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
                new Key("Alt+L", "Show or hide the files"));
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
        page.setOnSaved(saved -> readAgain());
        closeFileEditor();
        fileEditor = page;
        screens.setVisible(false);
        root.getChildren().add(page);
        back.requestFocus();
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
            plan = new PlanModel(workspace);
            plan.load();
            return new PlanScreen(workspace, model, plan).root();
        }
        if (state instanceof PatchModel.Running running) {
            if (!isWorkable(running.snapshot())) {
                return stalled(running.snapshot().status());
            }
            run = new RunScreen(workspace, model, running.snapshot(), path -> editFile(path, 0, ""));
            return run.root();
        }
        if (state instanceof PatchModel.Merged merged) {
            return merged(merged.last());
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

    private Node merged(Snapshot last) {
        PatchStatus status = last.status();
        StateView view = StateView.of(
                Feather.CHECK,
                "success",
                "Your files are upgraded to CodeIgniter " + status.to(),
                "The upgrade is merged into " + status.userBranch() + "."
                        + (last.composerCommand().isPresent() ? " Now install the framework itself:" : ""));
        last.composerCommand().ifPresent(command -> view.with(Finishing.command(command, workspace.dialogs())));
        return view.with(Nodes.button("Done", model::dismiss));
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
    }
}
