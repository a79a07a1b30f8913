package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.conflict;
import static dev.stoker.patch.merge.Merges.files;
import static dev.stoker.patch.merge.Merges.members;
import static dev.stoker.patch.merge.Merges.rules;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayMergeTest {
    @Test
    void anArrayOnOneLineGainsTheNewEntry() {
        MergedText merged = members(
                "public $aliases = [\n    'csrf'    => A::class,\n    'toolbar' => B::class,\n];",
                "public $aliases = ['csrf' => A::class,'toolbar' => B::class];",
                "public $aliases = [\n    'csrf'    => A::class,\n    'toolbar' => B::class,\n    'widget'  => C::class,\n];");
        assertThat(text(merged))
                .isEqualTo(
                        config("public $aliases = ['csrf' => A::class,'toolbar' => B::class, 'widget' => C::class];"));
    }

    @Test
    void keysMergeAtAnyDepthAndArrowsStayLinedUp() {
        MergedText merged = members(
                "public $db = [\n    'host' => 'a',\n    'pool' => ['min' => 1, 'max' => 2],\n];",
                "public $db = [\n    'host' => 'ours', // live\n    'pool' => ['min' => 5, 'max' => 2],\n    'tls'  => true\n];",
                "public $db = [\n    'host'    => 'a',\n    'pool'    => ['min' => 1, 'max' => 9],\n    'charset' => 'utf8',\n];");
        assertThat(text(merged)).isEqualTo(config("""
                public $db = [
                    'host'    => 'ours', // live
                    'pool'    => ['min' => 5, 'max' => 9],
                    'charset' => 'utf8',
                    'tls'     => true
                ];"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b c | x a b c | a b c y | x a b c y
            a b c | c a b   | a b c   | c a b
            a b c | c a b   | a y b c | c a y b
            a b c | a x c   | b c     | x c
            a b   | a b x   | a b y   | a b x y
            a b   | a b x   | x a b   | a b x
            a b   | a b x   | y z     | y z x
            a b   | x a b   | y z     | x y z
            """)
    void listsKeepTheirOrder(String base, String ours, String theirs, String expected) {
        assertThat(text(members(list(base), list(ours), list(theirs)))).isEqualTo(config(list(expected)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b c | b a c | a c b | different orders
            a b c | a x c | a y c | replaced
            a b c | a c   | a y c | replaced or removed
            a b   | a x b | y z   | in the middle
            """)
    void anOrderThatNoOneChoseIsAConflict(String base, String ours, String theirs, String reason) {
        assertThat(conflict(members(list(base), list(ours), list(theirs))).reason())
                .contains(reason);
    }

    @Test
    void additionsAtOnePlaceAreListedForReview() {
        assertThat(rules(members(list("a"), list("a x"), list("a y")))).contains(Rule.LIST_ORDER);
    }

    @Test
    void aClassThatMovedToAnotherNamespaceKeepsItsPlace() {
        MergedText merged = files(
                config("public $rules = [\\Old\\A::class, \\Old\\B::class];"),
                config("public $rules = [\\Old\\A::class, \\App\\X::class, \\Old\\B::class];"),
                config("use Strict\\A;\nuse Strict\\B;", "public $rules = [A::class, B::class];"));
        assertThat(text(merged))
                .isEqualTo(config(
                        "use Strict\\A;\nuse Strict\\B;", "public $rules = [A::class, \\App\\X::class, B::class];"));
    }

    @Test
    void anEntryThatTheProjectRemovedStaysRemoved() {
        MergedText merged = members(
                "public $a = ['k' => 1, 'l' => 1];", "public $a = ['l' => 1];", "public $a = ['k' => 2, 'l' => 1];");
        assertThat(text(merged)).isEqualTo(config("public $a = ['l' => 1];"));
        assertThat(rules(merged)).contains(Rule.KEPT_REMOVED_ENTRY);
    }

    @Test
    void aCustomisedEntryThatTheFrameworkRemovedIsAConflict() {
        assertThat(conflict(members(
                                "public $after = ['bar'];",
                                "public $after = ['bar' => ['except' => 'api']];",
                                "public $after = [];"))
                        .ours())
                .contains("'except'");
    }

    @Test
    void anAliasThatANewSettingNeedsDoesNotSilentlyStayRemoved() {
        String aliases = "public $aliases = [\n    'csrf' => 1,\n    'bar' => 2,\n];\n\npublic $x = 1;";
        MergedText merged = members(
                aliases,
                aliases.replace("    'bar' => 2,\n", ""),
                aliases.replace("'csrf' => 1,", "'csrf' => 3,") + "\n\npublic $required = ['after' => ['bar']];");
        assertThat(conflict(merged).theirs()).isEqualTo("        'bar' => 2,\n");
    }

    @Test
    void anEntrySwitchedOnDoesNotGetItsCommentBack() {
        MergedText merged = members(
                "public $a = [\n    // 'trap',\n    // 'csrf',\n];",
                "public $a = [\n    // 'trap',\n    'csrf',\n];",
                "public array $a = [\n    // 'trap',\n    // 'csrf',\n    // 'chars',\n];");
        assertThat(text(merged))
                .isEqualTo(config("public array $a = [\n    // 'trap',\n    'csrf',\n    // 'chars',\n];"));
    }

    private static String list(String words) {
        return "public $list = ['" + words.replace(" ", "', '") + "'];";
    }
}
