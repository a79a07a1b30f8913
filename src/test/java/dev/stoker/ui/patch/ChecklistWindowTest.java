package dev.stoker.ui.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.patch.run.Author;
import dev.stoker.patch.verify.Verification;
import dev.stoker.testing.TestRepository;
import dev.stoker.ui.common.Glance;
import java.nio.file.Path;
import javafx.scene.control.ListView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** From 4.1.0 to a 4.5.0 that gives verbs in upper case, has a new character set, and has lost a method. */
class ChecklistWindowTest extends PatchWindow {
    private static final String LOGIN = "app/Controllers/Login.php";
    private static final String DATABASE = "app/Config/Database.php";
    private static final String VISITS = "app/Controllers/Visits.php";

    @BeforeEach
    void releaseAndCustomise() {
        settings(framework, "utf8");
        system("public function getBrowser() {}").release("4.1.1");
        settings(project, "utf8")
                .file(LOGIN, controller("Login", "if ($request->getMethod() === 'post') {}\n"))
                .file(VISITS, controller("Visits", "$request->getBrowser();\n"))
                .file("composer.json", "{\"require\": {\"php\": \"^7.3\", \"codeigniter4/framework\": \"^4.1\"}}\n")
                .commit("Write the application");
        settings(framework, "utf8mb4").file("composer.json", "{\"require\": {\"php\": \"^8.1\"}}\n");
        system("").file("env", "# new\n").release("4.5.0");
    }

    private static TestRepository settings(TestRepository repository, String charset) {
        return repository.file(
                DATABASE,
                "<?php\nnamespace Config;\nclass Database {\n    public $default = ['charset' => '" + charset
                        + "'];\n}\n");
    }

    private TestRepository system(String method) {
        String http = "<?php\nnamespace CodeIgniter\\HTTP;\n";
        return framework
                .file("system/HTTP/RequestInterface.php", http + "interface RequestInterface {}\n")
                .file(
                        "system/HTTP/IncomingRequest.php",
                        http + "class IncomingRequest implements RequestInterface {\npublic function getMethod() {}\n"
                                + method + "\n}\n");
    }

    /** The body begins on line 5. */
    private static String controller(String name, String body) {
        return "<?php\nnamespace App\\Controllers;\nclass " + name
                + " {\nfunction index(\\CodeIgniter\\HTTP\\IncomingRequest $request) {\n" + body + "}\n}\n";
    }

    private void finish() {
        openStartedFrom("4.1.1");
        click("Finish");
        waitFor("1 made");
    }

    private Glance glance() {
        return tab().glance().orElseThrow().read(null, Progress.NONE);
    }

    private void run(String action) {
        interact(tab().actions().stream()
                .filter(each -> each.title().equals(action))
                .findFirst()
                .orElseThrow()
                .run());
    }

    @Test
    void thePlanShowsEveryStepAndChangesNothing() {
        openTab();
        waitFor("1 planned");
        waitFor("1 fails");

        click("Fixes");
        click("Show the diff");
        waitFor(".diff-view");
        assertThat(lookup(".toggle-switch").queryAll()).isEmpty();
        push(KeyCode.ALT, KeyCode.N);
        waitFor("keeps the old value");
        push(KeyCode.DOWN);
        waitFor(VISITS + ":5");
        assertThat(lookup(".check-box").queryAll()).isEmpty();
        assertThat(project.isClean()).isTrue();
        assertThat(project.branch()).isEqualTo("main");
    }

    @Test
    void theLaterStepsWaitForTheConflicts() {
        project.file(NOTES, "mine\n").commit("Customise");
        framework.file(NOTES, "theirs\n").release("4.5.1");
        openStartedFrom("4.1.1");

        run("Upgrade checklist: Behaviour");

        waitForText("Settle the conflicts first");
        click("notes.txt");
        waitFor("Conflict 1 of 1");
    }

