package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.PATH;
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

class SettingMergeTest {
    @Test
    void typeValueAndCommentChangeSeparately() {
        MergedText merged = members(
                "/** Old words. */\npublic $locale = 'en';",
                "/** Old words. */\npublic $locale = 'nl'; // our market",
                "/** New words. */\npublic string $locale = 'en';");
        assertThat(text(merged)).isEqualTo(config("/** New words. */\npublic string $locale = 'nl'; // our market"));
        assertThat(rules(merged)).containsExactly(Rule.PARTS_COMBINED);
    }

    @Test
    void aPropertyAddedByHandElsewhereIsDeclaredOnceWithTheProjectsValue() {
        MergedText merged = members(
                "public $a = 1;\n\npublic $b = 2;\n\npublic $c = 3;",
                "public $a = 1;\n\npublic $b = 2;\n\npublic $c = 3;\n\npublic $styleSrcElem = ['self', 'fonts'];",
                "public $a = 1;\n\npublic array|string $styleSrcElem = 'self';\n\npublic $b = 2;\n\npublic $c = 3;");
        assertThat(text(merged))
                .isEqualTo(
                        config(
                                "public $a = 1;\n\npublic $b = 2;\n\npublic $c = 3;\n\npublic array|string $styleSrcElem = ['self', 'fonts'];"));
    }

    @Test
    void aPropertyThatTheProjectNeverGotIsAdded() {
        assertThat(text(members(
                        "public $a = 1;", "public $a = 2;", "public $a = 1;\n\npublic int $jsonEncodeDepth = 512;")))
                .isEqualTo(config("public $a = 2;\n\npublic int $jsonEncodeDepth = 512;"));
    }

