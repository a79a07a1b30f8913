package dev.stoker.php.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListEditsTest {
    /** One letter is one entry, and a bar is a line break. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
[]                                 ; ab   ; [|    'a',|    'b',|]
[|  'a', // x|  'b',|  'c',|]      ; zbxy ; [|  'z',|  'b',|  'x',|  'y',|]
[|  'a',|  // x|  'b'|]            ; axby ; [|  'a',|  'x',|  // x|  'b',|  'y'|]
[|  'a',|  'b'|]                   ; ax   ; [|  'a',|  'x'|]
['a', 'b', 'c']                    ; xbyz ; ['x', 'b', 'y', 'z']
['a', 'b',|  'c', 'd',|  'e']      ; ade  ; ['a',|  'd',|  'e']
['a', 'b',|  'c', 'd']             ; abxd ; ['a', 'b',|  'x', 'd']
['a', /* x */ 'b', 'c']            ; abx  ; ['a', /* x */ 'b', 'x']
[|  'a',|  'b',|]                  ; ""   ; []
""")
    void keepsTheLayout(String before, String letters, String after) {
        PhpValue wanted = PhpArray.list(letters.chars()
                .mapToObj(Character::toString)
                .<PhpValue>map(PhpValue::of)
                .toList());

        assertThat(PhpEditorTest.editor(php(before))
                        .set(List.of("a"), wanted)
                        .file()
                        .content()
                        .text())
                .isEqualTo(php(after));
    }

    @Test
    void changesThousandsOfEntriesInManyLists() {
        Random random = new Random(3);
        Supplier<PhpArray> lists = () -> new PhpArray(IntStream.range(0, 20)
                .boxed()
                .collect(Collectors.toMap(
                        list -> "list" + list,
                        list -> PhpArray.list(IntStream.range(0, 600)
                                .filter(item -> random.nextBoolean())
                                .<PhpValue>mapToObj(item -> PhpValue.of("item" + item))
                                .toList()))));
        PhpEditor editor = PhpEditorTest.editor(php(PhpLiterals.write(lists.get())));
        PhpArray wanted = lists.get();

        assertThat(editor.setAll(List.of("a"), wanted.entries())
                        .file()
                        .content()
                        .text())
                .isEqualTo(php(PhpLiterals.write(wanted)));
    }

    private static String php(String array) {
        return "<?php\nclass A {\npublic $a = " + array.replace('|', '\n') + ";\n}\n";
    }
}
