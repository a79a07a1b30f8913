package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.PATH;
import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.conflict;
import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultCheckTest {
    private static final String SOUND = config("use Lib\\Box;", "public $box = Box::class;");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                                     | public $a = ;                          | Syntax error
                                     | public $a; public int $a;              | $a is declared twice
                                     | const A = 1; const A = 2;              | A is declared twice
                                     | function f() {} function F() {}        | F() is declared twice
            use A\\Box; use B\\Box;  | public $a;                             | Box is imported twice
                                     | public $a = [['k' => 1, "k" => 2]];    | The key 'k' stands twice
                                     | public int $a = '1';                   | not of its type, int
                                     | public string $a = null;               | not of its type, string
                                     | function f(): void { return 1; }       | void returns a value
                                     | public $box = Box::class;              | Lib\\Box is no longer imported
            """)
    void findsWhatPhpWouldRefuseOrMisread(@Nullable String imports, String members, String message) {
        String result = config(imports == null ? "" : imports, members);
        assertThat(ResultCheck.faults(new Sides(PATH, SOUND, SOUND, SOUND), result))
                .singleElement()
                .extracting(Fault::message)
                .asString()
                .contains(message);
    }

    @Test
    void aFaultThatAnInputHadIsNotNew() {
        String twice = config("public $a = ['k' => 1, 'k' => 2];");
        assertThat(ResultCheck.faults(new Sides(PATH, SOUND, twice, SOUND), twice))
                .isEmpty();
    }

    @Test
    void linesThatMergeIntoADoublePropertyAreNotClean() {
        String stock = "public $a;\npublic $b;\npublic $c;";
        Sides sides =
                new Sides(PATH, config(stock), config(stock + "\npublic $d = 1;"), config("public $d = 2;\n" + stock));
        assertThat(conflict(FileMerge.byLines(sides)).reason()).contains("$d is declared twice");
    }

    @Test
    void linesThatMergeIntoABrokenTemplateAreNotClean() {
        String stock = "<?php if ($a): ?>\n1\n2\n3\n<?php endif ?>\n4\n5\n6\n";
        String ours = stock.replace("2\n", "<?php else: ?>\n");
        String theirs = "1\n2\n3\n4\n5\n6\n";
        assertThat(FileMerge.merge(new Sides("view.php", stock, ours, theirs)).conflicts())
                .isNotEmpty()
                .allMatch(conflict -> conflict.reason().contains("would break"));
    }
}
