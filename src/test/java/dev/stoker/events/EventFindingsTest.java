package dev.stoker.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.events.model.Edition;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventFindingsTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ORDERED         | { function __invoke() {} }                                | listen(['email' => L::class])          |
            ORDERED         | { static function handle() {} }                           | listen(['email' => L::class])          |
            ORDERED         | { function handle() {} }                                  | listen(['email' => L::class])          | handle-not-static
            EVENTS_EXTENDED | { function handle() {} }                                  | listen(['email' => L::class])          | handle-not-static
            ORDERED         | { function handle() {} }                                  | listen(['email' => [[new L, 'handle']]]) |
            CLASS_BASED     | { function handle() {} }                                  | \\Brunoggdev\\EventsExtended\\Events::listen(['email' => L::class]) |
            ORDERED         | { function run() {} }                                     | listen(['email' => L::class])          | not-a-listener
            ORDERED         | extends \\Absent\\Base {}                                 | listen(['email' => L::class])          |
            ORDERED         | { function __construct($a) {} function __invoke() {} }    | listen(['email' => L::class])          | not-constructible
            ORDERED         | {}                                                        | listen(['email' => \\App\\Gone::class]) | missing-class
            ORDERED         | {}                                                        | listen(['email' => NotImported::class]) | missing-class
            ORDERED         | { function __invoke() {} }                                | listen(['email' => new L()])           | needs-brackets
            ORDERED         | {}                                                        | listen(['email' => 'f', 'email' => 'g']) | repeated-key
            ORDERED         | {}                                                        | listen($map)                           | computed
            CLASS_BASED     | {}                                                        | listen(['email' => 'f'])               | no-listen-function
            NONE            | { function __invoke() {} }                                | Events::on('email', L::class)          | not-callable
            NONE            | { function m() {} }                                       | Events::on('email', [L::class, 'm'])   | not-static
            NONE            | { private static function m() {} }                        | Events::on('email', 'App\\L::m')       | not-public
            NONE            | {}                                                        | Events::on('email', [L::class, 'm'])   | missing-method
            NONE            | { static function __callStatic($a, $b) {} }               | Events::on('email', [L::class, 'm'])   |
            NONE            | {}                                                        | Events::on('nobody', 'f')              | never-triggered
            NONE            | { function m() { Events::trigger('alone'); } }            | Events::on('email', 'f')               | never-heard
            NONE            | {}                                                        | Events::on('email', 'f'                | syntax-error
            """)
    void findsWhatWouldFailAndNothingElse(
            Edition edition, String listener, String registration, @Nullable String check) {
        EventsFixture shop =
                EventsFixture.in(root, edition).type("L", listener).registering("use App\\L;\n" + registration + ";");

        assertThat(shop.checks()).isEqualTo(Stream.ofNullable(check).toList());
    }

    @Test
    void pointsToAnEventOfNearlyTheSameName() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('dbquery', 'f');");

        assertThat(EventMap.findings(shop.project().open(), Progress.NONE))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.problem()).startsWith("app/Config/Events.php:7: Nothing triggers dbquery");
                    assertThat(finding.nextStep()).contains("DBQuery");
                });
    }

    @Test
    void aComputedTriggerMightBeTheMissingOne() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .type("Shop", "{ function m($name) { Events::trigger($name); } }")
                .registering("Events::on('maybe', 'f');");

        assertThat(shop.map().findings())
                .extracting(found -> found.finding().severity())
                .containsExactly(Finding.Severity.NOTE);
    }

    @Test
    void sparksEventsExistFromVersion45() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('pre_command', 'f');");
        shop.project().file("system/CodeIgniter.php", "<?php class CodeIgniter {\nconst CI_VERSION = '4.4.8'; }");
        assertThat(shop.checks()).containsExactly("never-triggered");

        shop.project().file("system/CodeIgniter.php", "<?php class CodeIgniter {\nconst CI_VERSION = '4.5.0'; }");
        assertThat(shop.checks()).isEmpty();
    }
}
