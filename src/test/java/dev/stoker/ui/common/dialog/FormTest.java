package dev.stoker.ui.common.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerException;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FormTest extends WindowTest {

    private final StokerException taken = new StokerException("That name is taken.", "Choose another.");

    private final List<String> saved = new CopyOnWriteArrayList<>();
    private final List<Consumer<Throwable>> underWay = new CopyOnWriteArrayList<>();

    @BeforeEach
    void showContent() {
        show(() -> Nodes.button("Behind", () -> {}));
    }

    @Test
    void aRefusalKeepsWhatWasTypedAndEnterTriesAgain() {
        interact(() -> {
            TextField name = Fields.text("name", "", "");
            new Form(dialogs, "Add").field("Name", name).show("Save", () -> {
                if (name.getText().equals("ann")) {
                    throw taken;
                }
                saved.add(name.getText());
            });
        });
        write("ann").type(KeyCode.ENTER);
        waitForText("That name is taken. Choose another.");
        write("a").type(KeyCode.ENTER);

        waitFor("Behind");
        assertThat(saved).containsExactly("anna");
    }

    @Test
    void slowWorkIsStartedOnceUntilItIsRefused() {
        showSlowForm();
        type(KeyCode.ENTER, KeyCode.ENTER);
        assertThat(underWay).hasSize(1);

        interact(() -> underWay.get(0).accept(taken));
        click("Save");
        assertThat(underWay).hasSize(2);
    }

    @Test
    void workThatFailsAfterTheFormWasClosedIsStillReported() {
        showSlowForm();
        click("Save");
        click("Cancel");
        interact(() -> underWay.get(0).accept(taken));

        waitForText("That name is taken.");
        assertThat(saved).isEmpty();
    }

    @Test
    void tabLeavesATextAreaInBothDirections() {
        interact(() -> new Form(dialogs, "Add")
                .field("Name", Fields.text("name", "", ""))
                .field("Notes", Fields.leftByTab(Nodes.styled(new TextArea(), "notes")))
                .field("Town", Fields.text("town", "", ""))
                .show("Save", () -> {}));
        type(KeyCode.TAB, KeyCode.TAB);
        assertThat(onFx(() -> stage.getScene().getFocusOwner().getId())).isEqualTo("town");
        push(KeyCode.SHIFT, KeyCode.TAB).push(KeyCode.SHIFT, KeyCode.TAB);
        assertThat(onFx(() -> stage.getScene().getFocusOwner().getId())).isEqualTo("name");
        assertThat(((TextArea) waitFor(".notes")).getText()).isEmpty();
    }

    private void showSlowForm() {
        Submission<String> slow = (done, refused) -> underWay.add(refused);
        interact(() -> new Form(dialogs, "Add")
                .field("Name", Fields.text("name", "", ""))
                .show("Save", slow, saved::add));
    }
}
