package dev.stoker.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.stoker.core.StokerException;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectTest {
    private static final String MAIN_CLASS = "<?php\nclass CodeIgniter {\n    public const CI_VERSION = '4.4.5';\n}";

    @TempDir
    Path folder;

    @Test
    void refusalSaysWhatWasLookedFor() {
        assertThat(refusal(folder)).hasMessageContaining("app/Config").hasMessageContaining("spark");
        assertThat(refusal(folder.resolve("gone"))).hasMessageContaining("does not exist");
    }

    @Test
    void refusalPointsToAProjectAboveOrBelow() {
        Path shop = TestProject.in(folder.resolve("shop")).root();

        assertThat(refusal(folder).nextStep()).contains(shop + ":");
        assertThat(refusal(shop.resolve("app/Config")).nextStep()).contains(shop + ":");
        assertThat(refusal(shop.resolve("app/Config/Paths.php")).nextStep()).contains(shop + ":");
    }

    @Test
    void recognisesCodeIgniter3() {
        new TestProject(folder).file("application/config/config.php", "<?php");

        assertThat(refusal(folder)).hasMessageContaining("CodeIgniter 3");
    }

    @Test
    void opensWithoutPathsOrVendor() {
        Project project = new TestProject(folder)
                .config("App", "")
                .file("composer.json", "{\"require\": {\"codeigniter4\\/framework\": \"^4\"}}")
                .open();

        assertThat(project.paths().writable()).isEqualTo(project.root().resolve("writable"));
        assertThat(project.packages().all()).isEmpty();
        assertThat(project.framework()).isEmpty();
    }

    @Test
    void readsAManualInstallWherePathsPoints() {
        Project project = TestProject.in(folder)
                .file("core/CodeIgniter.php", MAIN_CLASS)
                .file("app/Config/Paths.php", """
                        <?php
                        namespace Config;
                        class Paths {
                            // public $systemDirectory = __DIR__ . '/../../old';
                            public string $systemDirectory = __DIR__ . '/../../core';
                        }
                        """)
                .open();

        assertThat(project.framework())
                .contains(
                        new InstalledFramework("4.4.5", "codeigniter4/framework", null, true, "core/CodeIgniter.php"));
    }

    @Test
    void followsTheFilesAsTheyChange() {
        TestProject files = TestProject.in(folder).file("composer.lock", listing("framework", "v4.1.2"));
        Project project = files.open();
        assertThat(project.framework())
                .contains(new InstalledFramework("4.1.2", "codeigniter4/framework", null, false, "composer.lock"));

        files.file("vendor/composer/installed.json", listing("codeigniter4", "dev-develop"));
        assertThat(project.framework())
                .contains(new InstalledFramework(
                        "dev-develop", "codeigniter4/codeigniter4", "abc123", false, "vendor/composer/installed.json"));

        files.file("vendor/codeigniter4/framework/system/CodeIgniter.php", MAIN_CLASS);
        assertThat(project.framework().orElseThrow().version()).isEqualTo("4.4.5");
    }

    @Test
    void readsTheBareListOfComposer1() {
        Project project = TestProject.in(folder)
                .file("vendor/composer/installed.json", "[{\"name\": \"acme/tool\", \"version\": \"v1.2.0\"}]")
                .open();

        assertThat(project.packages().find("acme/tool").orElseThrow().version()).isEqualTo("1.2.0");
    }

    private static String listing(String name, String version) {
        return "{\"packages\": [{\"name\": \"codeigniter4/" + name + "\", \"version\": \"" + version
                + "\", \"source\": {\"reference\": \"abc123\"}}]}";
    }

    private static StokerException refusal(Path folder) {
        return catchThrowableOfType(StokerException.class, () -> Project.open(folder));
    }
}
