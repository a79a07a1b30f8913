package dev.stoker.project.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Finding;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.php.value.RandomValues;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigurationTest {
    private static final String PACKAGE_DEFAULTS = """
            <?php namespace Lib\\Config;
            class Tool extends \\CodeIgniter\\Config\\BaseConfig { public array $list = ['a']; public int $size = 1; }""";

    @TempDir
    Path root;

    private TestProject project;

    @BeforeEach
    void createProject() {
        project = TestProject.in(root);
    }

    @Test
    void eachLayerBeatsTheOneBeforeAndIsNamed() {
        project.config("Shop", """
                public array $v = ['a' => 1,
                    'b' => 1, 'c' => 1, 'd' => 1];
                public function __construct() { $this->v['c'] = 0; parent::__construct(); $this->v['d'] *= 10; }""")
                .file(
                        "app/Config/Registrar.php",
                        "<?php namespace Config; class Registrar {\nstatic function Shop() { return ['v' => ['b' => 2, 'c' => 2]]; } }")
                .file(".env", "shop.v.c = 3\nshop_v_d = 4.9\nshop.v.new = 5\n");
        ConfigValue values = config().get("Shop", "v");

        assertThat(values.leaves()
                        .map(leaf -> leaf.integer(0) + " " + leaf.origin().orElseThrow()))
                .containsExactly(
                        "1 app/Config/Shop.php:7",
                        "2 app/Config/Registrar.php:2 (registrar)",
                        "3 .env:1 (shop.v.c)",
                        "40 app/Config/Shop.php:9 (constructor)");
        assertThat(config().withVariables(Map.of("shop.v.c", "7"))
                        .get("Shop", "v", "c")
                        .integer(0))
                .isEqualTo(7);
    }

    @Test
    void aConstructorThatSkipsItsParentIgnoresVariables() {
        project.config("Shop", "public $a = 'class'; function __construct() {}").file(".env", "shop.a = env");

        assertThat(config().get("Shop", "a").text("")).isEqualTo("class");
    }

    @Test
    void anUnknownIsRefusedWithItsLineUntilAVariableSetsIt() {
        project.config("Shop", "public $a = SOMEWHERE;");

        assertThatThrownBy(() -> config().get("Shop", "a").text("guess")).hasMessageContaining("app/Config/Shop.php:7");
        assertThat(config().withVariables(Map.of("shop.a", "set"))
                        .get("Shop", "a")
                        .text(""))
                .isEqualTo("set");
        assertThat(config().get("Shop", "absent").text("default")).isEqualTo("default");
        assertThat(config().get("Absent").exists()).isFalse();
    }

    @Test
    void knowsTheProjectsPathsAndConstants() {
        project.file(
                        "app/Config/Paths.php",
                        "<?php namespace Config; class Paths { public $writableDirectory = __DIR__ . '/../../var'; public $envDirectory = __DIR__; }")
                .file("app/Config/.env", "CI_ENVIRONMENT = staging")
                .file("app/Config/Constants.php", "<?php defined('HOUR') || define('HOUR', 3600);")
                .config("Shop", "public $a = WRITEPATH . ENVIRONMENT . 2 * HOUR;");

        assertThat(config().get("Shop", "a").text(""))
                .isEqualTo(project.open().root().resolve("var/staging7200").toString());
    }

    @Test
    void pathsSurviveConflictMarkers() {
        project.file("app/Config/Paths.php", """
                <?php class Paths {
                <<<<<<< HEAD
                public $writableDirectory = __DIR__ . '/ours';
                =======
                public string $writableDirectory = __DIR__ . '/theirs';
                >>>>>>> upgrade
                }""");

        assertThat(project.open().paths().writable().getFileName()).hasToString("ours");
    }

    @Test
    void editingAPackagesConfigCreatesTheApplicationsOwn() {
        project.file("vendor/a/lib/src/Config/Tool.php", PACKAGE_DEFAULTS)
                .file(
                        "composer.lock",
                        "{\"packages\": [{\"name\": \"a/lib\", \"version\": \"1\", \"autoload\": {\"psr-4\": {\"Lib\\\\\": \"src\"}}}]}");

        config().edit("Tool", editor -> editor.append(List.of("list"), PhpValue.of("b")))
                .apply();

        assertThat(root.resolve("app/Config/Tool.php"))
                .content()
                .contains("class Tool extends BaseTool", "public array $list = [");
        assertThat(config().get("Tool", "list").texts()).containsExactly("a", "b");
        assertThat(config().get("Tool", "size").origin().orElseThrow())
                .hasToString("vendor/a/lib/src/Config/Tool.php:2 (inherited)");
    }

    @Test
    void defaultsStandInForAPackageThatIsNotInstalled() {
        project.file(".env", "tool.size = 5");

        assertThat(config().withDefaults(PACKAGE_DEFAULTS).get("Tool", "size").integer(0))
                .isEqualTo(5);
    }

    @Test
    void aSyntaxErrorIsNamedWithoutItsCode() {
        project.config("Shop", "public $password = 'hunter2' 'x';");

        assertThatThrownBy(() -> config().get("Shop"))
                .hasMessageContaining("Shop.php has a syntax error")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void readsDatabaseGroupsAndTheTimeZone() {
        project.config("App", "public $appTimezone = 'europe/lisbon';").config("Database", """
                public $defaultGroup = 'main';
                public $main = ['DBDriver' => 'SQLite3', 'database' => 'a.db', 'failover' => [['database' => '../b.db']]];
                public $bad = ['DSN' => 'MySQLi://u:se/cret@h/d'];""");
        Path real = project.open().root();

        assertThat(config().timeZone()).hasToString("Europe/Lisbon");
        assertThat(config().databaseGroups()).containsExactly("main", "bad");
        assertThat(config().database().sqliteFile()).contains(real.resolve("writable/a.db"));
        assertThat(config().database().failover().get(0).sqliteFile()).contains(real.resolve("b.db"));
        assertThatThrownBy(() -> config().database("bad"))
                .hasMessageContaining("not a valid URL")
                .hasMessageNotContaining("cret");
        assertThatThrownBy(() -> config().database("other")).hasMessageContaining("no connection group");
    }

    @Test
    void aUrlThatIsReadGivesWhatPhpsParseUrlGives() {
        Random random = new Random(8);
        List<String> urls = Stream.of(
                        "Postgre://ann:p%40+s@s@db.example.com:5433/shop?a=b", "MySQLi://[::1]:33/a/b", "SQLite3://h")
                .flatMap(url -> Stream.concat(
                        Stream.of(url),
                        Stream.generate(() -> RandomValues.mutate(url, random)).limit(300)))
                .filter(url -> url.matches("[ -~]*") && DatabaseUrl.read(url).isPresent())
                .toList();
        String script = "<?php foreach (" + PhpLiterals.write(PhpValue.of(urls)) + " as $url) { $p = parse_url($url);"
                + " echo implode('|', array_map('rawurldecode', [$p['scheme'] ?? '', $p['user'] ?? '', $p['pass'] ?? '', $p['host'] ?? '',"
                + " $p['port'] ?? '', substr($p['path'] ?? '', 1)])), \"\\n\"; }";

        List<String> phps = RealPhp.run(root, script).lines().toList();

        assertThat(urls).hasSizeGreaterThan(200);
        for (int i = 0; i < urls.size(); i++) {
            PhpArray keys = new PhpArray(DatabaseUrl.read(urls.get(i)).orElseThrow());
            assertThat(Stream.of("DBDriver", "username", "password", "hostname", "port", "database")
                            .map(key -> keys.get(key).flatMap(Casts::toText).orElseThrow())
                            .collect(Collectors.joining("|")))
                    .as(urls.get(i))
                    .isEqualTo(phps.get(i));
        }
    }

    @Test
    void pointsOutVariablesThatOverrideNothing() {
        project.config("App", "public $baseURL = '';")
                .file(".env", "app.baseURL = a\napp.baseurl = b\nApp.baseURL = c\nown.thing = d\n");

        assertThat(ConfigChecks.findings(project.open()))
                .extracting(Finding::problem)
                .containsExactly(
                        "app.baseurl at .env:2 overrides no config value.",
                        "App.baseURL at .env:3 overrides no config value.");
    }

    private Configuration config() {
        return project.open().config();
    }
}
