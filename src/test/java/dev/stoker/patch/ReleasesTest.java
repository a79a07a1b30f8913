package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Progress;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.Release;
import dev.stoker.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ReleasesTest extends UpgradeFixture {
    private FrameworkLocation url() {
        return new FrameworkLocation(framework.root().toUri().toString());
    }

    private String newest() {
        return upgrader()
                .plan(new PatchRequest("4.1.0", null, url(), false), Progress.NONE)
                .to()
                .name();
    }

    @Test
    void theDefaultTargetIsTheHighestStableVersion() {
        framework.release("4.10.0").release("4.9.0").release("4.11.0-rc.1");
        assertThat(plan().to().name()).isEqualTo("4.10.0");
    }

    @Test
    void aVersionMayBeSpelledAsATagBranchOrCommit() {
        framework.file("env", "new\n").release("4.2.0");
        String hash = framework.commitOf("HEAD");

        for (String spelling : List.of(
                "4.2.0", "v4.2.0", "main", "HEAD", hash, hash.substring(0, 8), "dev-main", "dev-develop#" + hash)) {
            assertThat(expect(0, upgrade("--dry-run", "-v", spelling)).json())
                    .as(spelling)
                    .containsEntry("to", "4.2.0");
        }
    }

    @Test
    void aDevelopmentInstallStartsFromItsCommit() {
        String hash = framework.file("env", "between\n").commit("Unreleased").commitOf("HEAD");
        framework.file("env", "new\n").release("4.2.0");
        project.file("env", "between\n")
                .file(
                        "composer.lock",
                        "{\"packages\":[{\"name\":\"codeigniter4/codeigniter4\",\"version\":\"dev-develop\",\"source\":{\"reference\":\""
                                + hash + "\"}}]}")
                .commit("Install");

        CommandRun run = expect(0, patch());

        assertThat(upgrader().defaultFramework()).isEqualTo(FrameworkLocation.DEVELOPMENT);
        assertThat(run.json()).containsEntry("from", hash.substring(0, 10));
        assertThat(outcomes(run)).isEqualTo(Map.of("env", "updated"));
    }

    @Test
    void aUrlIsCachedRefreshedAndWorksOffline() throws IOException {
        assertThat(upgrader().needsDownload(url())).isTrue();
        assertThat(newest()).isEqualTo("4.1.0");
        framework.file("env", "new\n").release("4.2.0");
        assertThat(newest()).isEqualTo("4.2.0");
        FrameworkLocation url = url();

        Files.move(framework.root(), temp.resolve("unreachable"));

        PatchPlan plan = upgrader().plan(new PatchRequest("4.1.0", null, url, false), Progress.NONE);
        assertThat(plan.to().name()).isEqualTo("4.2.0");
        assertThat(plan.notes()).singleElement().asString().contains("Could not reach");
    }

    @Test
    void aCancelledDownloadLeavesNoCache() {
        Progress cancelled = new Progress() {
            @Override
            public void update(String step, long done, long total) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };

        assertThatThrownBy(() -> upgrader().releases(url(), cancelled)).isInstanceOf(CancellationException.class);

        assertThat(home().cache().resolve("releases")).isEmptyDirectory();
    }

    @Test
    void aBareRepositoryServesToo() {
        framework.file("env", "new\n").release("4.2.0");
        assertThat(upgrader()
                        .releases(FrameworkLocation.of("framework/.git", temp), Progress.NONE)
                        .all())
                .extracting(Release::name)
                .containsExactly("4.2.0", "4.1.0");
    }

    @Test
    void aTokenInTheUrlIsNeverShown() {
        assertThat(new FrameworkLocation("https://me:s3cret@git.example.com/ci.git"))
                .hasToString("https://git.example.com/ci.git");
    }
}
