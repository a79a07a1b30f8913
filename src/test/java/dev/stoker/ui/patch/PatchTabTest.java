package dev.stoker.ui.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.run.Author;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.patch.model.PlanModel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SortedMap;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.eclipse.jgit.util.FileUtils;
import org.junit.jupiter.api.Test;

class PatchTabTest extends PatchWindow {
    @Test
    void thePlanFollowsTheChosenVersionsAndShowsEachDiff() {
        disagree();
        framework.file("app/later.txt", "a later line\n").release("4.3.0");
        openTab();
        waitFor("CodeIgniter 4.1.0 → 4.3.0");
        click("later.txt");
        waitForText("a later line");

        pick("#to", "4.2.0");
        waitFor("CodeIgniter 4.1.0 → 4.2.0");
        pick("#from", "4.3.0");
        click("Plan the downgrade");
        waitForText("taken to come from 4.3.0");
        pick("#to", "Another commit or branch…");
        waitFor(".sheet .text-field");
        write("nowhere").push(KeyCode.ENTER);
        waitFor("The upgrade cannot be planned");
        screenshot("patch-failed");

        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void uncommittedChangesAreNamedAndStopTheStartUntilTheyAreGone() {
        disagree();
        project.file(JOBS, "<?php\n");
        openTab();

        waitForText("uncommitted changes: " + JOBS);
        screenshot("patch-refused");
        assertThat(lookup("#start").query().isDisabled()).isTrue();

        project.commit("Save");
        refresh();
        waitFor("Start the upgrade");
    }

    @Test
    void aProjectWithoutGitGetsItsPlanAndThenItsRepository() throws IOException {
        disagree();
        FileUtils.delete(project.root().resolve(".git").toFile(), FileUtils.RECURSIVE);
        openTab();
        click("Use another source…");
        clickOn("#source");
        interact(() -> lookup("#source")
                .queryTextInputControl()
                .setText(framework.root().toString()));
        click("Use these");
        waitFor("CodeIgniter 4.1.0 → 4.2.0");

        click("Make the repository…");
        waitForText("The first commit holds 5 files");
        waitForText("your .gitignore: /vendor, /writable");
        screenshot("patch-first-commit");
        // Whether git knows the user depends on the computer.
        if (lookup("#author-name").tryQuery().isPresent()) {
            clickOn("#author-name").write("Ada").clickOn("#author-email").write("ada@example.com");
        }
        click("Commit these files");
        click("Start the upgrade");

        waitFor("Conflict 1 of 2");
        assertThat(project.branch()).isEqualTo("tatter/patches");
    }

    @Test
    void aFreshCloneIsUpgradedWithoutUnlocking() {
        disagree();
        project.delete(".env");
        openTab();
        waitForText("You can upgrade without unlocking");

        click("Start the upgrade");
        click("Theirs");

        waitForFile(NOTES, "one\ntheir 2\nthree");
        interact(tab()::hidden);
        waitFor("Read-only until you unlock it.");
    }

    @Test
    void downloadsOnlyWhenAskedAndSignsWithTheGivenAuthor() {
        framework.file("env", "# new\n").release("4.2.0");
        project.config("stoker", "framework", framework.root().toUri().toString());
        openTab();
        waitFor("Download");
        screenshot("patch-download");
        assertThat(home().cache()).doesNotExist();

        click("Download");
        waitFor("Start the upgrade");
        click("Source and author…");
        clickOn("#author-name").write("A<");
        click("Use these");
        waitForText("cannot be a git author");
        screenshot("patch-options");
        clickOn("#author-name").push(KeyCode.END).eraseText(1).push(KeyCode.ENTER);
        click("Start the upgrade");
        click("Finish");
        waitFor("Merge into main");

        assertThat(project.lastCommit().getAuthorIdent().getName()).isEqualTo("A");
    }

    @Test
    void markedProductionIsNeitherUpgradedNorEditedUntilUnlocked() {
        disagree();
        markAsProduction();
        openTab();
        click("Start the upgrade");
        click("Cancel");
        assertThat(project.branch()).isEqualTo("main");

        openStarted();
        waitFor("Unlock to edit…");
        assertThat(lookup("#result-pane").query().isDisabled()).isTrue();
        click("Unlock to edit…");
        click("Unlock production");
        click("Theirs");
        waitForFile(NOTES, "one\ntheir 2\nthree");
    }

    @Test
    void aCancelledDownloadCanBeStartedAgain() {
        disagree();
        project.config("stoker", "framework", framework.root().toUri().toString());
        Queue<Runnable> waiting = new ArrayDeque<>();
        Tasks stepped = new Tasks(waiting::add, Runnable::run, failure -> {});
        PlanModel model = new PlanModel(
                new Workspace(home(), Project.open(project.root()), stepped, dialogs, host, Workspace.Slots.empty()));

        model.fetchAndPlan();
        ((PlanModel.Working) model.state().get()).job().cancel();
        waiting.remove().run();
        assertThat(model.state().get()).isInstanceOf(PlanModel.Stopped.class);

        model.fetchAndPlan();
        waiting.remove().run();
        assertThat(model.state().get()).isInstanceOf(PlanModel.Ready.class);
    }

    @Test
    void abortingPutsEverythingBack() {
        disagree();
        SortedMap<String, String> before = project.snapshot();
        openStarted();
        click("Theirs");

        click("Abort");
        click("Abort the upgrade");

        waitFor("Start the upgrade");
        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.branch()).isEqualTo("main");
    }

