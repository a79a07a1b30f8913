package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.conflict;
import static dev.stoker.patch.merge.Merges.text;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MovedSettingsTest {
    private static final String APP = "app/Config/App.php";
    private static final String SESSION = "app/Config/Session.php";
    private static final String OLD_APP =
            config("public $url = '';\n\npublic $sessionDriver = 'File';\n\npublic $sessionMatchIP = false;");
    private static final String NEW_APP = config("public $url = '';");
    private static final String STOCK_SESSION =
            config("use Lib\\File;", "public string $driver = File::class;\n\npublic bool $matchIP = false;");

    @Test
    void aCustomisedSettingGoesToItsNewClass() {
        Map<String, MergedText> merged = upgrade(OLD_APP.replace("false", "true"), "");
        assertThat(text(of(merged, APP))).isEqualTo(NEW_APP);
        assertThat(text(of(merged, SESSION))).isEqualTo(STOCK_SESSION.replace("false", "true"));
        assertThat(of(merged, SESSION).resolutions())
                .containsExactly(new Resolution(
                        Rule.SETTING_MOVED,
                        "$matchIP",
                        "Your value true went from Config\\App::$sessionMatchIP to Config\\Session::$matchIP."));
    }

    @Test
    void itsImportGoesWithIt() {
        Map<String, MergedText> merged =
                upgrade(OLD_APP.replace("class ", "use Lib\\Redis;\n\nclass ").replace("'File'", "Redis::class"), "");
        assertThat(text(of(merged, APP))).isEqualTo(NEW_APP);
        assertThat(text(of(merged, SESSION))).contains("use Lib\\Redis;", "$driver = Redis::class;");
    }

    @Test
    void aValueOfTheWrongTypeStaysAsAConflict() {
        Map<String, MergedText> merged = upgrade(OLD_APP.replace("false", "'yes'"), "");
        assertThat(conflict(of(merged, APP)).reason()).contains("Config\\Session::$matchIP, whose type");
        assertThat(text(of(merged, SESSION))).isEqualTo(STOCK_SESSION);
    }

    @Test
    void anotherValueOfTheProjectsAtTheNewPlaceIsNotOverwritten() {
        String own = STOCK_SESSION.replace("File::class", "'Redis'");
        Map<String, MergedText> merged = upgrade(OLD_APP.replace("'File'", "'Database'"), own);
        assertThat(conflict(of(merged, APP)).ours()).contains("'Database'");
        assertThat(text(of(merged, SESSION))).contains("'Redis'");
    }

    @Test
    void aNewClassThatTheProjectCopiedInIsNotOverwritten() {
        Map<String, MergedText> merged = upgrade(OLD_APP.replace("false", "true"), STOCK_SESSION);
        assertThat(conflict(of(merged, APP)).reason()).contains("Config\\Session::$matchIP");
        assertThat(text(of(merged, SESSION))).isEqualTo(STOCK_SESSION);
    }

    @Test
    void withoutItsNewClassTheSettingIsAConflict() {
        Sides app = new Sides(APP, OLD_APP, OLD_APP.replace("false", "true"), NEW_APP);
        assertThat(conflict(of(SkeletonMerge.merge(List.of(app)), APP)).ours()).contains("$sessionMatchIP = true");
    }

    @Test
    void aDefaultThatChangedAsItMovedIsListed() {
        assertThat(ChangedDefaults.in(routes("$routes->setAutoRoute(true);")))
                .containsExactly(new ChangedDefault(
                        "app/Config/Routing.php", "$autoRoute (was setAutoRoute())", "true", "false"));
        assertThat(ChangedDefaults.in(routes("$routes->setAutoRoute(false);"))).isEmpty();
        assertThat(ChangedDefaults.in(files(OLD_APP, "")))
                .containsExactly(new ChangedDefault(
                        SESSION, "$driver (was Config\\App::$sessionDriver)", "'File'", "File::class"));
    }

    private static List<Sides> routes(String ourCall) {
        return List.of(
                new Sides(
                        "app/Config/Routes.php",
                        "<?php\n$routes->setAutoRoute(true);\nhome();\n",
                        "<?php\n" + ourCall + "\nhome();\nshop();\n",
                        "<?php\nhome();\n"),
                new Sides("app/Config/Routing.php", "", "", config("public bool $autoRoute = false;")));
    }

    private static List<Sides> files(String ourApp, String ourSession) {
        return List.of(new Sides(APP, OLD_APP, ourApp, NEW_APP), new Sides(SESSION, "", ourSession, STOCK_SESSION));
    }

    private static Map<String, MergedText> upgrade(String ourApp, String ourSession) {
        return SkeletonMerge.merge(files(ourApp, ourSession));
    }

    private static MergedText of(Map<String, MergedText> merged, String path) {
        return requireNonNull(merged.get(path));
    }
}
