package dev.stoker.traces.setup;

import static dev.stoker.traces.setup.TestApplications.codeIgniter;
import static dev.stoker.traces.setup.TestApplications.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.setup.install.InstallPlan;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallTest {
    @TempDir
    Path folder;

    private List<String> failedChecks() {
        Setup setup = new Setup(folder);
        return setup.checks(setup.settings(Tool.RECORDER), Optional.empty()).stream()
                .filter(Check::needsAttention)
                .map(Check::id)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"false, UTF-8", "true, UTF-8", "true, windows-1252"})
    void installingTwiceChangesNothingAndRemovingRestoresEveryByte(boolean crlf, Charset charset) throws IOException {
        codeIgniter(folder);
        for (Path file : snapshot(folder).keySet()) {
            Files.writeString(file, Files.readString(file).replace("\n", crlf ? "\r\n" : "\n"), charset);
        }
        Map<Path, String> before = snapshot(folder);

        InstallPlan plan = new Setup(folder).install();
        assertThat(snapshot(folder)).isEqualTo(before);
        plan.apply();

        assertThat(failedChecks()).isEmpty();
        assertThat(new Setup(folder).install().changes()).isEmpty();
        new Setup(folder).uninstall().apply();
        assertThat(snapshot(folder)).isEqualTo(before);
        assertThat(new Setup(folder).tools()).isEmpty();
    }

    @Test
    void theFilterGoesAroundTheOthersAndEveryFileIsValidPhp() throws IOException {
        Project project = codeIgniter(folder)
                .file("app/Config/Events.php", "<?php\n$a = 1;\n?>\n")
                .open();
        new Setup(project).install().apply();

        assertThat(folder.resolve("app/Config/Filters.php"))
                .content()
                .containsSubsequence("'before'", "'stoker'", "'except'");
        snapshot(folder.resolve("app")).keySet().forEach(RealPhp::lint);
    }

    @Test
    void theApplicationsOwnCommandsServiceAndSettingsStay() {
        String services = "<?php\nnamespace Config;\nclass Services { public static function commands() {} }\n";
        codeIgniter(folder).file("app/Config/Services.php", services).file(".env", "stoker.enabled = false\n");

        assertThat(new Setup(folder).install().changes())
                .map(PlannedChange::name)
                .doesNotContain("app/Config/Services.php", ".env");
    }

    @Test
    void aFileThatChangedSinceThePreviewStopsEverything() throws IOException {
        TestProject shop = codeIgniter(folder);
        InstallPlan plan = new Setup(folder).install();
        shop.file("app/Config/Events.php", "<?php // new\n");
        Map<Path, String> before = snapshot(folder);

        assertThatThrownBy(plan::apply).isInstanceOf(StokerException.class);
        assertThat(snapshot(folder)).isEqualTo(before);
    }

    @Test
    void anOldRecorderIsReportedAndUpdated() {
        TestProject shop = codeIgniter(folder);
        new Setup(folder).install().apply();
        shop.file("app/ThirdParty/StokerRecorder.php", "<?php // old\n");

        assertThat(failedChecks()).containsExactly("version");
        assertThat(new Setup(folder).install().changes())
                .map(PlannedChange::name)
                .containsExactly("app/ThirdParty/StokerRecorder.php");
    }

    @Test
    void anotherFrameworkGetsOneFileAndItsSettings() throws IOException {
        new TestProject(folder).file("bin/cake.php", "<?php");
        InstallPlan plan = new Setup(folder).install();
        plan.apply();

        assertThat(plan.advice()).contains("auto_prepend_file");
        assertThat(failedChecks()).isEmpty();
        assertThat(new Setup(folder)
                        .tester(new Setup(folder).settings(Tool.RECORDER))
                        .test("GET /users/7", "", "")
                        .namesTried())
                .contains("GET /users/{id}");
        new Setup(folder).uninstall().apply();
        assertThat(snapshot(folder)).containsOnlyKeys(folder.resolve("bin/cake.php"));
    }
}
