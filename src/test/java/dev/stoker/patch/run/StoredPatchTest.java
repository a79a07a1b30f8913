package dev.stoker.patch.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.testing.TestRepository;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An upgrade that an earlier release left half done must open whole. The samples never change. */
class StoredPatchTest {
    @TempDir
    Path temp;

    @Test
    void opensTheFirstFormatOfTheJournal() throws IOException {
        Journal journal = read("patch-1.json", Journal::in);

        assertThat(journal.userBranch()).isEqualTo("refs/heads/main");
        assertThat(journal.to().name()).isEqualTo("4.21.0");
        assertThat(journal.evidence().groups().get(0).customised()).containsExactly("app/Config/App.php");
        Journal.Entry routes = journal.entry("app/Config/Routes.php");
        assertThat(routes.file().conflict()).isEqualTo(ConflictKind.TEXT);
        assertThat(routes.draft()).contains(">>>>>>> CodeIgniter 4.21.0");
        assertThat(routes.conflicts().get(0).ours()).isEqualTo("$routes->get('/', 'Catalog::index');\n");
        assertThat(routes.versions().base())
                .isEqualTo(new GitFile(GitFile.PLAIN, "4cf109ed3dd445137f413a2d7b3c588c5381c8e0"));
        assertThat(journal.entry("app/Config/Database.php").file().resolutions())
                .containsExactly(new Resolution(Rule.ENTRIES_COMBINED, "$default", ""));
    }

    @Test
    void opensTheFirstFormatOfAnInterruptedStep() throws IOException {
        Step step = read("step-1.json", Step::pendingIn);

        assertThat(step.head()).isEqualTo("refs/heads/tatter/patches");
        assertThat(step.refs()).containsExactly(new Step.RefMove("refs/heads/tatter/scratch", null, step.cherryPick()));
        assertThat(step.files().get(0)).isEqualTo(FileChange.staged("app/gone.php", null));
        assertThat(step.files().get(1).conflict().ours().mode()).isEqualTo(GitFile.EXECUTABLE);
    }

    private <T> T read(String sample, Function<ProjectRepository, StoredFile<T>> place) throws IOException {
        TestRepository project =
                TestRepository.init(temp).file("spark", "<?php\n").commit("Start");
        StoredFile<T> file = ProjectRepository.use(project.root(), "find the file", place::apply);
        try (InputStream stored = getClass().getResourceAsStream(sample)) {
            SafeFiles.write(file.path(), stored.readAllBytes());
        }
        return file.read().orElseThrow();
    }
}