    @Test
    void aFixIsSwitchedOffByMouseAndOnByKeyboard() {
        finish();
        assertThat(project.text(LOGIN)).contains("'POST'");

        click(".toggle-switch .thumb");
        waitFor("0 of 1 on");
        waitFor("2 fail");
        assertThat(project.text(LOGIN)).contains("'post'");

        interact(waitFor(".toggle-switch")::requestFocus);
        push(KeyCode.SPACE);
        waitFor("1 made");
        assertThat(project.text(LOGIN)).contains("'POST'");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void aDefaultIsKeptUntilTheUserTakesTheNewOne() {
        finish();
        assertThat(project.text(DATABASE)).contains("'utf8'");

        click("Behaviour");
        click("Use new");

        waitFor("0 of 1 kept");
        assertThat(project.text(DATABASE)).contains("'utf8mb4'");
    }

    @Test
    void anUpgradeOfTheFilesAloneOffersItsFixes() {
        upgrader().start(plan(), Author.FROM_GIT, Progress.NONE);
        upgrader().patch().commit(Author.FROM_GIT, Progress.NONE);
        openTab();
        waitFor("not made");

        click("Fixes");
        click("Make the fixes");

        waitFor("1 made");
        assertThat(project.text(LOGIN)).contains("'POST'");
    }

    @Test
    void aPlaceThatIsCorrectedIsCommittedAndLeavesTheList() {
        finish();
        waitFor("The application does not work yet");
        assertThat(glance().tone()).isEqualTo("danger");

        click("Things to look at");
        click(VISITS + ":5");
        clickOn(at("file", 4)).push(KeyCode.HOME).write("// ").push(KeyCode.SHORTCUT, KeyCode.S);
        waitFor("Saved");
        click("Back");

        waitForText("found nothing in your code");
        assertThat(texts()).doesNotContain("The application does not work yet");
        assertThat(project.isClean()).isTrue();
        assertThat(glance().tone()).isEqualTo("accent");
    }

    @Test
    void manyPlacesOfOneRuleAreFoldedAndTickedByKeyboard() {
        project.file(VISITS, controller("Visits", "$request->getBrowser();\n".repeat(200)))
                .commit("Count more");
        finish();
        click("Things to look at");
        waitFor("Show 196 more");
        ListView<?> list = (ListView<?>) waitFor(".attention-list");
        interact(list::requestFocus);

        push(KeyCode.HOME).push(KeyCode.DOWN).push(KeyCode.SPACE);
        waitFor("199 of 200 open");
        push(KeyCode.END).push(KeyCode.ENTER);
        waitUntil("all rows", () -> list.getItems().size() == 201);
        screenshot("checklist-many");

        assertThat(lookup(".attention-list .list-cell").queryAll()).hasSizeLessThan(50);
        assertThat(upgrader().checklist().read(Progress.NONE).open()).hasSize(199);
    }

    @Test
    void movedSettingsInEnvAreShownAndThenApplied() {
        project.file(".env", "CI_ENVIRONMENT = development\napp.sessionExpiration = 60\n");
        finish();

        click("Things to look at");
        click("Update .env…");
        waitFor(".sheet .diff-view");
        assertThat(project.text(".env")).doesNotContain("session.expiration");
        click("Update .env");

        waitFor("1 fails");
        waitForFile(".env", "session.expiration = 60");
    }

    @Test
    void composerNamesThePhpTheFixAndTheCommand() {
        finish();

        click("Composer");

        waitForText("needs PHP 8.1 or newer");
        waitFor("Ask Composer for what the release needs");
        click(".command .button");
        assertThat(onFx(() -> Clipboard.getSystemClipboard().getString())).contains("codeigniter4/framework:4.5.0");
        click("Next: Verify");
        waitFor("Use my PHP…");
    }

    @Test
    void editsFromAnotherEditorAreOfferedForACommit() {
        finish();
        project.file(JOBS, "<?php\nmine();\n");
        refresh();

        click("Commit these edits");
        waitUntil("the commit", project::isClean);

        project.file(NOTES, "later\n");
        click("Merge into main");
        waitFor("First commit my edits to " + NOTES);
        click("Merge anyway");
        waitFor("Close");
        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void aFailureIsNamedBeforeAndAfterTheMergeAndInTheExport() {
        finish();
        run("Copy the upgrade checklist as Markdown");
        waitForText("copied as Markdown");
        assertThat(onFx(() -> Clipboard.getSystemClipboard().getString())).contains("[ ] `" + VISITS + ":5`");

        click("Merge into main");
        waitForText("1 place in your project will fail");
        click("Merge anyway");
        waitFor("Merged, but the application does not work yet");
        assertThat(texts()).contains(VISITS + ":5").containsAll(Verification.NOT_CHECKED_WITHOUT_PHP);
        assertThat(lookup(".merged-page .success").queryAll()).isEmpty();
        screenshot("checklist-merged");

        Path saved = temp.resolve("upgrade.md");
        host.files.add(saved);
        run("Save the upgrade checklist as Markdown…");
        waitForText("Exported the checklist");
        assertThat(saved).content().contains("**This fails.**");
    }

    @Test
    void codeThatAnEarlierUpgradeLeftBrokenIsFixedOnABranch() {
        settings(project, "utf8mb4").file("env", "# new\n").commit("Upgrade by hand");
        openTab();

        waitForText("Fix on a branch");
        click("Fix on a branch");
        waitForText("Finish");
        click("Finish");

        waitForText("1 made");
        assertThat(project.text(LOGIN)).contains("getMethod() === 'POST'");
    }

    @Test
    void aPlanWithNothingToMergeStillShowsWhatFails() {
        settings(project, "utf8mb4").file("env", "# new\n").commit("Upgrade by hand");
        openTab();

        waitForText("does not work on it yet");
        assertThat(glance().tone()).isEqualTo("danger");
        click("Things to look at");
        click(LOGIN + ":5");

        assertThat(linesOf("file")).contains("getMethod() === 'post'");
    }
}
