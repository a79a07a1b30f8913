package dev.stoker.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path temp;

    private StokerHome home() {
        return StokerHome.under(temp.resolve("home"));
    }

    @Test
    void theCommandBuildsAShopWhoseUpgradeHasCleanMergesAndConflicts() {
        CommandRun run = CommandRun.of(home(), "demo", temp.resolve("shop"));
        assertThat(run.status()).as(run.err()).isZero();

        Upgrader upgrader = new Upgrader(home(), Project.open(temp.resolve("shop")));
        PatchPlan plan = upgrader.plan(PatchRequest.NEWEST, Progress.NONE);

        assertThat(plan.from().name()).isEqualTo(Demo.INSTALLED_RELEASE);
        assertThat(plan.to().name()).isEqualTo(Demo.NEWEST_RELEASE);
        assertThat(upgrader.obstacles(plan)).isEmpty();
        assertThat(plan.files())
                .extracting(PatchFile::path, PatchFile::outcome)
                .contains(
                        tuple("app/Controllers/BaseController.php", Outcome.CONFLICT),
                        tuple("app/Config/Routes.php", Outcome.CONFLICT),
                        tuple("public/index.php", Outcome.MERGED),
                        tuple("app/Config/Cors.php", Outcome.ADDED),
                        tuple("app/Views/welcome.php", Outcome.KEPT_DELETED),
                        tuple("spark", Outcome.UPDATED));
    }

    @Test
    void aFolderWithFilesIsRefusedAndKept() throws IOException {
        Path mine = Files.writeString(temp.resolve("notes.txt"), "mine");

        CommandRun run = CommandRun.of(home(), "demo", temp);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("is not an empty folder");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aFailedBuildLeavesNothing() {
        DemoPart failing = new DemoPart() {
            @Override
            public String step() {
                return "Failing";
            }

            @Override
            public void data(Project project, StokerHome home) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> Demo.create(temp.resolve("shop"), home(), List.of(failing), Progress.NONE))
                .isInstanceOf(CancellationException.class);
        assertThat(temp.resolve("shop")).doesNotExist();
    }
}
