package dev.stoker.patch.checklist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Resources;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.testing.TestRepository;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checklist of an upgrade that an earlier release began must open whole. The sample never changes. */
class StoredChecklistTest {
    @TempDir
    Path temp;

    @Test
    void opensTheFirstFormat() {
        TestRepository project =
                TestRepository.init(temp).file("spark", "<?php\n").commit("Start");
        StoredFile<ChecklistRecord> file =
                ProjectRepository.use(project.root(), "find the file", ChecklistRecord::file);
        SafeFiles.write(
                file.path(), Resources.text(getClass(), "checklist-1.json").getBytes(UTF_8));

        ChecklistRecord stored = file.read().orElseThrow();

        assertThat(stored.done()).containsExactly("1f2e3d4c");
        assertThat(stored.checklist().behaviour().get(0).setting())
                .isEqualTo(
                        new Fix.Setting("App.appTimezone", "'America/Chicago'", "'UTC'", "Dates would change.", false));
        assertThat(stored.checklist().codeFixes().get(0).files())
                .containsExactly(new Fix.Version("app/Filters/Throttle.php", null, "c".repeat(40)));
        assertThat(stored.checklist().open().get(0).note())
                .isEqualTo(new CodeNote(".env", 4, "env-setting-moved", "Set session.cookieName."));
    }
}
