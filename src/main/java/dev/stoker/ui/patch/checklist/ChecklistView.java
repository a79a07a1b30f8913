package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.patch.files.FileList;
import dev.stoker.ui.patch.files.UpgradeFiles;
import dev.stoker.ui.patch.model.ChecklistModel;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/**
 * The checklist that the plan and the upgrade share: the steps and the files at the side, and the steps' pages. Either
 * a step or a file is selected.
 */
public final class ChecklistView {
    private final StepContext context;
    private final Runnable selectionChanged;
    private final StepList steps = new StepList(this::select);
    private final FileList fileList = new FileList(this::select);
    private final Map<UpgradeStep, StepPage> pages;
    private final StackPane body = Nodes.tall(new StackPane());
    private final Label remark = Nodes.label("", "hint");
    private final Button next = Nodes.button("", () -> move(1), Styles.SMALL);
    private final VBox frame = new VBox(body, Nodes.styled(new HBox(remark, Nodes.spacer(), next), "step-footer"));
    private UpgradeFiles files = new UpgradeFiles(List.of(), Set.of());
    private UpgradeStep step = UpgradeStep.CONFLICTS;
    private String file = "";

    public ChecklistView(StepContext context, Runnable selectionChanged) {
        this.context = context;
        this.selectionChanged = selectionChanged;
        pages = Map.of(
                UpgradeStep.FIXES, new FixesPage(context),
                UpgradeStep.BEHAVIOUR, new BehaviourPage(context),
                UpgradeStep.ATTENTION, new AttentionPage(context),
                UpgradeStep.COMPOSER, new ComposerPage(context));
        body.setMinSize(0, 0);
        next.setGraphic(Nodes.icon(Feather.ARROW_RIGHT));
        next.setContentDisplay(ContentDisplay.RIGHT);
        joinTheLists();
    }

    /** Turns every green of a screen grey, for as long as the application is not known to be free of failures. */
    public static void withholdGreen(Node screen, boolean withheld) {
        screen.getStyleClass().remove("without-green");
        if (withheld) {
            screen.getStyleClass().add("without-green");
        }
    }

    /** Fills the side bar, and binds the keys that go from step to step. */
    public void install(VBox side, Node screen) {
        side.getChildren().addAll(steps.view(), fileList.view());
        new Shortcuts()
                .on("Alt+N", () -> move(1))
                .on("Shift+Alt+N", () -> move(-1))
                .after(screen);
        markSelection();
    }

    /** The step that is selected, unless a {@link #file()} is. */
    public UpgradeStep step() {
        return step;
    }

    /** Empty while a step is selected. */
    public String file() {
        return file;
    }

    public void select(UpgradeStep wanted) {
        step = wanted;
        file = "";
        markSelection();
        selectionChanged.run();
    }

    public void select(String path) {
        step = UpgradeStep.CONFLICTS;
        file = path;
        markSelection();
        selectionChanged.run();
    }

    public void setOnFileOpened(Runnable opened) {
        fileList.setOnOpened(opened);
    }

    public void focusSelection() {
        (file.isEmpty() ? steps.view() : fileList.view()).requestFocus();
    }

    /** A selected file stays selected, if it is still there. The remark stands below every step. */
    public void show(UpgradeFiles now, Map<String, ? extends ReadOnlyIntegerProperty> openConflicts, String text) {
        files = now;
        remark.setText(text);
        file = files.find(file).isPresent() ? file : "";
        fileList.show(files, openConflicts);
        markSelection();
        showReading();
    }

    /** Call when the model has news. */
    public void showReading() {
        Map<UpgradeStep, StepState> states = new EnumMap<>(UpgradeStep.class);
        for (UpgradeStep each : UpgradeStep.values()) {
            states.put(
                    each,
                    each == UpgradeStep.CONFLICTS
                            ? StepState.ofConflicts(files)
                            : StepState.of(each, context.checklist().state(), context.isPlan()));
        }
        steps.show(states);
        context.checklist().reading().ifPresent(reading -> pages.values().forEach(page -> page.show(reading)));
    }

    /** The selected step's page. The screens bring their own for the conflicts and, once it can run, for Verify. */
    public Node page(Optional<Node> own) {
        Node content = own.orElseGet(this::standardPage);
        if (!body.getChildren().equals(List.of(content))) {
            body.getChildren().setAll(content);
        }
        Optional<UpgradeStep> following = step.beside(1);
        following.ifPresent(later -> next.setText("Next: " + later.title()));
        next.setVisible(following.isPresent());
        return frame;
    }

    private Node standardPage() {
        ChecklistModel model = context.checklist();
        ChecklistModel.State state = model.state();
        StepPage page = pages.get(step);
        if (page == null || state instanceof ChecklistModel.Waiting) {
            return StateView.empty(
                    Feather.CLOCK, "This step follows the merge of the files", step.purpose + " " + wayThere());
        }
        if (state instanceof ChecklistModel.Checked) {
            return page.view();
        }
        if (state instanceof ChecklistModel.Checking checking) {
            return StateView.busy(checking.job());
        }
        StateView unread = state instanceof ChecklistModel.NotRead notRead
                ? StateView.failed("Your code could not be checked", notRead.failure())
                : StateView.empty(Feather.PAUSE_CIRCLE, "The check was stopped", "Your code has not been checked.");
        return unread.with(Nodes.button("Check again", model::readAgain));
    }

    private String wayThere() {
        if (context.isPlan()) {
            return "You can run it during an upgrade, once you have pressed Finish.";
        }
        return files.open().isEmpty() ? "Press Finish to go on." : "Settle the conflicts first, then press Finish.";
    }

    private void move(int direction) {
        step.beside(direction).ifPresent(this::select);
        if (!next.isFocused() || !next.isVisible()) {
            focusSelection();
        }
    }

    private void markSelection() {
        steps.select(file.isEmpty() ? step : null);
        fileList.select(file);
    }

    /** The arrow keys pass from the last step to the first file and back, as in one list. */
    private void joinTheLists() {
        steps.view().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.DOWN && step == UpgradeStep.VERIFY) {
                fileList.first().ifPresent(this::select);
                focusSelection();
                key.consume();
            }
        });
        fileList.view().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.UP
                    && (file.isEmpty() || fileList.first().equals(Optional.of(file)))) {
                select(UpgradeStep.VERIFY);
                focusSelection();
                key.consume();
            }
        });
    }
}
