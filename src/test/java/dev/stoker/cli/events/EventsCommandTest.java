package dev.stoker.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.cli.ExitStatus;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.demo.events.EventsDemo;
import dev.stoker.php.value.PhpValue;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventsCommandTest {
    @TempDir
    Path temp;

    private Path shop;

    @BeforeEach
    void createDemo() {
        shop = Demo.create(temp.resolve("shop"), home(), List.of(new EventsDemo()), Progress.NONE)
                .root();
    }

    @Test
    void listsTheMapForPeopleAndScripts() {
        assertThat(events("list").out())
                .containsSubsequence(
                        "App\\Events\\OrderPlaced",
                        "1. App\\Events\\Listeners\\ReserveStock",
                        "4. App\\Libraries\\Audit::order",
                        "triggered by Fulfilment::place()")
                .contains("order not guaranteed", "handle method that is not static");
        assertThat(PhpValue.of(events("list", "cart.abandoned", "--json").json())
                        .at(List.of("events", "0", "listeners", "1", "orderGuaranteed")))
                .contains(PhpValue.of(false));
    }

    @Test
    void makesMovesAndRemoves() {
        assertThat(events("make-event", "order/refunded", "--dry-run").out()).contains("+class Refunded");
        assertThat(shop.resolve("app/Events/Order")).doesNotExist();

        assertThat(events("make-listener", "Thank", "OrderPlaced", "--handle").status())
                .isZero();
        assertThat(events("move", "OrderPlaced", "4", "1").status()).isZero();
        assertThat(events("remove", "OrderPlaced", "2").err()).contains("Not confirmed");
        assertThat(events("remove", "OrderPlaced", "2", "--yes").status()).isZero();
        assertThat(events("move", "OrderPlaced", "9", "1").err()).contains("no listener number 9");
        assertThat(events("list", "OrderPlaced").out())
                .containsSubsequence("1. App\\Events\\Listeners\\Thank", "2. App\\Events\\Listeners\\SendReceipt");
    }

    @Test
    void publishesTheErrorConfig() {
        assertThat(events("publish").out()).contains("$throwOnError = false", "logged as an error");
        assertThat(events("publish", "--rethrow").out()).contains("+    public bool $throwOnError = true;");
        assertThat(events("publish").out()).contains("Nothing to change");
        assertThat(events("publish", "--no-rethrow").out()).contains("+    public bool $throwOnError = false;");
    }

    @Test
    void productionIsLockedUntilYes() {
        new TestProject(shop).file(".env", "CI_ENVIRONMENT = production\n");

        for (String command : List.of(
                "make-event A",
                "make-listener A OrderPlaced",
                "move OrderPlaced 1 2",
                "remove OrderPlaced 1",
                "publish")) {
            assertThat(events(command.split(" ", -1)).status()).as(command).isEqualTo(ExitStatus.REFUSED);
        }
        assertThat(events("make-event", "A", "--yes").status()).isZero();
    }

    @Test
    void theDoctorReportsItsFindings() {
        assertThat(CommandRun.of(home(), "doctor", "--json", "--project", shop).out())
                .contains("events.handle-not-static", "events.never-heard");
    }

    @Test
    void theDemosPhpIsValid() throws IOException {
        try (Stream<Path> files = Files.walk(shop.resolve("app"))) {
            files.filter(file -> shop.relativize(file).toString().matches(".*(Events|Libraries).*php"))
                    .forEach(RealPhp::lint);
        }
    }

    private CommandRun events(String... arguments) {
        return CommandRun.of(
                home(),
                Stream.of(List.of("events"), List.of(arguments), List.of("--project", shop))
                        .flatMap(List::stream)
                        .toArray());
    }

    private StokerHome home() {
        return StokerHome.under(temp.resolve("home"));
    }
}
