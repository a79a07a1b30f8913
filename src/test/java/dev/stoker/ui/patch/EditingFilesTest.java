package dev.stoker.ui.patch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class EditingFilesTest extends PatchWindow {
    private static final String OWN = "app/Own.php";

    private void edit(String path, int line, String message) {
        interact(() -> tab().editFile(path, line, message));
    }

    private void typeInto(String text) {
        project.file(OWN, text);
        openTab();
        edit(OWN, 1, "");
        clickOn(at("file", 0)).push(KeyCode.HOME).write("x");
        waitFor("Not saved");
    }

    @Test
    void aPickedFileIsSavedWithEveryOtherByteAsItWas() {
        project.file(OWN, "<?php\r\n// café\nend();".getBytes(ISO_8859_1));
        disagree();
        openStarted();

        click("Edit a file…");
        waitFor("Edit which file?");
        write("own").push(KeyCode.ENTER);
        clickOn(at("file", 1)).push(KeyCode.END).write("s").push(KeyCode.CONTROL, KeyCode.S);
        waitFor("Saved");

        assertThat(project.bytes(OWN)).isEqualTo("<?php\r\n// cafés\nend();".getBytes(ISO_8859_1));
        click("Back");
        waitFor("Conflict 1 of 2");
    }

    @Test
    void filesCanBePickedAfterTheCommitToo() {
        framework.file("env", "# new\n").release("4.2.0");
        openStarted();
        click("Finish");
        waitFor("Merge into main");

        click("Edit a file…");
        click("jobs.php");
        click("Edit");

        assertThat(linesOf("file")).isEqualTo("<?php|start();|stop();|");
    }

    @Test
    void theLineIsMarkedInViewAndTheMarkFollowsIt() {
        project.file(OWN, "<?php\n" + "step();\n".repeat(300));
        openTab();
        edit(OWN, 200, "This call has changed.");
        CodePane pane = pane("file");

        waitFor("This call has changed.");
        waitFor(".stripe.marked");
        assertThat(onFx(pane::caret)).isEqualTo(new Position(199, 0));
        assertThat(onFx(() -> pane.yOf(199))).isBetween(0.0, pane.getHeight() / 2);
        screenshot("patch-file-editor");
        push(KeyCode.ENTER);
        assertThat(onFx(this::topOfMark)).isEqualTo(onFx(() -> pane.yOf(200)));
    }

    private double topOfMark() {
        return lookup(".stripe.marked").query().getLayoutY();
    }

    @Test
    void aFileChangedMeanwhileIsOverwrittenOnlyOnRequest() {
        typeInto("mine\n");
        project.file(OWN, "another program's\n");
        refresh();

        click("Save");
        waitForText("another program has changed the file");
        assertThat(project.text(OWN)).isEqualTo("another program's\n");

        click("Save mine over it");
        waitFor("Saved");
        assertThat(project.text(OWN)).isEqualTo("xmine\n");
        project.file(OWN, "later\n");
        refresh();
        CodePane pane = pane("file");
        waitUntil("the later text", () -> pane.rows().lines().get(0).text().equals("later"));
    }

    @Test
    void unsavedTextIsLeftOnlyAfterAQuestion() {
        typeInto("mine\n");
        assertThat(tab().unsavedWork()).contains("Your changes to app/Own.php are not saved.");

        click("Back");
        click("Keep editing");
        assertThat(linesOf("file")).isEqualTo("xmine|");
        click("Back");
        click("Discard");

        assertThat(lookup("#file-pane").tryQuery()).isEmpty();
        assertThat(project.text(OWN)).isEqualTo("mine\n");
    }

    @Test
    void markedProductionIsSavedOnlyOnceUnlocked() {
        markAsProduction();
        typeInto("mine\n");

        click("Save");
        click("Cancel");
        assertThat(project.text(OWN)).isEqualTo("mine\n");
        click("Save");
        click("Unlock production");

        waitForFile(OWN, "xmine");
        waitForText("Unlocked:");
    }

    @Test
    void saysWhyAFileCannotBeEdited() {
        project.file("logo.png", new byte[] {1, 0, 2}).file("dump.sql", "x".repeat((1 << 20) + 1));
        openTab();

        edit("gone.php", 3, "");
        waitForText("has no file gone.php");
        edit("logo.png", 0, "");
        waitForText("is not a text file");
        edit("dump.sql", 0, "");
        waitForText("is larger than 1 MB");
        edit("../framework/env", 0, "");
        waitForText("is outside the project");
        assertThat(lookup("#file-pane").tryQuery()).isEmpty();
    }
}
