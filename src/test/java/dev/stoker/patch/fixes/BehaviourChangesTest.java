package dev.stoker.patch.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.fixes.behaviour.BehaviourChanges;
import dev.stoker.patch.fixes.behaviour.SettingChange;
import dev.stoker.patch.fixes.stock.FrontControllerCopies;
import dev.stoker.project.code.SourceTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BehaviourChangesTest {
    private static final String ROUTES = "app/Config/Routes.php";

    private final Map<String, byte[]> oldStock = new HashMap<>();
    private final Map<String, byte[]> newStock = new HashMap<>();
    private final Map<String, byte[]> before = new HashMap<>();
    private final Map<String, byte[]> after = new HashMap<>();

    private static void config(Map<String, byte[]> tree, String name, String members) {
        tree.put(
                "app/Config/" + name + ".php",
                ("<?php namespace Config; class " + name + " { " + members + " }").getBytes(UTF_8));
    }

    /** A config class that the project never touched. Null is for a release without it. */
    private void stock(String name, String was, String now) {
        if (was != null) {
            List.of(oldStock, before).forEach(tree -> config(tree, name, was));
        }
        List.of(newStock, after).forEach(tree -> config(tree, name, now));
    }

    private void own(String path, String text) {
        List.of(before, after).forEach(tree -> tree.put(path, text.getBytes(UTF_8)));
    }

    private List<SettingChange> changes(String from, String env) {
        return BehaviourChanges.find(
                StubRelease.code(
                        StubRelease.span(from, "4.7.2", oldStock, newStock),
                        SourceTree.of(before),
                        SourceTree.of(after)),
                env);
    }

    private List<String> found(String from) {
        return changes(from, "").stream()
                .map(change -> change.policy() + " " + change.setting() + " " + change.oldValue())
                .toList();
    }

    private String kept(String from, String path) {
        List<CodeProblem> problems = changes(from, "").stream()
                .map(change -> new CodeProblem("", path, 1, Risk.CHECK, "", change.keepOld()))
                .toList();
        return FixedTrees.fixed(SourceTree.of(after), problems).text(path).orElseThrow();
    }

    @Test
    void ranksByConsequenceAndKeepsASettingThatNoRuleKnows() {
        stock(
                "Shop",
                "public $size = ['page' => 10]; public $list = ['a'];",
                "public $size = ['page' => 25]; public $list = ['a', 'b']; public $fresh = 1;");
        stock(
                "App",
                "public $appTimezone = 'America/Chicago';",
                "public string $appTimezone = 'UTC'; public $permittedURIChars = 'a-z';");

        assertThat(found("4.2.12"))
                .containsExactly(
                        "KEEP App.appTimezone 'America/Chicago'",
                        "FLAG App.permittedURIChars ''",
                        "KEEP Shop.size.page 10",
                        "TAKE Shop.list ['a']");
    }

    @Test
    void anotherSpellingOrTheUsersOwnValueIsNoChange() {
        stock(
                "Shop",
                "public $cart = 'Config\\Cart'; public $open = TRUE; public $size = 1;",
                "public $cart = Cart::class; public $open = (true); public $size = 2;");
        config(after, "Shop", "public $cart = Cart::class; public $open = (true); public $size = 3;");

        assertThat(found("4.6.0")).isEmpty();
    }

    @Test
    void autoRoutingStaysOnAndOfItsKindWhereverItCameFrom() {
        stock("Routing", null, "public $autoRoute = false; public $translateUriToCamelCase = true;");
        stock("Feature", null, "public $autoRoutesImproved = true;");

        assertThat(found("4.1.9"))
                .containsExactly("KEEP Routing.autoRoute true", "KEEP Feature.autoRoutesImproved false");
        assertThat(found("4.2.0")).isEmpty();
        before.put(ROUTES, "<?php\n$routes->setAutoRoute(true);\n".getBytes(UTF_8));
        assertThat(found("4.2.0")).hasSize(2);
        own(ROUTES, "<?php\n$routes->setAutoRoute(true);\n");
        assertThat(found("4.2.0")).containsExactly("KEEP Feature.autoRoutesImproved false");
    }

    @Test
    void theFilterOrderIsKeptOnlyWhereItCanMatterAndWasTheOldOne() {
        stock("Feature", "", "public $oldFilterOrder = false;");
        assertThat(found("4.4.8")).containsExactly("TAKE Feature.oldFilterOrder true");

        own(ROUTES, "<?php\n$routes->get('a', 'A::b', ['filter' => 'auth']);\n");
        assertThat(found("4.4.8")).containsExactly("KEEP Feature.oldFilterOrder true");
        assertThat(found("4.5.0")).isEmpty();
    }

    @Test
    void aMovedSettingKeepsTheValueThatWasInEffect() {
        stock("App", "public $sessionCookieName = 'ci';", "");
        stock("Session", "public $cookieName = 'ci';", "public $cookieName = 'ci';");
        config(before, "App", "public $sessionCookieName = 'shop';");
        config(after, "Session", "public $cookieName = 'shop';");

        assertThat(found("4.3.8")).containsExactly("KEEP Session.cookieName 'ci'");
        assertThat(found("4.2.12")).isEmpty();
    }

    @Test
    void aFeatureThatEnvSwitchesOnCounts() {
        stock("App", "public $CSPEnabled = false;", "public $CSPEnabled = false;");
        stock("ContentSecurityPolicy", "", "public $scriptSrcElem = 'self';");

        assertThat(changes("4.6.3", "# app.CSPEnabled = true\n")).isEmpty();
        assertThat(changes("4.6.3", "app.CSPEnabled = true\n"))
                .extracting(SettingChange::oldValue)
                .containsExactly("[]");
    }

    @Test
    void routeFilesOfAnEnvironmentAreLoadedAgainIfThereAreAny() {
        before.put(ROUTES, "<?php\nrequire APPPATH . 'Config/' . ENVIRONMENT . '/Routes.php';\n".getBytes(UTF_8));
        after.put(ROUTES, "<?php\n$routes->get('/', 'Home::index');\n".getBytes(UTF_8));
        assertThat(found("4.3.8")).isEmpty();

        own("app/Config/production/Routes.php", "<?php\n");
        assertThat(kept("4.3.8", ROUTES)).isEqualTo("""
                <?php
                $routes->get('/', 'Home::index');

                if (is_file(APPPATH . 'Config/' . ENVIRONMENT . '/Routes.php')) {
                    require APPPATH . 'Config/' . ENVIRONMENT . '/Routes.php';
                }
                """);
    }

    @Test
    void theTraditionalRulesStayBesideTheProjectsOwn() {
        stock(
                "Validation",
                "public $ruleSets = [\\CodeIgniter\\Validation\\Rules::class];",
                "public $ruleSets = [\\CodeIgniter\\Validation\\StrictRules\\Rules::class];");
        config(
                after,
                "Validation",
                "public $ruleSets = [\\CodeIgniter\\Validation\\StrictRules\\Rules::class, Own::class];");

        assertThat(kept("4.2.12", "app/Config/Validation.php"))
                .contains("[\\CodeIgniter\\Validation\\Rules::class, Own::class]");
    }

    @Test
    void aCopyOfTheFrontControllerFollowsTheOriginal() {
        String old =
                "<?php\n\ndefine('FCPATH', __DIR__);\n\nrequire FCPATH . '../app/Config/Paths.php';\n\n$paths = new Paths();\n\nrequire 'bootstrap.php';\n";
        oldStock.put("public/index.php", old.getBytes(UTF_8));
        newStock.put(
                "public/index.php",
                old.replace("require 'bootstrap.php';", "exit(Boot::bootWeb($paths));")
                        .getBytes(UTF_8));
        SourceTree project = FixedTrees.tree("index.php", old.replace("../app", "app"));

        List<CodeProblem> problems = FrontControllerCopies.CHECK.find(
                StubRelease.code(StubRelease.span("4.4.8", "4.7.2", oldStock, newStock), project, project));

        assertThat(FixedTrees.fixed(project, problems).text("index.php").get())
                .contains("FCPATH . 'app/Config/Paths.php'", "Boot::bootWeb")
                .doesNotContain("bootstrap");
    }
}
