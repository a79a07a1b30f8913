package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.OpenConflict;
import dev.stoker.patch.run.Patch;
import dev.stoker.testing.CommandRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class UpgradeTest extends UpgradeFixture {
    @Test
    void theComposerCommandAlsoUpdatesWhatTheLockFileContradicts() {
        framework.file(NOTES, NINE_LINES.replace("one", "ONE")).release("4.2.0");
        project.file("composer.json", """
                        {"require": {"codeigniter4/framework": "4.1.* || 4.2.*", "example/tool": "^2"}}""").file("composer.lock", """
                        {"packages": [{"name": "codeigniter4/framework", "version": "v4.1.0"},
                          {"name": "example/tool", "version": "1.0.0"}]}""").commit("Add Composer");

        assertThat(expect(0, upgrade()).json())
                .containsEntry(
                        "composer",
                        "composer update codeigniter4/framework:4.2.0 example/tool --with-all-dependencies");
    }

    @Test
    void aCleanUpgradeIsCommittedOnItsOwnBranchAndMergedOnRequest() {
        framework
                .file(NOTES, NINE_LINES.replace("one", "ONE"))
                .file("app/Config/New.php", "<?php\n")
                .delete("env")
                .file("README.md", "no part of the skeleton")
                .release("4.2.0");
        project.file(NOTES, NINE_LINES.replace("nine", "NINE"))
                .file("composer.json", "{\"require\":{\"codeigniter4/framework\":\"^4.0\"}}")
                .commit("Customise");
        String before = project.commitOf("main");

        CommandRun run = expect(0, upgrade("-n", "Upgrade Bot", "-e", "bot@example.com"));

        assertThat(run.json())
                .containsEntry("from", "4.1.0")
                .containsEntry("to", "4.2.0")
                .containsEntry("composer", "composer update codeigniter4/framework:4.2.0 --with-all-dependencies");
        assertThat(outcomes(run)).isEqualTo(Map.of(NOTES, "merged", "app/Config/New.php", "added", "env", "deleted"));
        assertThat(project.text(NOTES)).startsWith("ONE").endsWith("NINE\n");
        assertThat(project.branch()).isEqualTo("tatter/patches");
        assertThat(project.commitOf("main")).isEqualTo(before);
        assertThat(project.lastCommit().getAuthorIdent().getEmailAddress()).isEqualTo("bot@example.com");
        assertThat(project.text(".git/config")).doesNotContain("bot@");
        assertThat(project.isClean()).isTrue();

        expect(0, patch("--merge"));

        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.lastCommit().getShortMessage()).isEqualTo("Patch framework (v4.1.0 => v4.2.0)");
        assertThat(project.commitOf("tatter/patches")).isNull();
        assertThat(project.commitOf("tatter/scratch")).isNull();
    }

    @Test
    void aDryRunChangesNothing() {
        disagree();
        SortedMap<String, String> before = project.snapshot();

        CommandRun run = expect(1, upgrade("--dry-run", "--diff"));

        assertThat(outcomes(run)).isEqualTo(Map.of(NOTES, "conflict", INDEX, "updated"));
        assertThat(run.out()).contains("+bootAnew();");
        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.commitOf("tatter/scratch")).isNull();
    }

    @Test
    void continuingWaitsUntilTheMarkersAreGone() {
        disagree();
        expect(1, upgrade());
        assertThat(outcomes(expect(1, patch("--continue")))).containsEntry(NOTES, "conflict");

        project.file(NOTES, NINE_LINES.replace("five", "both"));

        assertThat(expect(0, patch("--continue")).json()).containsEntry("state", "committed");
        assertThat(project.text(NOTES)).contains("both");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void abortingRestoresEveryFileAndRescuesEdits() {
        disagree();
        SortedMap<String, String> before = project.snapshot();
        expect(1, upgrade());
        project.file(NOTES, "an hour of work\n");

        expect(0, patch("--abort"));

        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.isClean()).isTrue();
        assertThat(project.git("show", "refs/stoker/rescued:" + NOTES)).isEqualTo("an hour of work\n");
    }

    @Test
    void abortingKeepsEditsToOtherFiles() {
        disagree();
        expect(1, upgrade());
        project.file("env", "edited meanwhile\n");

        expect(0, patch("--abort"));

        assertThat(project.text("env")).isEqualTo("edited meanwhile\n");
    }

    @Test
    void filesThatCannotBeMergedGetAPlainChoice() {
        framework
                .file("public/logo.png", new byte[] {0, 1})
                .commit("Logo")
                .with(git -> git.tag().setName("v4.1.0").setForceUpdate(true).call());
        framework
                .file("public/logo.png", new byte[] {0, 2})
                .delete(NOTES)
                .file("app/new.txt", "theirs\n")
                .release("4.2.0");
        project.file("public/logo.png", new byte[] {0, 3})
                .file(NOTES, "mine\n")
                .file("app/new.txt", "mine\n")
                .commit("Customise");

        assertThat(expect(1, upgrade()).out()).contains("binary", "deleted-by-framework", "both-added");
        expect(0, patch("--theirs", "public/logo.png", "--theirs", NOTES, "--ours", "app/new.txt"));
        expect(0, patch("--continue"));

        assertThat(project.bytes("public/logo.png")).containsExactly(0, 2);
        assertThat(project.root().resolve(NOTES)).doesNotExist();
        assertThat(project.text("app/new.txt")).isEqualTo("mine\n");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void aFileThatTheProjectDeletedStaysDeletedWithAWarningIfItIsNeeded() {
        framework
                .file(APP, config("App", "public $a = 9;"))
                .file(NOTES, "new\n")
                .release("4.2.0");
        project.delete(APP).delete(NOTES).commit("Tidy");

        assertThat(plan().files())
                .extracting(PatchFile::path, PatchFile::outcome, file -> file.warning() != null)
                .containsExactly(tuple(APP, Outcome.KEPT_DELETED, true), tuple(NOTES, Outcome.KEPT_DELETED, false));
    }

    @Test
    void aDraftIsTheFileOnDiskAndNeverOverwritesAnotherToolsEdit() {
        disagree();
        expect(1, upgrade());
        Patch patch = upgrader().patch();
        OpenConflict conflict = patch.conflict(NOTES);
        List<Chunk> draft = new ArrayList<>(conflict.chunks());
        draft.add(new Chunk.Settled("ten\n"));

        OpenConflict saved = patch.saveDraft(conflict, draft);

        assertThat(new MergedText(upgrader().patch().conflict(NOTES).chunks(), List.of()).text(Chunk.Conflict::base))
                .isEqualTo(NINE_LINES + "ten\n");
        project.file(NOTES, "from an editor\n");
        assertThatThrownBy(() -> patch.resolve(saved, "stale\n")).isInstanceOf(ChangedSinceReadException.class);
        assertThat(project.text(NOTES)).isEqualTo("from an editor\n");
    }

    @Test
    void aSettledFileCanBeReopenedAfterTheCommit() {
        disagree();
        expect(1, upgrade());
        expect(0, patch("--ours", NOTES));
        expect(0, patch("--continue"));

        upgrader().patch().reopen(NOTES);

        assertThat(upgrader().patch().status().orElseThrow().open()).containsExactly(NOTES);
        assertThat(project.text(NOTES)).contains("<<<<<<<", "mine", "theirs");
        assertThat(project.text(INDEX)).contains("bootAnew");
    }

    @Test
    void theUsersBranchMayMoveOnBeforeTheMerge() {
        framework.file(INDEX, "<?php\nbootAnew();\n").release("4.2.0");
        expect(0, upgrade());
        project.with(git -> git.checkout().setName("main").call());
        project.file("README.md", "later\n").commit("Later");

        expect(0, patch("--merge"));

        assertThat(project.lastCommit().getParentCount()).isEqualTo(2);
        assertThat(project.text(INDEX)).contains("bootAnew");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void aManualInstallsSystemIsReplacedInItsOwnCommitAfterAWarning() {
        String main = "<?php class CodeIgniter {\n public const CI_VERSION = '%s';\n}\n";
        framework
                .file("system/CodeIgniter.php", main.replace("%s", "4.1.1"))
                .file("system/Router.php", "old\n")
                .file("system/Gone.php", "old\n")
                .release("4.1.1");
        project.file("system/CodeIgniter.php", main.replace("%s", "4.1.1"))
                .file("system/Router.php", "hacked\n")
                .file("system/Gone.php", "old\n")
                .file("system/Mine.php", "mine\n")
                .commit("Install");
        framework
                .file("system/CodeIgniter.php", main.replace("%s", "4.2.0"))
                .file("system/Router.php", "new\n")
                .delete("system/Gone.php")
                .file("env", "new\n")
                .release("4.2.0");
        assertThat(expect(0, upgrade()).json()).doesNotContainKey("composer");

        assertThat(expect(2, patch("--replace-system")).err()).contains("You have edited system/Router.php");
        assertThat(project.text("system/Router.php")).isEqualTo("hacked\n");
        expect(0, patch("--replace-system", "--yes"));

        assertThat(project.lastCommit().getShortMessage()).isEqualTo("Replace system/ with CodeIgniter 4.2.0");
        assertThat(project.root().resolve("system").toFile().list())
                .containsExactlyInAnyOrder("CodeIgniter.php", "Router.php", "Mine.php");
        assertThat(project.text("system/Router.php")).isEqualTo("new\n");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void phpChecksTheResult() {
        assumeTrue(PhpLint.find().isPresent(), "PHP is not installed");
        framework.file(INDEX, "<?php\nbootAnew();\n").release("4.2.0");
        expect(0, upgrade());
        expect(0, patch("--check"));

        project.file(INDEX, "<?php\n\nboot(;\n");

        assertThat(expect(1, patch("--check")).json().get("problems").toString())
                .contains("path=" + INDEX, "line=3");
    }
}
