package dev.stoker.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Extension;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Trigger;
import dev.stoker.php.value.RandomValues;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventMapTest {
    @TempDir
    Path root;

    @Test
    void ordersByPriorityHoweverItIsWritten() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("""
                Events::on('a', 'low', Events::PRIORITY_LOW);
                Events::on('a', 'normal');
                Events::on('a', 'old', EVENT_PRIORITY_HIGH);
                \\CodeIgniter\\Events\\Events::ON(callback: 'named', priority: -1, eventName: 'a');
                Events::on('a', 'sum', Events::PRIORITY_HIGH + 1);
                Events::on('a', 'computed', rand());
                Events::on('A', 'otherCase');
                // Events::on('a', 'comment');
                Other::on('a', 'otherClass');
                """);

        assertThat(shop.order("a"))
                .containsExactly("named -1", "old 10", "sum 11", "normal 100", "low 200", "computed unknown?");
    }

    @Test
    void equalPrioritiesHaveNoGuaranteedOrder() {
        assertThat(EventsFixture.in(root, Edition.NONE)
                        .registering("Events::on('a', 'zz'); Events::on('a', 'aa'); Events::on('a', 'first', 1);")
                        .order("a"))
                .containsExactly("first 1", "zz 100?", "aa 100?");
    }

    @Test
    void namesEveryKindOfCallable() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .type("A", "{ static function s() {} function m() {} function __invoke() {} }")
                .registering("""
                        use App\\A as Alias;
                        Events::on('a', 'App\\A::s', 1);
                        Events::on('a', [Alias::class, 's'], 2);
                        Events::on('a', [new Alias(), 'm'], 3);
                        Events::on('a', (new Alias)->m(...), 4);
                        Events::on('a', Alias::s(...), 5);
                        Events::on('a', new Alias, 6);
                        Events::on('a', fn () => 1, 7);
                        Events::on('a', $handler, 8);
                        Events::trigger('a');
                        """);

        assertThat(shop.order("a"))
                .containsExactly(
                        "A::s 1", "A::s 2", "A::m 3", "A::m 4", "A::s 5", "A 6", "Closure 7", "Computed callable 8");
        assertThat(shop.event("a").listeners().get(0).source()).hasToString("app/A.php:4");
        assertThat(shop.checks()).isEmpty();
    }

    @Test
    void followsAVariableThatIsSetOnce() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .type("A", "{ function m() {} }")
                .registering("""
                    $once = new \\App\\A();
                    $twice = new \\App\\A();
                    if (is_cli()) { $twice = service('other'); }
                    Events::on('a', [$once, 'm'], 1);
                    Events::on('a', [$twice, 'm'], 2);
                    Events::on('a', $once->gone(...), 3);
                    Events::trigger('a');
                    """);

        assertThat(shop.order("a")).containsExactly("A::m 1", "Method m of a computed object 2", "A::gone 3");
        assertThat(shop.checks()).singleElement().asString().contains("missing-method");
    }

    @Test
    void listenCountsFromOneInEachCall() {
        String php = """
                Events::on('a', 'plain');
                listen(['a' => [\\App\\A::class, \\App\\B::class, function () {}], 'b' => \\App\\A::class, 'c' => [4 => 'x', 'y']]);
                listen(array('a' => array(\\App\\C::class)));
                """;
        EventsFixture shop = EventsFixture.in(root.resolve("new"), Edition.ORDERED)
                .invokable("A", "B", "C")
                .registering(php);

        assertThat(shop.order("a")).containsExactly("A 1?", "C 1?", "B 2", "Closure 3", "plain 100");
        assertThat(shop.order("b")).containsExactly("A 1");
        assertThat(shop.order("c")).containsExactly("x 5", "y 6");
        assertThat(EventsFixture.in(root.resolve("old"), Edition.UNORDERED)
                        .registering(php)
                        .order("a"))
                .allMatch(text -> text.endsWith(" 100?"));
    }

    @Test
    void theRewriteSubscribesAndReachesParentsAndInterfaces() {
        EventsFixture shop = EventsFixture.in(root, Edition.CLASS_BASED)
                .type("Base", "implements Marked {}")
                .type("Paid", "extends Base {}")
                .type(
                        "Quiet",
                        "implements \\Brunoggdev\\EventsExtended\\Contracts\\ShouldFailSilently { function handle() {} static function s() {} }")
                .type("Shop", "{ function pay() { \\Brunoggdev\\EventsExtended\\Events::dispatch(new Paid()); } }");
        shop.project().file(EventsFixture.FILE, """
                <?php
                use App\\{Base, Marked, Paid, Quiet};
                use Brunoggdev\\EventsExtended\\Events;
                Events::listen([Marked::class => [Quiet::class, 's'], Paid::class => [Quiet::class]]);
                Events::subscribe(Quiet::class, [Base::class, Paid::class], Events::PRIORITY_LOW);
                """);

        assertThat(shop.order("Paid")).containsExactly("Quiet 1", "Quiet 200");
        assertThat(shop.order("Marked")).containsExactly("Quiet::s 1");
        assertThat(shop.event("Paid").supertypes())
                .extracting(EventName::shortText)
                .containsExactly("Base", "Marked");
        assertThat(shop.event("Paid").listeners().get(0).callback().traits()).containsExactly(Callback.Trait.SILENT);
        assertThat(shop.checks()).isEmpty();
    }

    @Test
    void saysWhenANestedListenerIsRegistered() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .type("Late", "{ function boot() { Events::on('email', 'late'); } }")
                .registering("""
                        Events::on('pre_system', static function () {
                            if (CI_DEBUG && ! is_cli()) {
                                Events::on('DBQuery', 'CodeIgniter\\Debug\\Toolbar\\Collectors\\Database::collect');
                            }
                        });
                        """);

        assertThat(shop.event("DBQuery").listeners().get(0).condition())
                .isEqualTo("once pre_system has fired, if (CI_DEBUG && ! is_cli())");
        assertThat(shop.event("email").listeners().get(0).condition()).isEqualTo("once Late::boot() has run");
        assertThat(shop.checks())
                .as("a class of a package that is not installed is not called missing")
                .isEmpty();
    }

    @Test
    void readsTheModulesThatCodeIgniterDiscovers() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('email', 'app', 3);");
        shop.project()
                .file(
                        "app/Config/Autoload.php",
                        "<?php namespace Config; class Autoload { public $psr4 = ['Blog' => ROOTPATH . 'modules/Blog']; }")
                .file("modules/Blog/Config/Events.php", EventsFixture.HEAD + "Events::on('email', 'blog', 2);")
                .file("vendor/a/b/src/Config/Events.php", EventsFixture.HEAD + "Events::on('email', 'package', 1);")
                .file(
                        "composer.lock",
                        "{\"packages\": [{\"name\": \"a/b\", \"version\": \"1\", \"autoload\": {\"psr-4\": {\"B\\\\\": \"src\"}}}]}");
        assertThat(shop.order("email")).containsExactly("package 1", "blog 2", "app 3");
        assertThat(shop.event("email").listeners())
                .extracting(Listener::editable)
                .containsExactly(false, true, true);

        shop.project()
                .file(
                        "app/Config/Modules.php",
                        "<?php namespace Config; class Modules { public $composerPackages = ['exclude' => ['a/b']]; }");
        assertThat(shop.order("email")).containsExactly("blog 2", "app 3");

        shop.project()
                .file(
                        "app/Config/Modules.php",
                        "<?php namespace Config; class Modules { public $aliases = ['routes']; }");
        assertThat(shop.order("email")).containsExactly("app 3");
        assertThat(shop.checks()).containsExactly("not-discovered");
    }

    @Test
    void findsTriggersThroughConstantsVariablesAndObjects() {
        EventMap map = EventsFixture.in(root, Edition.EVENTS_EXTENDED)
                .type("Shop", """
                {
                    const PAID = 'order.paid';
                    function a() { Events::trigger(self::PAID, 1); }
                    function b() { $event = new Sold(); event($event, fn () => 0); }
                    function c($ok) { Events::trigger($ok ? 'yes' : 'no'); $this->event(new Other()); }
                    function d($name) { Events::trigger('x.' . $name); }
                }""")
                .map();

        assertThat(map.events().stream()
                        .filter(event -> !event.isForeign())
                        .flatMap(event -> event.triggers().stream()))
                .extracting(trigger -> trigger.event().text(), Trigger::by, Trigger::form)
                .containsExactly(
                        tuple("no", "Shop::c()", Trigger.Form.TRIGGER),
                        tuple("order.paid", "Shop::a()", Trigger.Form.TRIGGER),
                        tuple("App\\Sold", "Shop::b()", Trigger.Form.OBJECT_WITH_HANDLER),
                        tuple("yes", "Shop::c()", Trigger.Form.TRIGGER));
        assertThat(map.computedTriggers())
                .extracting(trigger -> String.valueOf(trigger.place()))
                .containsExactly("app/Shop.php:9");
    }

    @ParameterizedTest
    @CsvSource({"0.1.1,UNORDERED", "v0.1.2,ORDERED", "0.2.0,EVENTS_CONFIG", "dev-main,EVENTS_EXTENDED"})
    void withoutThePackagesFilesItsVersionDecides(String version, Edition edition) {
        TestProject project = TestProject.in(root)
                .file(
                        "composer.lock",
                        "{\"packages\": [{\"name\": \"" + Edition.PACKAGE + "\", \"version\": \"" + version + "\"}]}");

        assertThat(Extension.of(project.open()))
                .extracting(Extension::edition, Extension::assumed)
                .containsExactly(edition, true);
    }

    @Test
    void aDamagedFileGivesAMapOrAClearRefusal() {
        String php = """
                use App\\{A, B};
                Events::on('a', static function () { if ($x) { Events::on('b', [new A, 'm'], priority: 3); } });
                listen([A::class => [B::class, 2 => 'f', ...$more], 'a' => A::m(...)]);
                $e = new A(); event($e, null); Events::trigger($a ? "x{$b}" : 'a'); Events::removeAllListeners();
                """;
        EventsFixture shop = EventsFixture.in(root, Edition.ORDERED).invokable("A", "B");
        Random random = new Random(5);
        for (int round = 0; round < 400; round++) {
            String damaged = RandomValues.mutate(php, random);
            assertThat(shop.registering(damaged).map().events()).as(damaged).isNotEmpty();
        }
    }
}
