package dev.stoker.events;

import static dev.stoker.events.EventsFixture.FILE;
import static dev.stoker.events.EventsFixture.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.events.model.Edition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReorderingTest {
    private static final String MIXED = """
            use App\\{A, B};
            listen([
                'e' => [
                    A::class, // first
                    B::class,
                ],
            ]);
            Events::on('e', static function () {
                echo 'Closure ';
            });
            """;

    @TempDir
    Path root;

    @Test
    void withinAListOnlyTheLineMoves() {
        assertThat(mixed(Edition.ORDERED).move("e", 0, 1).text(FILE))
                .isEqualTo(HEAD
                        + MIXED.replace(
                                "A::class, // first\n        B::class,", "B::class,\n        A::class, // first"));
    }

    @Test
    void aStatementGetsAPriority() {
        assertThat(mixed(Edition.ORDERED).move("e", 2, 0).text(FILE)).isEqualTo(HEAD + MIXED.replace("});", "}, 0);"));
    }

    @Test
    void betweenTwoItemsAStatementBecomesAnItem() {
        assertThat(mixed(Edition.ORDERED).move("e", 2, 1).text(FILE))
                .endsWith(
                        "// first\n        static function () {\n            echo 'Closure ';\n        },\n        B::class,\n    ],\n]);\n");
    }

    @Test
    void anItemThatPassesAStatementLeavesItsList() {
        EventsFixture shop = mixed(Edition.ORDERED).move("e", 0, 2);

        assertThat(shop.text(FILE)).endsWith("Events::on('e', new A(), 110);\n");
        assertThat(shop.order("e")).containsExactly("B 1", "Closure 100", "A 110");
    }

    @Test
    void whereListOrderMeansNothingItUsesAPriority() {
        assertThat(mixed(Edition.UNORDERED).move("e", 1, 0).order("e"))
                .containsExactly("B 90", "A 100?", "Closure 100?");
    }

    @Test
    void theRewriteSubscribesInstead() {
        EventsFixture shop = EventsFixture.in(root, Edition.CLASS_BASED).invokable("A", "B");
        shop.project()
                .file(
                        FILE,
                        "<?php\nuse Brunoggdev\\EventsExtended\\Events;\n"
                                + MIXED.replace("listen(", "Events::listen("));

        assertThat(shop.move("e", 0, 2).text(FILE)).endsWith("Events::subscribe(A::class, ['e'], 110);\n");
    }

    @Test
    void breaksATieWithAsFewChangesAsItCan() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE)
                .registering(
                        "Events::on('e', 'a');\nEvents::on('e', 'b');\nEvents::on('e', callback: 'c');\nEvents::on('e', 'd', Events::PRIORITY_LOW);");

        assertThat(shop.move("e", 2, 2).order("e")).containsExactly("a 100?", "b 100?", "c 110", "d 200");
        assertThat(shop.text(FILE)).contains("callback: 'c', priority: 110)", "PRIORITY_LOW");
    }

    @Test
    void neverEditsAPackage() {
        EventsFixture shop = EventsFixture.in(root, Edition.NONE).registering("Events::on('e', 'mine', 200);");
        shop.project()
                .file(
                        "vendor/a/b/src/Config/Events.php",
                        HEAD + "Events::on('e', 'one', 1); Events::on('e', 'two', 2);")
                .file(
                        "composer.lock",
                        "{\"packages\": [{\"name\": \"a/b\", \"version\": \"1\", \"autoload\": {\"psr-4\": {\"B\\\\\": \"src\"}}}]}");

        assertThatThrownBy(() -> shop.move("e", 2, 1)).hasMessageContaining("no priority is free");
        assertThatThrownBy(() ->
                        shop.map().editor().remove(shop.event("e").listeners().get(0)))
                .hasMessageContaining("by a package");
        assertThat(shop.move("e", 2, 0).order("e")).containsExactly("mine 0", "one 1", "two 2");
    }

    @Test
    void afterAnyMovesPhpRunsTheListenersAsShown() {
        Random random = new Random(3);
        for (int round = 0; round < 8; round++) {
            EventsFixture shop = EventsFixture.in(root.resolve("r" + round), Edition.ORDERED)
                    .invokable("A", "B", "C", "D", "E")
                    .registering("""
                    use App\\{A, B, C, D, E};
                    listen(['e' => [A::class, B::class, C::class]]);
                    Events::on('e', new D(), 50);
                    Events::on('e', new E());
                    """);
            List<String> expected = new ArrayList<>(List.of("A", "B", "C", "D", "E"));
            for (int move = 0; move < 8; move++) {
                int from = random.nextInt(5);
                int to = random.nextInt(5);
                expected.add(to, expected.remove(from));
                assertThat(shop.move("e", from, to).order("e"))
                        .as(shop.text(FILE))
                        .noneMatch(text -> text.endsWith("?"))
                        .map(text -> text.substring(0, 1))
                        .isEqualTo(expected);
            }
            assertThat(shop.runInPhp("Events::trigger('e');")
                            .replace("App\\", "")
                            .strip())
                    .isEqualTo(String.join(" ", expected));
        }
    }

    private EventsFixture mixed(Edition edition) {
        return EventsFixture.in(root, edition).invokable("A", "B").registering(MIXED);
    }
}
