package dev.stoker.php.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSTree;
import org.treesitter.TreeSitterPhp;

/** The reader infers some bounds from the text. They must be those that the parser would give. */
class TreeReaderTest {
    private static final String CODE = """
            <p> 'text' $a </p>
            <?php
            namespace A\\B;
            FUNCTION f(int ...$rest): ?array {
                $list = array( 'a' => 'b c', '' => ' ', 'it\\'s', b'x', $$name, ${'a'}, $ spaced /* , */ , );
                echo "{$a} $b[0] $c->d ' ", `ls $e `, <<<TEXT
                  ' $f, {$g['h']}
                  TEXT, <<<'RAW'
                 $i
                RAW;
                yield f(a: (int) $j, ...$k) ?: fn ($l) => new class {} ;
                return match (true) { default => \\A\\B::C } ?>
             , ) <?= $m ?>
            <?php }
            """;

    @Test
    void everyNodeHasTheParsersTypeAndBounds() {
        assertThat(PhpSource.parse(CODE).errors()).isEmpty();
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            int at = random.nextInt(CODE.length());
            String code =
                    i == 0 ? CODE : CODE.substring(0, at) + " \n'$,\\x".charAt(random.nextInt(7)) + CODE.substring(at);
            try (TSParser parser = new TSParser()) {
                parser.setLanguage(new TreeSitterPhp());
                try (TSTree tree = parser.parseString(null, code)) {
                    assertThat(drawn(PhpSource.parse(code).root())).as(code).isEqualTo(drawn(tree.getRootNode()));
                }
            }
        }
    }

    @Test
    void strictTypesMayBeInCapitals() {
        assertThat(PhpSource.parse("<?php DECLARE(STRICT_TYPES=1);").errors()).isEmpty();
    }

    private static String drawn(PhpNode node) {
        StringBuilder text = new StringBuilder(node + "(");
        node.children().forEach(child -> text.append(drawn(child)));
        return text + ")";
    }

    private static String drawn(TSNode node) {
        StringBuilder text =
                new StringBuilder(node.getType() + "[" + node.getStartByte() + ".." + node.getEndByte() + "](");
        for (int i = 0; i < node.getChildCount(); i++) {
            text.append(drawn(node.getChild(i)));
        }
        return text + ")";
    }
}
