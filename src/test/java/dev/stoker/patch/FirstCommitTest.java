package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.eclipse.jgit.util.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FirstCommitTest extends UpgradeFixture {
    private static final List<String> LEFT_OUT =
            List.of(".env", ".env.backup", "vendor/autoload.php", "writable/logs/today.log");

    @BeforeEach
    void removeGit() throws IOException {
        disagree();
        FileUtils.delete(project.root().resolve(".git").toFile(), FileUtils.RECURSIVE);
        LEFT_OUT.forEach(path -> project.file(path, "# private\n"));
    }

    private static Set<String> committed(Path folder) {
        return ProjectRepository.use(
                folder,
                "list",
                repository -> repository
                        .files(
                                repository.refs().head(),
                                List.of(
                                        "app",
                                        "public",
                                        "vendor",
                                        "writable",
                                        ".env",
                                        ".env.backup",
                                        ".gitignore",
                                        "env",
                                        "spark"))
                        .keySet());
    }

    @Test
    void aDryRunShowsThePlanWritesNothingAndStillRefuses() {
        SortedMap<String, String> before = project.snapshot();

        CommandRun run = expect(2, patch("--dry-run"));

        assertThat(outcomes(run)).containsEntry(NOTES, "conflict").containsEntry(INDEX, "updated");
        assertThat(run.json()).containsEntry("from", "4.1.0");
        assertThat(run.err()).contains("not in a git repository");
        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.root().resolve(".git")).doesNotExist();
    }

    @Test
    void thePlanIsCurrentUntilAFileChanges() {
        PatchPlan plan = plan();
        assertThat(upgrader().isCurrent(plan)).isTrue();
        project.file(NOTES, "other\n");
        assertThat(upgrader().isCurrent(plan)).isFalse();
    }

    @Test
    void commitsWhatItShowedAndTheUpgradeCanStart() {
        project.file(".gitignore", "*.bak\r\nvendor/").file("app/old.bak", "x").file("public/vendor/lib.js", "x");
        FirstCommit commit = FirstCommit.plan(project.root());

        commit.make("Ada", "ada@example.com");

        assertThat(committed(project.root()))
                .isEqualTo(commit.files())
                .containsExactly(".gitignore", APP, "app/Config/Paths.php", NOTES, "env", INDEX, "spark");
        assertThat(project.text(".gitignore")).isEqualTo("*.bak\r\nvendor/\r\n.env\r\n.env.*\r\n/writable\r\n");
        assertThat(project.isClean()).isTrue();
        assertThat(project.lastCommit().getAuthorIdent().getEmailAddress()).isEqualTo("ada@example.com");
        expect(1, upgrade());
        expect(0, patch("--theirs", NOTES));
        expect(0, patch("--continue"));
        assertThat(project.lastCommit().getAuthorIdent().getName()).isEqualTo("Ada");
    }

    @Test
    void aRepositoryWithoutACommitLosesWhatWasStagedByMistake() {
        TestRepository.init(project.root())
                .with(git -> git.add().addFilepattern(".").call());
        assertThat(expect(2, patch("--dry-run")).err()).contains("no commit yet");

        FirstCommit.plan(project.root()).make(null, null);

        assertThat(committed(project.root())).contains(APP, ".gitignore").doesNotContainAnyElementsOf(LEFT_OUT);
        assertThat(project.text(".env")).isEqualTo("# private\n");
        assertThat(project.isClean()).isTrue();
        expect(1, upgrade());
    }

    @Test
    void aProjectInAFolderOfAnEmptyRepositoryIsCommittedAlone() {
        TestRepository outer = skeleton(TestRepository.init(temp.resolve("outer")), "site/")
                .file("other.txt", "x")
                .file("site/.env", "# private\n");
        Path site = outer.root().resolve("site");
        FirstCommit commit = FirstCommit.plan(site);

        commit.make(null, null);

        assertThat(committed(site)).isEqualTo(commit.files()).contains(APP).doesNotContain(".env");
        assertThat(outer.with(git -> git.status().call()).getUntracked()).containsExactly("other.txt");
    }
}
