package dev.stoker.php.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhpSourceTest {
    @Test
    void offsetsAreCharacterIndexesWhateverTheLetters() {
        PhpSource source = PhpSource.parse("<?php\r\n// Größe 😀\r\nclass Maß { public int $größe = 7; }\r\n");

        PhpNode property =
                source.root().find(node -> node.is("property_declaration")).get(0);

        assertThat(source.errors()).isEmpty();
        assertThat(property.text()).isEqualTo("public int $größe = 7;");
        assertThat(property.field("type").orElseThrow().text()).isEqualTo("int");
        assertThat(source.lineOf(property)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$a = ;", "$a = 1\n$b = 2;", "function f() {", "class A { public $a = [1, 2; }"})
    void reportsBrokenCode(String code) {
        assertThat(PhpSource.parse("<?php\n" + code).errors())
                .first()
                .satisfies(error -> assertThat(error.line()).isBetween(2, 3));
    }

    @Test
    void refusesBottomlessNesting() {
        String code = "<?php $a = " + "[".repeat(20_000) + "]".repeat(20_000) + ";";

        assertThat(PhpSource.parse(code).errors())
                .anyMatch(error -> error.message().contains("levels deep"));
    }

    @Property(seed = "1", tries = 200)
    void anyTextGivesOrderedNodesInsideIt(@ForAll @StringLength(max = 60) String junk) {
        PhpSource source = PhpSource.parse("<?php " + junk);

        for (PhpNode node : source.root().find(any -> true)) {
            int at = node.start();
            for (PhpNode child : node.children()) {
                assertThat(child.start()).isGreaterThanOrEqualTo(at);
                at = child.end();
            }
            assertThat(node.end()).isBetween(at, source.text().length());
        }
    }
}