    @Test
    void anInterruptedStartIsResumed() {
        disagree();
        assertThatThrownBy(() -> upgrader().start(plan(), Author.FROM_GIT, (step, done, total) -> {
                    if (total > 0 && done == 2) {
                        throw new Killed();
                    }
                }))
                .isInstanceOf(Killed.class);
        openTab();
        waitForText("was interrupted");
        screenshot("patch-interrupted");

        click("Resume");

        waitFor("Conflict 1 of 2");
    }

    @Test
    void followsWhatGitDoesToTheUpgrade() {
        disagree();
        openStarted();

        project.git("checkout", "--theirs", NOTES);
        project.git("add", NOTES);
        refresh();
        waitFor("1 settled by you");

        project.git("cherry-pick", "--abort");
        refresh();
        click("Tidy up");
        waitFor("Start the upgrade");
        assertThat(project.branch()).isEqualTo("main");
    }

    @Test
    void aManualInstallsSystemIsReplacedAfterAWarning() {
        String main = "<?php class CodeIgniter {\n public const CI_VERSION = '4.1.1';\n}\n";
        framework
                .file("system/CodeIgniter.php", main)
                .file("system/Router.php", "old\n")
                .release("4.1.1");
        project.file("system/CodeIgniter.php", main)
                .file("system/Router.php", "hacked\n")
                .commit("Install");
        framework
                .file("system/CodeIgniter.php", main.replace("4.1.1", "4.2.0"))
                .file("system/Router.php", "new\n")
                .file("env", "# new\n")
                .release("4.2.0");
        openStarted();
        click("Finish");
        waitFor("old system/");
        waitFor("The application does not work yet");
        click("Composer");
        waitFor("Replace system/…");
        screenshot("patch-system");

        click("Replace system/…");
        waitForText("You have edited system/Router.php");
        click("Replace system/");

        waitFor("none open");
        assertThat(texts()).doesNotContain("The application does not work yet");
        assertThat(project.text("system/Router.php")).isEqualTo("new\n");
    }

    @Test
    void checkNamesTheFileThatPhpCannotCompile() {
        assumeTrue(PhpLint.find().isPresent());
        framework.file(JOBS, "<?php\nbreak;\n").release("4.2.0");
        openStarted();

        click("Check");
        click(JOBS + ":2");

        waitFor("Copy the path");
    }

    private void pick(String box, String item) {
        ComboBox<?> versions = (ComboBox<?>) waitFor(box);
        interact(() -> versions.getSelectionModel().select(versions.getItems().indexOf(item)));
    }

    /** Stands for the process being killed: nothing catches it. */
    private static final class Killed extends Error {}
}
