package dev.stoker.ui.patch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.pane.CodePane;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ResolvingTest extends PatchWindow {
    @Test
    void droppingBothSidesKeepsBothInThatOrderAndTheUpgradeFinishes() {
        disagree();
        openTab();
        click("Start the upgrade");

        drag(at("theirs", 1)).moveBy(-20, 0).dropTo(at("result", 1));
        drag(at("yours", 1)).moveBy(20, 0).dropTo(at("result", 1));
        assertThat(waitFor("Abort").getScene().lookup("#finish").isDisabled()).isTrue();
        drag(at("yours", 8)).moveBy(20, 0).dropTo(at("result", 9));
        click("Mark resolved");
        click("Finish");
        waitForText("committed on tatter/patches");
        assertThat(project.branch()).isEqualTo("tatter/patches");
        click("Merge into main");
        click("Merge");
        waitForText("upgraded to CodeIgniter 4.2.0");

        assertThat(project.text(NOTES))
                .isEqualTo(NINE_LINES.replace("two", "their 2\nmy 2a\nmy 2b").replace("eight", "my 8"));
        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.isClean()).isTrue();
        click("Close");
        waitForText("up to date with CodeIgniter 4.2.0");
    }

    @Test
    void selectedLinesAreDraggedAloneAndUndone() {
        disagree();
        openStarted();
        CodePane yours = pane("yours");
        clickOn(onFx(() -> yours.localToScreen(yours.gutterWidth() - 8, yours.yOf(2) + 9)));

        drag(at("yours", 2)).moveBy(20, 0).dropTo(at("result", 1));

        assertThat(result()).startsWith("one|my 2b|three");
        push(KeyCode.CONTROL, KeyCode.Z);
        assertThat(result()).startsWith("one||three");
        push(KeyCode.CONTROL, KeyCode.Y);
        assertThat(result()).startsWith("one|my 2b|three");
    }

    @Test
    void selectedLinesThatSpanConflictsAnswerThemAll() {
        disagree();
        openStarted();
        CodePane yours = pane("yours");
        interact(() -> yours.selectLines(new LineRange(2, 9)));

        drag(at("yours", 4)).moveBy(20, 0).dropTo(at("result", 4));
        assertThat(result()).isEqualTo("one|my 2b|three|four|five|six|seven|my 8|nine");
        push(KeyCode.CONTROL, KeyCode.Z);
        assertThat(result()).isEqualTo("one||three|four|five|six|seven||nine");

        push(KeyCode.F6).push(KeyCode.CONTROL, KeyCode.A).push(KeyCode.ENTER);
        assertThat(result()).isEqualTo("one|their 2|three|four|five|six|seven|their 8|nine");
    }

    @Test
    void theKeyboardAloneSettlesConflictsAcrossFiles() {
        framework.file(JOBS, "<?php\nstart();\ntheirs();\nstop();\n");
        project.file(JOBS, "<?php\nstart();\nmine();\nstop();\n");
        disagree();
        openStarted();
        waitFor("Conflict 1 of 1");

        push(KeyCode.F7);
        waitFor("Conflict 1 of 2");
        push(KeyCode.SHIFT, KeyCode.F7);
        waitFor("Conflict 1 of 1");
        push(KeyCode.ALT, KeyCode.DIGIT3).push(KeyCode.CONTROL, KeyCode.ENTER);
        waitFor("Conflict 1 of 2");
        push(KeyCode.SHIFT, KeyCode.ALT, KeyCode.DIGIT2).push(KeyCode.CONTROL, KeyCode.ENTER);
        waitFor("Finish");

        assertThat(project.text(JOBS)).isEqualTo("<?php\nstart();\nmine();\ntheirs();\nstop();\n");
        assertThat(project.text(NOTES)).isEqualTo(framework.text(NOTES));
    }

    @Test
    void workInProgressSurvivesTheWindowAndCanStillBeChanged() {
        disagree();
        openStarted();
        click("Theirs");
        clickOn(at("result", 4)).push(KeyCode.END).write("!");
        waitForFile(NOTES, "five!");

        openTab();

        waitFor("Conflict 2 of 2");
        assertThat(result()).isEqualTo("one|their 2|three|four|five!|six|seven||nine");
        click("#previous");
        waitFor("Took CodeIgniter’s");
    }

    @Test
    void foldsWhatOnlyDiffersInIndentationAndShowsTheOriginalOnDemand() {
        String filler = IntStream.range(0, 40)
                .mapToObj(line -> "    step" + line + "();\n")
                .collect(Collectors.joining());
        framework.file(JOBS, "<?php\n" + filler + "was();\n").release("4.1.1");
        project.file(JOBS, "<?php\n" + filler.replace("    ", "\t") + "mine();\n")
                .commit("Customise");
        framework.file(JOBS, "<?php\n" + filler + "theirs();\n").release("4.2.0");
        openStartedFrom("4.1.1");

        waitFor("38 unchanged lines");
        click("Show original");
        waitFor("was");
        clickOn(at("result", 0));
        waitFor("step0");
    }

    @Test
    void linesTooLongForTheirPanesAreRepeatedAtFullWidth() {
        String call = "<?php\nstart('" + "long ".repeat(12) + "', %s);\nstop();\n";
        framework.file(JOBS, call.replace("%s", "THEIRS")).release("4.2.0");
        project.file(JOBS, call.replace("%s", "MINE")).commit("Customise");
        openStarted();

        Node closeUp = waitFor("#close-up");

        assertThat(from(closeUp).lookup(".word-mark .text").queryAllAs(javafx.scene.text.Text.class))
                .extracting(javafx.scene.text.Text::getText)
                .containsExactlyInAnyOrder("MINE", "THEIRS");
    }

    @Test
    void theResultKeepsTheProjectsEncodingAndLineEnds() {
        framework.file(JOBS, "<?php\nstart();\ntheirs();\nstop();\n").release("4.2.0");
        project.file(JOBS, "<?php\r\nstart();\r\nmine(); // Größe\r\nstop();".getBytes(ISO_8859_1))
                .commit("Customise");
        openStarted();
        waitForText("Größe");

        click("Both");
        click("Mark resolved");
        waitFor("Finish");

        assertThat(project.bytes(JOBS))
                .isEqualTo("<?php\r\nstart();\r\nmine(); // Größe\r\ntheirs();\r\nstop();".getBytes(ISO_8859_1));
    }

    @Test
    void aMergedFileIsReopenedAndItsOneSidedChangesAreTakenAtOnce() {
        framework.file(NOTES, NINE_LINES.replace("two", "theirs")).release("4.2.0");
        project.file(NOTES, NINE_LINES.replace("eight", "mine")).commit("Customise");
        openStarted();
        click("notes.txt");
        click("Reopen as a conflict");
        waitFor("Take 2 one-sided changes");
        screenshot("patch-reopened");

        click("Take 2 one-sided changes");

        assertThat(result()).isEqualTo("one|theirs|three|four|five|six|seven|mine|nine");
        waitFor("Mark resolved");
    }

    @Test
    void aNewSyntaxErrorIsFlaggedBeforeTheFileIsResolved() {
        framework.file(JOBS, "<?php\nstart();\ntheirs();\nstop();\n").release("4.2.0");
        project.file(JOBS, "<?php\nstart();\nmine();\nstop();\n").commit("Customise");
        openStarted();

        clickOn(at("result", 2)).write("if (");

        waitFor("Mark resolved anyway");
        waitFor("#fault");
        screenshot("patch-fault");
        assertThat(upgrader().patch().status().orElseThrow().open()).containsExactly(JOBS);
    }

    @Test
    void anEditMadeElsewhereIsPickedUpAndNeverOverwrittenUnasked() {
        disagree();
        openStarted();
        project.file(NOTES, project.text(NOTES).replace("five", "outside"));
        refresh();
        waitForText("outside");

        project.file(NOTES, project.text(NOTES).replace("outside", "again"));
        click("Theirs");
        waitForText("Your last changes are not saved");
        screenshot("patch-unsaved");
        assertThat(project.text(NOTES)).contains("again");
        assertThat(onFx(tab()::unsavedWork)).isPresent();

        click("Save mine over it");
        waitForFile(NOTES, "one\ntheir 2\nthree\nfour\noutside");
        waitUntil("the save", () -> tab().unsavedWork().isEmpty());
    }

    @Test
    void binaryAndDeletedFilesGetAPlainChoice() throws IOException {
        framework
                .file("public/logo.png", picture(0x111111))
                .file("app/old.txt", "old\n")
                .release("4.1.1");
        project.file("public/logo.png", picture(0xe8590c))
                .file("app/old.txt", "old, edited\n")
                .file("public/robots.txt", "mine\n")
                .commit("Customise");
        framework
                .file("public/logo.png", picture(0x0969da))
                .delete("app/old.txt")
                .file("public/robots.txt", "theirs\n")
                .release("4.2.0");
        openStartedFrom("4.1.1");

        waitForText("Your changes since 4.1.1");
        screenshot("patch-deleted");
        click("Delete it");
        waitForText(" bytes");
        screenshot("patch-binary");
        click("Take CodeIgniter’s file");
        waitFor("Keep mine");
        screenshot("patch-both-added");
        click("Keep mine");
        waitFor("Finish");

        assertThat(project.root().resolve("app/old.txt")).doesNotExist();
        assertThat(project.bytes("public/logo.png")).isEqualTo(picture(0x0969da));
        assertThat(project.text("public/robots.txt")).isEqualTo("mine\n");
    }

    private static byte[] picture(int colour) throws IOException {
        BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, colour);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }
}