    @Test
    void whereBothChangedAValueTheProjectsStaysForReviewAndCanBeReopened() {
        Sides sides = new Sides(
                PATH,
                config("public $zone = 'America/Chicago';"),
                config("public $zone = 'Asia/Tokyo';"),
                config("public string $zone = 'UTC';"));
        MergedText merged = FileMerge.merge(sides);
        assertThat(text(merged)).isEqualTo(config("public string $zone = 'Asia/Tokyo';"));
        assertThat(merged.resolutions())
                .contains(new Resolution(Rule.KEPT_YOUR_VALUE, "$zone", "Yours: 'Asia/Tokyo'. CodeIgniter's: 'UTC'."));
        assertThat(conflict(FileMerge.reopened(sides)).theirs()).isEqualTo("    public string $zone = 'UTC';\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            public $a = '';     | public $a = '10.0.0.1';   | public array $a = [];          | now of type array
            public $a = 25;     | public $a = '587';        | public int $a = 25;            | now of type int
            public $a = 'x';    | public $a = null;         | public string $a = 'x';        | now of type string
            public $a = 1;      | public int $a = 1;        | public $a = 'one';             | now of type int
            public $a = 'x';    | public $a = 'y';          | public $a = ['k' => 'x'];      | different kinds
            public $a = ['x'];  | public $a = ['one'];      | public $a = ['k' => 'x'];      | now needs keys
            public $a = 1;      | public ?int $a = 1;       | public int $a = 1;             | different types
            public $a = 1;      | public $a = 2;            | public $b = 1;                 | removed $a
            """)
    void aValueThatNoLongerFitsIsAConflict(String base, String ours, String theirs, String reason) {
        assertThat(conflict(members(base, ours, theirs)).reason()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $a = 'x'                    | $a = "x"
            $a = true                   | $a = TRUE
            $a = (ENV !== 'live')       | $a = ENV !== 'live'
            $a = (ENV === 1) ? 4 : 9    | $a = ENV === 1 ? 4 : 9
            $a = 0644                   | $a = 0o644
            $a = 1000                   | $a = 1_000
            $a = PHP_EOL                | $a = \\PHP_EOL
            $a = 'App\\Box'             | $a = \\App\\Box::class
            $a                          | $a = null
            """)
    void anotherSpellingIsNoChoice(String base, String ours) {
        MergedText merged = members("public " + base + ";", "public " + ours + ";", "public $a = 'new';");
        assertThat(text(merged)).isEqualTo(config("public $a = 'new';"));
    }

    @Test
    void aSettingThatTheProjectRemovedStaysRemoved() {
        MergedText merged = members(
                "public $main = 1;\npublic $tests = ['a' => 1];",
                "public $main = 1;",
                "public int $main = 1;\npublic array $tests = ['a' => 1, 'b' => 2];");
        assertThat(text(merged)).isEqualTo(config("public int $main = 1;"));
        assertThat(rules(merged)).contains(Rule.KEPT_REMOVED_ENTRY);
    }

    @Test
    void aRemovedSettingThatTheReleasesClassReadsIsAConflict() {
        String theirs = "public $a = 2;\npublic $b = 1;\npublic function a() { return $this->a; }";
        assertThat(conflict(members("public $a = 1;\npublic $b = 1;", "public $b = 1;", theirs))
                        .reason())
                .contains("you had removed");
    }

    @Test
    void aChangedProtectedPropertyGoesOnOverridingItsParents() {
        String own = "/** Loaded for each page. */\nprotected $helpers = ['text'];\n\n";
        MergedText merged = members(own.replace("'text'", "") + "public $a;", own + "public $a;", "public int $a;");
        assertThat(text(merged)).isEqualTo(config(own + "public int $a;"));
        assertThat(rules(merged)).contains(Rule.KEPT_YOUR_CODE);
    }

    @Test
    void aRemovedPropertyThatTheProjectGaveATypeIsAskedAbout() {
        assertThat(members(
                                "protected $request;\npublic $a;",
                                "protected Request $request;\npublic $a;",
                                "public int $a;")
                        .isClean())
                .isFalse();
    }

    @Test
    void parenthesesThatChangeAValueCount() {
        assertThat(text(members("public $a = 1 + 2 * 3;", "public $a = (1 + 2) * 3;", "public $a = 8;")))
                .contains("(1 + 2) * 3");
    }

    @Test
    void secretsStayOutOfExplanations() {
        MergedText merged = members(
                "public $SMTPPass;\npublic $db = ['password' => 'a'];\npublic $key = 1;",
                "public $SMTPPass = 'hunter2';\npublic $db = ['password' => 'hunter2'];\npublic $key = 'hunter2';",
                "public string $SMTPPass = '';\npublic $db = ['password' => 'b'];\npublic int $key = 1;");
        assertThat(rules(merged)).contains(Rule.KEPT_YOUR_VALUE);
        assertThat(merged.resolutions() + conflict(merged).reason()).doesNotContain("hunter2");
    }

    @Test
    void aClassCopiedInWithoutItsImportIsAConflict() {
        MergedText merged = files(
                config("public $aliases = [\n    'a' => 1,\n];"),
                config("public $aliases = [\n    'a' => 1,\n    'gate' => Gate::class,\n];"),
                config("use Lib\\Gate;", "public $aliases = [\n    'a' => 1,\n    'gate' => Gate::class,\n];"));
        assertThat(conflict(merged).reason()).contains("does not import");
    }

    @Test
    void tabsAndBraceStyleAreTheProjects() {
        MergedText merged = files(
                "<?php\nclass Shop\n{\n    public $a = 1;\n}\n",
                "<?php\nclass Shop {\n\tpublic $a = 2;\n}\n",
                "<?php\nclass Shop extends Base\n{\n    public int $a = 1;\n\n    /**\n     * More.\n     */\n    public $b = [\n        1,\n    ];\n}\n");
        assertThat(text(merged))
                .isEqualTo(
                        "<?php\nclass Shop extends Base {\n\tpublic int $a = 2;\n\n\t/**\n\t * More.\n\t */\n\tpublic $b = [\n\t\t1,\n\t];\n}\n");
    }

    @Test
    void theProjectsLinesInACommentSurviveItsRewording() {
        assertThat(text(members(
                        "/**\n * Old.\n *\n * End.\n */\npublic $a = 1;",
                        "/**\n * Old.\n *\n * End.\n * Ours.\n */\npublic $a = 2;",
                        "/**\n * New.\n *\n * End.\n */\npublic int $a = 1;")))
                .isEqualTo(config("/**\n * New.\n *\n * End.\n * Ours.\n */\npublic int $a = 2;"));
    }

    @Test
    void aTraitStaysFirstInItsClass() {
        assertThat(text(members(
                        "public $a = 1;", "use Themed;\n\npublic $a = 1;", "// protected $session;\n\npublic $a = 1;")))
                .isEqualTo(config("use Themed;\n\n// protected $session;\n\npublic $a = 1;"));
    }
}
