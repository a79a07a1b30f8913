package dev.stoker.ui.patch.conflict;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.merge.Fault;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.Keys;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.patch.conflict.model.Choice;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Place;
import dev.stoker.ui.patch.conflict.model.ResultText;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** Below the panes: why the current conflict is one, the answers to it, and the way on. */
final class DecisionBar {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");

    private final ConflictViewModel model;
    private final Parent root;

    @FXML
    private Label state;

    @FXML
    private Label reason;

    @FXML
    private Hyperlink fault;

    @FXML
    private HBox answers;

    @FXML
    private Button yours;

    @FXML
    private Button theirs;

    @FXML
    private Button both;

    @FXML
    private Button original;

    @FXML
    private Button neither;

    @FXML
    private Button reopen;

    @FXML
    private Button previous;

    @FXML
    private Label count;

    @FXML
    private Button next;

    @FXML
    private Label remaining;

    @FXML
    private Button resolve;

    @FXML
    private Hyperlink oneSided;

    private int nextFault;

    DecisionBar(ConflictViewModel model, Keys keys, IntConsumer step, Consumer<Position> goTo, Runnable goOn) {
        this.model = model;
        root = Views.load(this, "decision-bar.fxml");
        answer(keys, yours, Choice.YOURS, "Keep your lines", "Alt+1");
        answer(keys, theirs, Choice.THEIRS, "Take CodeIgniter’s lines", "Alt+2");
        answer(keys, both, Choice.BOTH, "Keep both; press again to swap their order", "Alt+3");
        answer(keys, original, Choice.ORIGINAL, "Go back to the lines that both started from", "Alt+4");
        answer(keys, neither, Choice.NEITHER, "Leave these lines out", "Alt+5");
        oneSided.setOnAction(event -> model.takeOneSided());
        keys.bind(oneSided, "Where only one side changed the lines, take that side", "Alt+A");
        reopen.setOnAction(event -> model.reopen());
        keys.bind(reopen, "Make this conflict open again", "Alt+0");
        previous.setOnAction(event -> step.accept(-1));
        keys.bind(previous, "Previous conflict", "Shift+F7", "Alt+Up");
        next.setOnAction(event -> step.accept(1));
        keys.bind(next, "Next conflict", "F7", "Alt+Down");
        resolve.setOnAction(event -> goOn.run());
        keys.bind(resolve, "Go on to the next open conflict; after the last, mark the file resolved", "Shortcut+Enter");
        fault.setOnAction(event -> {
            List<Fault> faults = model.faultsProperty().get();
            if (!faults.isEmpty()) {
                goTo.accept(new Position(Marks.lineOf(model, faults.get(nextFault++ % faults.size())), 0));
            }
        });
        keys.bind(fault, "Go to the fault", "F8");
        update();
    }

    private void answer(Keys keys, Button button, Choice choice, String description, String shortcut) {
        button.setOnAction(event -> model.choose(choice));
        keys.bind(button, description, shortcut);
    }

    Parent root() {
        return root;
    }

    void requestFocus() {
        (answers.isDisabled() ? resolve : yours).requestFocus();
    }

    void update() {
        ResultText result = model.result();
        int current = model.currentProperty().get();
        boolean any = !result.places().isEmpty();
        boolean open = any && result.places().get(current).open();
        Choice choice = any ? result.choiceAt(current).orElse(null) : null;
        yours.pseudoClassStateChanged(CHOSEN, choice == Choice.YOURS);
        theirs.pseudoClassStateChanged(CHOSEN, choice == Choice.THEIRS);
        both.pseudoClassStateChanged(CHOSEN, choice == Choice.BOTH || choice == Choice.BOTH_THEIRS_FIRST);
        original.pseudoClassStateChanged(CHOSEN, choice == Choice.ORIGINAL);
        neither.pseudoClassStateChanged(CHOSEN, choice == Choice.NEITHER);
        answers.setDisable(!any);
        reopen.setDisable(open);
        int easy = model.oneSided().size();
        oneSided.setText("Take " + Words.count(easy, "one-sided change"));
        oneSided.setDisable(easy == 0);
        Nodes.show(oneSided, easy > 0);
        state.setText(any ? Wording.stateOf(result, current) : "No conflicts");
        state.getStyleClass().setAll("label", "badge", open ? "warning" : "success");
        reason.setText(
                any ? result.places().get(current).conflict().reason() : "Read the result, then mark it resolved.");
        count.setText(
                any ? "Conflict " + (current + 1) + " of " + result.places().size() : "No conflicts");
        updateFinish(
                (int) result.places().stream().filter(Place::open).count(),
                open,
                model.faultsProperty().get());
    }

    private void updateFinish(int open, boolean currentOpen, List<Fault> faults) {
        resolve.setDisable(currentOpen);
        remaining.setText(open == 0 ? "" : open + " still open");
        resolve.setText(
                open > (currentOpen ? 1 : 0)
                        ? "Next open conflict"
                        : faults.isEmpty() ? "Mark resolved" : "Mark resolved anyway");
        resolve.getStyleClass().removeAll(Styles.ACCENT, Styles.DANGER, Styles.BUTTON_OUTLINED);
        resolve.getStyleClass()
                .addAll(faults.isEmpty() ? List.of(Styles.ACCENT) : List.of(Styles.DANGER, Styles.BUTTON_OUTLINED));
        Nodes.show(fault, !faults.isEmpty());
        Nodes.show(reason, faults.isEmpty());
        if (!faults.isEmpty()) {
            String more = faults.size() == 1 ? "" : " (and " + (faults.size() - 1) + " more)";
            fault.setText("Line " + (Marks.lineOf(model, faults.get(0)) + 1) + ": "
                    + faults.get(0).message() + more);
        }
    }
}
