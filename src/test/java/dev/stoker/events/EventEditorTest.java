package dev.stoker.events;

import static dev.stoker.events.EventsFixture.FILE;
import static dev.stoker.events.EventsFixture.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.edit.NewListener;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.ErrorConfig;
import dev.stoker.events.model.Trigger;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.testing.RealPhp;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventEditorTest {
    @TempDir
    Path root;

    @Test
    void registersANewListenerWithoutSortingTheOthers() {
        String before = """
                <?php

                namespace Config;

                use App\\Events\\Listeners\\{
                    Alpha,
                    Zulu
                };
                use App\\Events\\Paid;

                listen([
                    Paid::class => [
                        Zulu::class, // must be first
                        Alpha::class,
                    ],
                ]);
                """;
        EventsFixture shop = EventsFixture.in(root, Edition.ORDERED).type("Events\\Paid", "{}");
        shop.project().file(FILE, before);

        EventPlan plan = shop.apply(map -> map.editor().addListener("Paid", NewListener.invokable("mike")));

        assertThat(shop.text(FILE))
                .isEqualTo(before.replace("    Zulu\n", "    Mike,\n    Zulu\n")
                        .replace("Alpha::class,\n", "Alpha::class,\n        Mike::class,\n"));
        assertThat(shop.text("app/Events/Listeners/Mike.php"))
                .contains("use App\\Events\\Paid;", "public function __invoke(Paid $event): void");
        assertThat(plan.notes()).containsExactly("It runs as number 3 of 3.");

        shop.apply(map ->
                map.editor().remove(map.event("Paid").orElseThrow().listeners().get(2)));
        assertThat(shop.text(FILE)).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void whatItWritesPassesPhpsSyntaxCheckAndItsOwnChecks(Edition edition) {
        EventsFixture shop = EventsFixture.in(root, edition);
        NewListener handling = new NewListener("mail/receipt", NewListener.Style.HANDLE, OptionalLong.empty());
        List<EventPlan> plans = List.of(
                shop.apply(map -> map.editor().makeEvent("user/registered")),
                shop.apply(map -> map.editor().addListener("Registered", NewListener.invokable("Registered"))),
                shop.apply(map -> map.editor().addListener("user/registered", handling)),
                shop.apply(map -> map.editor().addListener("Events", NewListener.invokable("Other"))),
                shop.apply(map -> map.editor()
                        .addListener(
                                "it's.$named",
                                new NewListener("Named", NewListener.Style.HANDLE, OptionalLong.of(5)))));

        assertThat(shop.order("Registered")).hasSize(2).last().asString().startsWith("Receipt");
        assertThat(shop.order("it's.$named")).containsExactly("Named::handle 5");
        assertThat(shop.checks()).containsOnly("never-triggered");
        plans.stream()
                .flatMap(plan -> plan.changes().stream())
                .map(PlannedChange::file)
                .distinct()
                .forEach(RealPhp::lint);
    }

    @Test
    void phpCallsWhatWasRegistered() {
        EventsFixture shop = EventsFixture.in(root, Edition.ORDERED)
                .invokable("First")
                .type("Second", "{ function handle() { echo 'second '; } }")
                .registering("listen(['paid' => \\App\\First::class]);\n?>\n");
        shop.apply(map -> map.editor().addListener("paid", NewListener.invokable("App\\Second")));
        shop.apply(map -> map.editor()
                .addListener("paid", new NewListener("Third", NewListener.Style.HANDLE, OptionalLong.of(7))));

        assertThat(shop.order("paid")).containsExactly("First 1", "Second::handle 2", "Third::handle 7");
        assertThat(shop.runInPhp("Events::trigger('paid', 1, 2);")).isEqualTo("App\\First second ");
    }

    @Test
    void withoutThePackageANewListenerRunsLast() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('email', 'f');\n");

        shop.apply(map -> map.editor().addListener("email", NewListener.invokable("Archive")));

        assertThat(shop.text(FILE)).endsWith("Events::on('email', 'f');\n\nEvents::on('email', new Archive(), 110);\n");
    }

    @Test
    void anEmptyListIsFilledRatherThanRepeated() {
        EventsFixture shop = EventsFixture.in(root, Edition.ORDERED)
                .type("Events\\Paid", "{}")
                .registering("listen([\\App\\Events\\Paid::class => []]);");

        shop.apply(map -> map.editor().addListener("Paid", NewListener.invokable("A")));

        assertThat(shop.text(FILE)).containsOnlyOnce("Paid").contains("A::class");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "../Up", "two words", "9lives", "List", "order/match", "A;phpinfo()", "Taken"})
    void refusesANameThatCannotBeANewClass(String name) {
        EventMap map =
                EventsFixture.in(root, Edition.NONE).type("Events\\Taken", "{}").map();

        assertThatThrownBy(() -> map.editor().makeEvent(name)).isInstanceOf(StokerException.class);
    }

    @Test
    void refusesTheSameListenerTwice() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE);
        shop.apply(map -> map.editor().addListener("email", NewListener.invokable("A")));

        assertThatThrownBy(() -> shop.map().editor().addListener("email", NewListener.invokable("a")))
                .hasMessageContaining("already listens");
    }

    @Test
    void removingTheOnlyStatementOfAConditionKeepsTheNextOutOfIt() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .registering("if (CI_DEBUG) Events::on('email', 'f');\nEvents::on('migrate', 'g');\n");

        shop.apply(map ->
                map.editor().remove(map.event("email").orElseThrow().listeners().get(0)));

        assertThat(shop.text(FILE)).isEqualTo(HEAD + "if (CI_DEBUG) {}\nEvents::on('migrate', 'g');\n");
    }

    @Test
    void nothingIsWrittenIfTheFileChangedAfterTheMapWasRead() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('email', 'f');\n");
        EventMap map = shop.map();
        shop.registering("// edited elsewhere\n");
        EventPlan plan = map.editor().addListener("email", NewListener.invokable("A"));

        assertThatThrownBy(() -> PlannedChange.applyAll(plan.changes())).isInstanceOf(ChangedSinceReadException.class);
        assertThat(root.resolve("app/Events")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource(names = {"EVENTS_CONFIG", "EVENTS_EXTENDED"})
    void publishesAndEditsTheErrorConfig(Edition edition) {
        ErrorConfig names = ErrorConfig.of(edition).orElseThrow();
        String file = "app/Config/" + names.className() + ".php";
        EventsFixture shop =
                EventsFixture.in(root, edition).type("Alerts", "{ static function report() {} function plain() {} }");
        Supplier<String> outcome =
                () -> shop.map().errorHandling().outcome(Trigger.Form.OBJECT).then();

        shop.apply(map -> map.editor().configureErrors(null, null));
        assertThat(shop.text(file))
                .contains("public bool $" + names.throwFlag() + " = false;", "public $" + names.handler() + " = null;");
        assertThat(outcome.get()).contains("logged as an error");
        assertThat(shop.map().editor().configureErrors(null, null).isEmpty()).isTrue();

        shop.apply(map -> map.editor().configureErrors(true, null));
        assertThat(outcome.get()).contains("reaches the code that fired");

        shop.apply(map -> map.editor().configureErrors(null, "App\\Alerts::report"));
        assertThat(outcome.get()).contains("go to Alerts::report", "although rethrowing is switched on");
        assertThatThrownBy(() -> shop.map().editor().configureErrors(null, "App\\Alerts::plain"))
                .hasMessageContaining("not static");

        shop.project().file(".env", Ascii.lower(names.className()) + "." + names.throwFlag() + " = true");
        assertThat(shop.map().editor().configureErrors(false, "").warnings())
                .singleElement()
                .asString()
                .startsWith(".env:1");
        RealPhp.lint(root.resolve(file));
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "ORDERED", "CLASS_BASED"})
    void otherEditionsHaveNoErrorConfig(Edition edition) {
        EventMap map = EventsFixture.in(root, edition).map();

        assertThat(map.errorHandling().outcomes())
                .allMatch(outcome -> outcome.then().contains("reaches the code that fired"));
        assertThatThrownBy(() -> map.editor().configureErrors(true, null))
                .hasMessageContaining("error-handling config");
    }
}
