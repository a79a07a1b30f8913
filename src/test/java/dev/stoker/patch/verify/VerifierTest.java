package dev.stoker.patch.verify;

import static dev.stoker.patch.verify.SmallUpgrade.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.core.StokerException;
import dev.stoker.patch.verify.Difference.Kind;
import dev.stoker.testing.CommandRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifierTest {
    private static final String APP = "app/Config/App.php";

    private SmallUpgrade shop;

    @BeforeEach
    void create(@TempDir Path temp) {
        shop = new SmallUpgrade(temp);
    }

    @Test
    void refusesWithoutConsent() {
        assertThatThrownBy(shop.upgrade()::verify)
                .isInstanceOfSatisfying(
                        StokerException.class,
                        refusal -> assertThat(refusal.nextStep()).contains("stoker php allow"));
    }

    @Test
    void passesWhenOnlyTokensTimesAndTheWelcomePageDiffer() {
        shop.page("Form", "return '<input value=\"' . bin2hex(random_bytes(5)) . '\"> ' . microtime() . ' Hello';");
        edit(shop.framework, "app/Controllers/Home.php", "</h1>", "</h1><p>A new design</p>");

        Verification result = shop.upgrade().allow().verify("/form");

        assertThat(result.passed()).as(result.markdown()).isTrue();
        assertThat(result.checked())
                .contains(
                        "4 of the project's 4 classes load.",
                        "2 routes were compared. The old release does not list filters, closures or automatic routes.",
                        "2 pages were compared.");
    }

    @Test
    void findsAFormThatIsNoLongerTaken() {
        shop.page("Note", "return \\CodeIgniter\\Request::method() === 'post' ? 'saved ' . $_POST['a'] : 'ignored';")
                .page(
                        "Login",
                        "if (\\CodeIgniter\\Request::method() === 'post') { header('Location: http://example.com/note'); }");
        edit(shop.framework, "system/Request.php", "strtolower", "strtoupper");

        Verification result = shop.upgrade().allow().verify("POST /note a=1", "POST /login password=hunter2");

        assertThat(result.differences())
                .containsExactly(
                        new Difference(
                                "app/Controllers/Login.php",
                                5,
                                Kind.PAGE,
                                "POST /login password=•••••• answers 200. Before the upgrade it redirected (302) to /note.",
                                true),
                        new Difference(
                                "app/Controllers/Note.php",
                                5,
                                Kind.PAGE,
                                "POST /note a=1 gives another page. It had “saved 1” and now has “ignored”.",
                                false));
        assertThat(result.passed()).isFalse();
        assertThat(result.summary()).endsWith("1 check failed and 1 thing changed.");
    }

    @Test
    void namesEachClassThatDoesNotLoadAndTheLineOfAnException() {
        for (String name : List.of("Auth", "Guest")) {
            shop.project.file(
                    "app/Filters/" + name + ".php",
                    "<?php\nnamespace App\\Filters;\nclass " + name
                            + " implements \\CodeIgniter\\Filter {\npublic function before() {}\n}");
        }
        shop.project.file("app/Filters/Admin.php", "<?php\nnamespace App\\Filters;\nclass Admin extends Auth {}");
        shop.page("Note", "\nreturn \\CodeIgniter\\Request::method();");
        edit(shop.framework, "system/Filter.php", "before()", "before($arguments)");
        edit(shop.framework, "system/Request.php", "return", "throw new \\LogicException('Gone'); return");

        assertThat(shop.upgrade().allow().verify("/note").failures())
                .extracting(Difference::place, failure -> failure.message().replaceFirst(": Decl.*", ""))
                .containsExactly(
                        tuple("app/Filters/Auth.php:4", "App\\Filters\\Auth and 1 other class do not load"),
                        tuple("app/Filters/Guest.php:4", "App\\Filters\\Guest does not load"),
                        tuple("app/Controllers/Note.php:8", "GET /note fails: LogicException: Gone."));
    }

    @Test
    void followsAMovedSettingMasksSecretsAndMissesARoute() {
        shop.page("Note", "return 'note';").upgrade().allow();
        edit(shop.project, APP, "first-secret'", "second-secret'; public $added = 1");
        edit(shop.project, "app/Config/Routes.php", "'/note' => 'Note::index',", "");
        shop.project.file(
                "app/Config/Session.php",
                "<?php\nnamespace Config;\nclass Session extends \\CodeIgniter\\Config\\BaseConfig {\npublic $expiration = 60;\n}");

        assertThat(shop.verify().differences())
                .extracting(Difference::place, Difference::message)
                .containsExactlyInAnyOrder(
                        tuple("app/Config/Routes.php", "These routes are gone: GET /note."),
                        tuple(
                                "app/Config/Session.php:4",
                                "Config\\Session::$expiration, which took the place of Config\\App::$sessionExpiration, was 7200 and is now 60."),
                        tuple(APP + ":10", "Config\\App::$apiKey has another value now."));
    }

    @Test
    void whatFailsOnBothSidesIsNotChecked() {
        Verification result = shop.page("Note", "throw new \\LogicException('Never worked');")
                .upgrade()
                .allow()
                .verify("/note", "/nowhere");

        assertThat(result.differences()).isEmpty();
        assertThat(result.notChecked())
                .containsExactly(
                        "GET /note fails, as before the upgrade: LogicException: Never worked (app/Controllers/Note.php:7).",
                        "GET /nowhere is not found (404), as before the upgrade.");
        assertThat(result.passed()).isFalse();
    }

    @Test
    void theNewSideIsCheckedByItselfWhenTheOldOneDoesNotStart() {
        edit(shop.project, "system/start.php", "<?php", "<?php removed([]);");
        shop.page("Note", "return missing();");

        Verification result = shop.upgrade().allow().verify("/note");

        assertThat(result.notChecked().get(0)).contains("4.1.0, does not start with this PHP", "removed()");
        assertThat(result.failures()).extracting(Difference::place).containsExactly("app/Controllers/Note.php:7");
    }

    @Test
    void saysWhenTheApplicationDoesNotStart() {
        shop.upgrade().allow();
        edit(shop.project, "public/index.php", "start.php", "bootstrap.php");

        assertThat(shop.verify().failures())
                .extracting(Difference::kind, Difference::place)
                .containsExactly(tuple(Kind.STARTUP, "public/index.php:4"));
    }

    @Test
    void refusesOnAnotherBranch() {
        shop.upgrade()
                .allow()
                .project
                .with(git -> git.checkout().setName("main").call());

        assertThatThrownBy(shop::verify).hasMessageContaining("another branch is checked out");
    }

    @Test
    void saysWhenPhpIsTooOld() {
        edit(shop.framework, "composer.json", "^7.4", "^99.1");

        Verification result = shop.upgrade().allow().verify();

        assertThat(result.notChecked())
                .singleElement()
                .asString()
                .startsWith("CodeIgniter 4.2.0 needs PHP 99.1 or newer");
        assertThat(result.summary()).endsWith(", nothing could be checked.");
    }

    @Test
    void composersAutoloaderActsAsAfterTheUpdate() {
        shop.project
                .file("vendor/psr/log/Logger.php", "<?php namespace Psr\\Log; class Logger {}")
                .file("vendor/autoload.php", """
                        <?php
                        class Loader {
                            private $classMapAuthoritative = true;
                            private $classMap = ['Psr\\Log\\Logger' => __DIR__ . '/psr/log/Logger.php'];
                            public function load($class) { isset($this->classMap[$class]) && require $this->classMap[$class]; }
                        }
                        spl_autoload_register([$loader = new Loader(), 'load']);
                        return $loader;
                        """);
        shop.page("Log", "return class_exists('Psr\\Log\\Logger') ? 'installed' : 'bundled';")
                .upgrade()
                .allow();

        assertThat(shop.verify("/log").differences())
                .singleElement()
                .extracting(Difference::message)
                .asString()
                .endsWith("“installed” and now has “bundled”.");
        shop.project.file("composer.json", "{\"require\": {\"psr/log\": \"^1.1\"}}");
        assertThat(shop.verify().differences()).isEmpty();
    }

    @Test
    void theResultIsKeptUntilFilesAddressesOrTheUpgradeChange() {
        Verifier verifier = shop.upgrade().allow().verifier();
        assertThat(verifier.last()).isEmpty();
        Verification result = shop.verify();
        assertThat(verifier.last()).contains(result);

        verifier.keepAddresses(List.of(PageAddress.parse("/note")));
        assertThat(verifier.last().orElseThrow().passed()).isFalse();
        verifier.keepAddresses(List.of());
        assertThat(verifier.last().orElseThrow().passed()).isTrue();
        shop.page("Note", "return 'note';");
        assertThat(verifier.last().orElseThrow().isCurrent()).isFalse();

        CommandRun.of(shop.home, "patch", "--abort", "--yes", "--project", shop.project.root());
        assertThat(verifier.last()).isEmpty();
    }

    @Test
    void readsVersionOneOfItsFile() {
        shop.upgrade().project.file(".git/stoker/verify.json", """
                {"version": 1, "data": {"addresses": ["POST /login a=1"], "result": {
                  "upgrade": "%s %s", "state": "earlier", "addresses": [],
                  "verification": {"from": "4.1.0", "to": "4.2.0", "php": "8.2.1", "checked": [], "notChecked": ["No <b>."],
                    "differences": [{"path": "spark", "line": 2, "kind": "ROUTE", "message": "Gone.", "failure": true}],
                    "outdated": false}}}}
                """.formatted(
                        shop.project.commitOf("main"), shop.framework.commitOf("HEAD")));

        assertThat(shop.verifier().addresses()).containsExactly(new PageAddress("POST", "/login", "a=1"));
        assertThat(shop.verifier().last().orElseThrow().markdown())
                .contains("out of date", "**Failed**\n\n- `spark:2`: Gone.\n", "- No \\<b>.");
    }
}
