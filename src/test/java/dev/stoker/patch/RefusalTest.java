package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.gate.Activity;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.Progress;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.Author;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest extends UpgradeFixture {
    @BeforeEach
    void release() {
        framework
                .file(INDEX, "<?php\nbootAnew();\n")
                .file("app/Config/Cors.php", "<?php\n")
                .release("4.2.0");
    }

    private void assertRefused(Supplier<CommandRun> command, String... words) {
        SortedMap<String, String> before = project.snapshot();
        String patches = project.commitOf("tatter/patches");

        assertThat(expect(2, command.get()).err()).contains(words);

        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.commitOf("tatter/patches")).isEqualTo(patches);
    }

    @Test
    void noRepository() {
        Path folder = TestProject.in(temp.resolve("plain")).root();
        assertThat(expect(2, patchIn(folder)).err()).contains("not in a git repository", "git init");
    }

    @Test
    void uncommittedChanges() {
        project.file(NOTES, "edited\n").file("app/Draft.php", "<?php\n");
        assertRefused(this::upgrade, NOTES, "app/Draft.php", "Commit or stash");
    }

    @Test
    void anEditThatGitIsToldToOverlook() {
        project.git("update-index", "--assume-unchanged", INDEX);
        project.file(INDEX, "<?php // this server only\n");
        assertRefused(this::upgrade, INDEX, "assume-unchanged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tatter/patches", "tatter/scratch"})
    void unmergedCommits(String branch) {
        project.with(git -> git.checkout().setCreateBranch(true).setName(branch).call());
        project.file(NOTES, "work\n")
                .commit("Precious work")
                .with(git -> git.checkout().setName("main").call());
        assertRefused(this::upgrade, branch, "Precious work");
    }

    @Test
    void aCheckoutMarkedAsProduction() {
        Connections connections = new Connections(Project.open(project.root()), home(), Keychain.NONE);
        connections.save(Environment.LOCAL, Environment.named(Environment.LOCAL, true), Map.of());

        assertRefused(this::upgrade, "production", "--yes");

        assertThat(upgrade("--yes").status()).isLessThan(2);
        for (String write : List.of("--continue", "--merge", "--replace-system", "--abort", "--ours=" + NOTES)) {
            assertThat(expect(2, patch(write)).err()).contains("production");
        }
        assertThat(connections.activity().latest(5))
                .extracting(Activity::summary)
                .containsExactly("Starting the upgrade");
    }

    @Test
    void anUnknownVersion() {
        assertRefused(() -> upgrade("-v", "4.9.9"), "\"4.9.9\"", "4.1.0 to 4.2.0");
    }

    @Test
    void aDowngradeUnlessItIsAskedFor() {
        project.file(INDEX, "<?php\nbootAnew();\n").commit("Newer");
        assertRefused(() -> patch("-c", "4.2.0", "-v", "4.1.0"), "--downgrade");

        expect(0, patch("-c", "4.2.0", "-v", "4.1.0", "--downgrade"));
        assertThat(project.text(INDEX)).isEqualTo("<?php\nboot();\n");
    }

    @Test
    void anIgnoredFileThatWouldBeOverwritten() {
        project.file(".gitignore", "Cors.php\n")
                .file("app/Config/Cors.php", "mine")
                .commit("Ignore");
        assertRefused(this::upgrade, "app/Config/Cors.php", "would be overwritten");
    }

    @Test
    void anotherGitOperation() {
        project.file(".git/MERGE_HEAD", project.commitOf("HEAD"));
        assertRefused(this::upgrade, "git merge --continue");
    }

    @Test
    void aLockedIndex() {
        project.file(".git/index.lock", "");
        assertRefused(this::upgrade, "index.lock");
    }

    @Test
    void aPlanMadeBeforeTheLastCommit() {
        PatchPlan plan = plan();
        project.file(INDEX, "later\n").commit("Later");

        assertThatThrownBy(() -> upgrader().start(plan, Author.FROM_GIT, Progress.NONE))
                .isInstanceOf(ChangedSinceReadException.class);
    }

    @Test
    void continuingOrAbortingNothing() {
        assertRefused(() -> patch("--continue"), "No upgrade is in progress");
        assertRefused(() -> patch("--abort"), "No upgrade is in progress");
    }
}
