package dev.stoker.traces.setup;

import static dev.stoker.traces.setup.TestApplications.codeIgniter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Finding;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.setup.patterns.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupTest {
    @TempDir
    Path folder;

    private ToolSettings perfbase() {
        return new Setup(folder).settings(Tool.PERFBASE);
    }

    @Test
    void inCodeIgniterTheEnvBeatsTheClassAndEditsGoThere() {
        codeIgniter(folder)
                .config(
                        "Perfbase",
                        "public $sampleRate = 0.5; public $excludeHttp = ['/a', '/b']; public $timeout = 3;")
                .file(".env", "perfbase.sampleRate = 0.25 # ours\n");

        assertThat(perfbase().sampleRate()).contains(0.25);
        assertThat(perfbase().get(Setting.EXCLUDE_HTTP).items()).containsExactly("/a", "/b");
        assertThat(perfbase().get(Setting.TIMEOUT).origin()).startsWith("app/Config/Perfbase.php");

        PlannedChange edit = new Setup(folder)
                .edit(Tool.PERFBASE, Map.of(Setting.TOKEN, "hunter2", Setting.EXCLUDE_HTTP, "GET /x*,/^\\/a$/"));
        edit.apply();
        assertThat(edit.format()).doesNotContain("hunter2");
        assertThat(perfbase().get(Setting.EXCLUDE_HTTP).items()).containsExactly("GET /x*", "/^\\/a$/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            DRUPAL  | web/sites/default/settings.php | $settings['perfbase'] = ['sample_rate' => 0.5]; $settings['perfbase']['exclude']['http'] = ['/up'];
            YII     | config/params.php              | return ['perfbase' => ['sample_rate' => 0.5, 'exclude' => ['http' => ['/up']]]];
            CAKEPHP | config/perfbase.php            | return ['Perfbase' => ['sample_rate' => 0.5, 'exclude' => ['http' => ['/up']]]];
            """)
    void otherFrameworksAreReadButNotEdited(Framework framework, String file, String php) {
        new TestProject(folder).file(file, "<?php\n" + php);
        Setup setup = new Setup(folder);

        assertThat(setup.framework()).isEqualTo(framework);
        assertThat(setup.tools()).containsExactly(Tool.PERFBASE);
        assertThat(perfbase().sampleRate()).contains(0.5);
        assertThat(perfbase().get(Setting.EXCLUDE_HTTP).items()).containsExactly("/up");
        assertThatThrownBy(() -> setup.edit(Tool.PERFBASE, Map.of())).hasMessageContaining("CodeIgniter only");
    }

    @Test
    void whatOnlyPhpKnowsIsNotGuessed() {
        new TestProject(folder)
                .file(
                        "config/params.php",
                        "<?php return ['perfbase' => ['sample_rate' => 1, 'enabled' => is_staff()]];");

        assertThat(new Setup(folder).tester(perfbase()).test("GET /", "", "").answer())
                .isEqualTo(Verdict.Answer.UNKNOWN);
    }

    @Test
    void theDoctorNamesEachFaultOfAPerfbaseSetUp() {
        Project project = codeIgniter(folder).file(".env", """
                PERFBASE_API_KEY = hunter2
                perfbase.enabled = true
                perfbase.apiUrl = http://127.0.0.1:4318
                perfbase.sampleRate = 10
                perfbase.excludeHttp = /api/v1/
                """).open();

        List<Finding> findings = Setup.findings(project);

        assertThat(findings)
                .map(Finding::check)
                .contains(
                        "traces.sample-rate-valid",
                        "traces.api-key-configured",
                        "traces.api-url-valid",
                        "traces.patterns",
                        "traces.filter-alias",
                        "traces.filter-before",
                        "traces.filter-after")
                .doesNotContain("traces.enabled");
        assertThat(findings.toString()).doesNotContain("hunter2");
    }

    @Test
    void aProjectWithNeitherToolHasNoFindings() {
        assertThat(Setup.findings(codeIgniter(folder).open())).isEmpty();
    }

    @Test
    void flagsAreNamedByTheProjectsOwnSdk() {
        codeIgniter(folder)
                .file(".env", "perfbase.flags = 5\n")
                .file("vendor/composer/installed.json", """
                        {"packages":[{"name":"perfbase/php-sdk","version":"1.9.0","install-path":"../perfbase/php-sdk",
                          "autoload":{"psr-4":{"Perfbase\\\\SDK\\\\":"src/"}}}]}""")
                .file(
                        "vendor/perfbase/php-sdk/src/FeatureFlags.php",
                        "<?php namespace Perfbase\\SDK; class FeatureFlags { const Clock = 1 << 0; const Wall = 1 << 1; const Cpu = 1 << 2; }");

        assertThat(new Setup(folder).featureFlags(perfbase())).containsExactly("Clock", "Cpu");
    }

    @Test
    void theTesterNamesTheRuleAndKnowsTheIndexPage() {
        codeIgniter(folder)
                .config("App", "public string $indexPage = 'index.php';")
                .file(".env", """
                perfbase.enabled = true
                perfbase.excludeHttp = /health
                perfbase.includeConsole =
                stoker.enabled = true
                stoker.excludeHttp = /health
                """);
        Setup setup = new Setup(folder);

        assertThat(setup.tester(setup.settings(Tool.RECORDER)).test("GET /health", "", ""))
                .extracting("answer", "reason")
                .containsExactly(Verdict.Answer.NO, "excludeHttp has the pattern /health, which matches /health.");
        assertThat(setup.tester(perfbase()).test("GET /health", "", "").reason())
                .contains("matches /index.php/health", "10% of runs");
        assertThat(setup.tester(perfbase()).test("migrate", "", "").reason())
                .isEqualTo("includeConsole is empty, which includes nothing.");
    }
}
