package dev.stoker.ui.common.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerException;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import javafx.scene.paint.Paint;
import javafx.scene.text.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.feather.Feather;

class OverlayTest extends WindowTest {
    private final List<String> done = new CopyOnWriteArrayList<>();

    @BeforeEach
    void showContent() {
        show(() -> StateView.empty(Feather.INBOX, "Nothing yet", "Add something.")
                .with(Nodes.button("Add", () -> done.add("added"), Styles.ACCENT)));
    }

    @Test
    void anErrorGivesItsCauseAndNextStepOnceHoweverOftenItComes() {
        interact(() -> {
            dialogs.error(new StokerException("The disk is full.", "Free some space."));
            dialogs.error(new RuntimeException(new StokerException("The disk is full.", "Free some space.")));
            dialogs.notice("Saved the draft.");
        });
        waitForText("Free some space.");
        screenshot("error");

        click("OK");

        assertThat(onFx(dialogs::isAsking)).isFalse();
    }

    @Test
    void theFocusedFieldOfASheetStillShowsItsPrompt() {
        interact(() -> new Form(dialogs, "Add")
                .field("Name", Fields.text("name", "", "orders.view"))
                .show("Add", () -> {}));
        Node field = waitFor("#name");
        waitUntil("the field has the focus", field::isFocused);

        Paint ink = onFx(() -> {
            field.applyCss();
            return field.lookupAll(".text").stream()
                    .filter(node -> node instanceof Text text && text.getText().equals("orders.view"))
                    .map(node -> ((Text) node).getFill())
                    .findFirst()
                    .orElse(Color.TRANSPARENT);
        });

        assertThat(ink.isOpaque()).isTrue();
    }

    @Test
    void aNoticeHasANameAndIsNoStopForTheTabKey() {
        interact(() -> dialogs.notice("Saved."));
        Node notice = waitFor(".notification");

        assertThat(onFx(notice::getAccessibleText)).isEqualTo("Saved.");
        assertThat(onFx(notice::isFocusTraversable)).isFalse();
    }

    @Test
    void anUnexpectedErrorShowsNoInternals() {
        interact(() -> dialogs.error(new IllegalStateException("password=hunter2")));

        waitFor("Show the log");
        assertThat(onFx(this::texts)).noneMatch(text -> text.contains("hunter2"));
    }

    @Test
    void aNoticeDoesNotCoverTheButtonsOfALargeSheet() {
        interact(() -> {
            dialogs.notice("Saved the draft.");
            Sheet sheet = new Sheet("Large").text("line\n".repeat(200));
            sheet.setPrefWidth(1100);
            sheet.mainButton("Apply", () -> done.add("applied"));
            dialogs.show(sheet);
        });

        click("Apply");

        assertThat(done).containsExactly("applied");
    }

    @Test
    void enterConfirmsAndEscapeCancels() {
        interact(() -> dialogs.confirm("Go on?", "It is safe.", "Go", () -> done.add("first")));
        type(KeyCode.ESCAPE);
        interact(() -> dialogs.confirm("Go on?", "It is safe.", "Go", () -> done.add("second")));
        type(KeyCode.ENTER);

        waitFor("Add");
        assertThat(done).containsExactly("second");
    }

    @Test
    void enterDoesNotConfirmWhatCannotBeUndone() {
        interact(
                () -> dialogs.confirmDanger("Delete it?", "It is gone for good.", "Delete", () -> done.add("deleted")));
        type(KeyCode.ENTER);

        assertThat(done).isEmpty();
    }
}
