package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.TestRepository;
import java.util.Optional;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** A newcomer's first minutes, in the whole window. */
class DemoUpgradeTest extends WholeWindow {

    @Test
    void triesTheDemoAndUpgradesItByDragging() {
        start(Optional.empty(), 1440, 860);
        screenshot("welcome");
        click("Try the demo");
        selectTab("Patch");
        waitFor("Start the upgrade");
        screenshot("patch-plan");
        click("Start the upgrade");

        waitFor("Conflict 1 of 1");
        dragChunk("yours", 5, 5);
        click("Mark resolved");
        waitFor("Conflict 1 of 2");
        dragChunk("yours", 19, 19);
        dragChunk("theirs", 19, 19);
        waitFor("Both, yours first");
        click("Next open conflict");
        waitFor("Conflict 2 of 2");

        moveTo(".status-bar");
        screenshot("conflict");
        click("#yours");
        click("Mark resolved");

        waitForText("No conflict is left");
        screenshot("review");
        click("Cache.php");
        waitForText("yours fits and stays");
        screenshot("patch-rule");
        click("Reopen as a conflict");
        click("Theirs");
        click("Mark resolved");
        click("Finish");
        waitFor("1 fails");
        click("Show the diff");
        waitFor(".diff-view");
        moveTo(".status-bar");
        screenshot("checklist");
        click("Next: Behaviour");
        waitFor("'utf8mb4'");
        click("Next: Things to look at");
        click("app/Controllers/Contact.php:13");
        waitForText("Use getUserAgent() instead");
        clickOn(at("file", 12)).push(KeyCode.END).eraseText("Browser(),".length());
        write("UserAgent(),").push(KeyCode.SHORTCUT, KeyCode.S);
        waitFor("Saved");
        click("Back");
        waitForText("found nothing in your code");
        click("Next: Composer");
        waitForText("composer update codeigniter4/framework:4.21.0");
        screenshot("patch-committed");
        click("Merge into main");
        click("Merge");
        waitFor("Your files are upgraded to CodeIgniter 4.21.0");
        screenshot("patch-merged");

        TestRepository demo = new TestRepository(home().data().resolve("demo/ember-and-oak"));
        assertThat(demo.text("app/Controllers/BaseController.php"))
                .containsSubsequence("$this->cart =", "$this->locale =", "Ember & Oak");
        assertThat(demo.text("app/Config/Cache.php")).contains("$ttl = 300");
        assertThat(demo.text("app/Config/Database.php")).contains("'utf8'");
        assertThat(demo.text("app/Controllers/Contact.php")).contains("=== 'POST'", "getUserAgent()");
        assertThat(demo.branch()).isEqualTo("main");
        assertThat(demo.isClean()).isTrue();
    }

    private void dragChunk(String side, int line, int resultLine) {
        drag(at(side, line)).moveBy(20, 0).dropTo(at("result", resultLine));
    }
}
