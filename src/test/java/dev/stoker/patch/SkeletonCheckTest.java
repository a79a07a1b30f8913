package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.patch.checks.SkeletonCheck;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SkeletonCheckTest extends UpgradeFixture {
    private static final String OLD_INDEX =
            "<?php\n// One day: Boot::bootWeb()\n$app = require 'bootstrap.php';\n$app->run();\n";
    private static final String NEW_INDEX = "<?php\nexit(Boot::bootWeb($paths));\n";
    private static final String NEW_APP = config(
            "App",
            "public $a = 1;",
            "public $b = 2;",
            "public $c = 3;",
            "public $d = 4;",
            "public $hosts = [];",
            "public $depth = 512;");
    private static final String SYSTEM = "<?php\nuse Config\\Routing;\n$config->hosts;\n$config->depth ?? 512;\n";

    @BeforeEach
    void release() {
        framework
                .file(INDEX, NEW_INDEX)
                .file(APP, NEW_APP)
                .file("app/Config/Routing.php", "<?php\n")
                .file("system/Router.php", SYSTEM)
                .release("4.5.0");
        project.file(INDEX, OLD_INDEX);
    }

    private void install(String version) {
        project.file(
                "composer.lock",
                "{\"packages\":[{\"name\":\"codeigniter4/framework\",\"version\":\"" + version + "\"}]}");
    }

    private List<String> findings(FrameworkLocation source) {
        return new SkeletonCheck(home(), Project.open(project.root()))
                .findings(source, null, Progress.NONE).stream()
                        .map(finding -> finding.severity() + " " + finding.check() + " " + finding.file())
                        .toList();
    }

    private List<String> findings() {
        return findings(FrameworkLocation.of("framework", temp));
    }

    @Test
    void whatTheNextReleaseNeedsIsAWarning() {
        install("4.1.0");
        assertThat(findings())
                .containsExactlyInAnyOrder(
                        "WARNING patch.old-entry-script " + INDEX,
                        "WARNING patch.missing-property " + APP,
                        "NOTE patch.missing-optional-property " + APP,
                        "WARNING patch.missing-file app/Config/Routing.php");
    }

    @Test
    void whatTheInstalledReleaseNeedsIsAnErrorAndSaidOnce() {
        framework.release("4.6.0");
        install("4.5.0");

        CommandRun run = expect(
                1, CommandRun.of(home(), "doctor", "--project", project.root(), "--framework", framework.root()));

        assertThat(run.out())
                .containsOnlyOnce(
                        "error    app/Config/App.php lacks $hosts, which the installed CodeIgniter 4.5.0 reads.")
                .containsOnlyOnce("too old to boot")
                .doesNotContain("4.6.0");
    }

    @Test
    void filesNewerThanTheInstalledFrameworkAreReported() {
        project.file(INDEX, NEW_INDEX).file(APP, NEW_APP).file("app/Config/Routing.php", "<?php\n");
        install("4.1.0");
        assertThat(findings()).contains("ERROR patch.new-entry-script " + INDEX, "WARNING patch.config-newer " + APP);
    }

    @Test
    void anUpgradedProjectHasNoFindings() {
        project.file(INDEX, NEW_INDEX).file(APP, NEW_APP).file("app/Config/Routing.php", "<?php\n");
        install("4.5.0");
        assertThat(findings()).isEmpty();
    }

    @Test
    void withoutReleasesTheInstalledPackageIsTheYardstick() {
        install("4.5.0");
        project.file("vendor/codeigniter4/framework/" + APP, NEW_APP)
                .file("vendor/codeigniter4/framework/system/Router.php", SYSTEM);
        assertThat(findings(null))
                .contains(
                        "ERROR patch.missing-property " + APP,
                        "ERROR patch.old-entry-script " + INDEX,
                        "NOTE patch.no-releases null");
    }
}
