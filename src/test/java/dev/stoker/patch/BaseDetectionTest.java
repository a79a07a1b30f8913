package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.CommandRun;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BaseDetectionTest extends UpgradeFixture {
    private static final String FORMAT = "app/Config/Format.php";

    private void install(String version) {
        project.file(
                        "composer.lock",
                        "{\"packages\":[{\"name\":\"codeigniter4/framework\",\"version\":\"v" + version + "\"}]}")
                .commit("Install");
    }

    @Test
    void filesThatLagBehindTheInstalledVersionAreUpgradedFromWhereTheyAre() {
        framework
                .file(NOTES, NINE_LINES.replace("one", "ONE"))
                .file("env", "newer\n")
                .release("4.2.0");
        framework.file(INDEX, "<?php\nbootAnew();\n").release("4.3.0");
        project.file(NOTES, NINE_LINES + "mine\n");
        install("4.2.0");

        CommandRun run = expect(0, patch());

        assertThat(run.json()).containsEntry("from", "4.1.0");
        assertThat(run.out()).contains("Installed 4.2.0, but your files match 4.1.0.");
        assertThat(project.text(NOTES)).startsWith("ONE").endsWith("mine\n");
    }

    @Test
    void catchingUpNeverSuggestsInstallingAnOlderFramework() {
        framework.file("env", "new\n").release("4.2.0");
        install("4.2.1");

        assertThat(expect(0, patch()).json()).containsEntry("to", "4.2.0").doesNotContainKey("composer");
    }

    @Test
    void theInstalledVersionDecidesWhereTheFilesCannot() {
        framework.release("4.1.1").release("4.1.2").file("env", "new\n").release("4.2.0");
        install("4.1.1");

        assertThat(expect(0, patch("--dry-run")).json()).containsEntry("from", "4.1.1");
    }

    @Test
    void oneStaleConfigFileGetsItsMissingPropertyEvenOnTheNewestRelease() {
        framework
                .file(FORMAT, config("Format", "public $formats = ['json'];", "public $options = [];"))
                .release("4.6.0");
        framework
                .file(
                        FORMAT,
                        config(
                                "Format",
                                "public $formats = ['json'];",
                                "public $options = [];",
                                "public int $jsonEncodeDepth = 512;"))
                .file("env", "new\n")
                .file(NOTES, "new\n")
                .release("4.7.0")
                .release("4.7.2");
        project.file(FORMAT, config("Format", "public $formats = ['xml'];", "public $options = [];"))
                .file("env", "new\n")
                .file(NOTES, "new\n");
        install("4.7.2");

        assertThat(expect(0, patch("--dry-run", "-c", "4.7.2")).json())
                .containsEntry("state", "planned")
                .containsEntry("files", List.of());
        assertThat(expect(0, patch()).json()).containsEntry("from", "4.7.2");

        assertThat(project.text(FORMAT)).contains("['xml']", "public int $jsonEncodeDepth = 512;");
    }

    @Test
    void aSecondUpgradeStartsWhereTheFirstEndedAndAsksNothingTwice() {
        disagree();
        expect(1, patch());
        expect(0, patch("--ours", NOTES));
        expect(0, patch("--continue"));
        expect(0, patch("--merge"));
        assertThat(expect(0, patch()).json()).containsEntry("state", "up-to-date");
        framework.file("env", "new\n").release("4.3.0");

        CommandRun second = expect(0, patch());

        assertThat(second.json()).containsEntry("from", "4.2.0");
        assertThat(outcomes(second)).isEqualTo(Map.of("env", "updated"));
    }

    @Test
    void aRevertedUpgradeIsOfferedAgain() {
        framework.file(INDEX, "<?php\nbootAnew();\n").release("4.2.0");
        expect(0, patch());
        expect(0, patch("--merge"));
        project.git("revert", "HEAD");

        assertThat(outcomes(expect(0, patch()))).isEqualTo(Map.of(INDEX, "updated"));
    }
}
