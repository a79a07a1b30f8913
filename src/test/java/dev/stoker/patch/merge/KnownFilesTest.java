package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.conflict;
import static dev.stoker.patch.merge.Merges.rules;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for particular files of the framework. */
class KnownFilesTest {
    private static final String VIEW = "app/Views/errors/html/error_404.php";

    private static MergedText merge(String path, String base, String ours, String theirs) {
        return FileMerge.merge(new Sides(path, base, ours, theirs));
    }

    @ParameterizedTest
    @ValueSource(strings = {"spark", "public/index.php"})
    void theReleaseNamesTheOldestPhp(String path) {
        String script = "<?php\n\n$minPhpVersion = '%s';\nrun();\n";
        MergedText merged =
                merge(path, script.formatted("7.4"), script.formatted("8.1") + "own();\n", script.formatted("8.2"));
        assertThat(text(merged)).isEqualTo(script.formatted("8.2") + "own();\n");
        assertThat(rules(merged)).contains(Rule.RELEASE_PHP_VERSION);
    }

    @Test
    void proxyAddressesTakeTheirNewForm() {
        MergedText merged = FileMerge.merge(new Sides(
                "app/Config/App.php",
                Merges.config("public $proxyIPs = '';"),
                Merges.config("public $proxyIPs = '10.0.0.1';"),
                Merges.config("public array $proxyIPs = [];")));

        assertThat(Merges.text(merged)).contains("public array $proxyIPs = ['10.0.0.1' => 'X-Forwarded-For'];");
        assertThat(Merges.rules(merged)).contains(Rule.NEW_FORM);
    }

    @Test
    void theProjectsPathFollowsIntoTheNewStatement() {
        String base = "<?php\n\n$file = realpath(FCPATH . '../app/Config/Paths.php');\nrequire $file;\n";
        String theirs = "<?php\n\nrequire FCPATH . '../app/Config/Paths.php';\n";
        assertThat(text(merge("public/index.php", base, base.replace("../app", "../shop/app"), theirs)))
                .isEqualTo(theirs.replace("../app", "../shop/app"));
        assertThat(merge("public/index.php", base, base.replace("FCPATH . '../app", "'/srv/app"), theirs)
                        .isClean())
                .isFalse();
    }

    @Test
    void aFilterWithoutItsAliasIsNotRequired() {
        String aliases = "public $aliases = [\n    'csrf' => 'A',\n    'toolbar' => 'B',\n];";
        String required =
                "\n\npublic $required = [\n    'after' => [\n        'cache', // Pages\n        'toolbar', // Debug\n    ],\n];";
        String own = aliases.replace("    'toolbar' => 'B',\n", "");
        MergedText merged = merge("app/Config/Filters.php", config(aliases), config(own), config(aliases + required));
        assertThat(text(merged)).isEqualTo(config(own + required.replace("        'toolbar', // Debug\n", "")));
        assertThat(rules(merged)).contains(Rule.KEPT_REMOVED_ENTRY);
    }

    @Test
    void aFeatureThatIsNowAlwaysOnNeedsNoFlag() {
        String flags = config("public bool $many = false;\npublic bool $strict = true;\npublic $other = 1;");
        String theirs = config("public $other = 1;");
        assertThat(text(merge("app/Config/Feature.php", flags, flags.replace("false", "true"), theirs)))
                .isEqualTo(theirs);
        assertThat(conflict(merge("app/Config/Feature.php", flags, flags.replace("true", "false"), theirs))
                        .ours())
                .contains("$strict");
    }

    @Test
    void aSampleThatTheProjectMadeItsOwnStays() {
        String base = config("public function index()\n{\n    return view('welcome');\n}");
        String theirs = base.replace("index()", "index(): string");
        String own = base.replace("view('welcome')", "redirect('shop')");
        MergedText merged = merge("app/Controllers/Home.php", base, own, theirs);
        assertThat(text(merged)).isEqualTo(own);
        assertThat(rules(merged)).containsExactly(Rule.KEPT_YOUR_PAGE);
        assertThat(text(merge("app/Controllers/Home.php", base, base.replace('\'', '"'), theirs)))
                .contains(": string");
        assertThat(text(merge("app/Views/welcome_message.php", "<p>Hi</p>\n", "<p>Shop</p>\n", "<p>Hello</p>\n")))
                .isEqualTo("<p>Shop</p>\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | php | <?php if ($a) : ?>A<?php else : ?>B<?php endif ?> | <?php~if ($a) { ?>A<?php } else { ?>~B<?php } ?>
            true  | php | <?= f($a), "!" ?>                       | <?php echo f(~$a,~), '!'; ?>
            true  | php | <?php if ($a === null) die(new A); ?>x  | <?php if (null === $a) {~exit(new A());~} ?>x
            true  | php | <br/><p class='a'>x</p>                 | <br>~<p~class="a">x</p>
            true  | css | a,b{color:#FFF;top:0.5em;height:3.0}    | a,~b {~color: #fff;~top: .5em;~height: 3;~}
            true  | js  | //---~// Tabs~function f ()~{ g('a') }  | // Tabs~function f() {~g("a");~}
            false | php | <?php if ($a) : ?>A<?php endif ?>B      | <?php if ($a) { ?>A~B<?php } ?>
            false | php | <?= $a === 1 ?>                         | <?= $a !== 1 ?>
            false | php | <?= $a < 1 ?>                           | <?= 1 < $a ?>
            false | php | <?= ($a + 1) * 2 ?>                     | <?= $a + 1 * 2 ?>
            false | php | <?= !($a && $b) ?>                      | <?= !$a && $b ?>
            false | php | <?= 'a b' ?>                            | <?= 'ab' ?>
            false | php | <?= $a ?>                               | <?= /* Ask first. */ $a ?>
            false | css | a{top:10.5em}                           | a{top:1.5em}
            """)
    void aStockViewThatWasOnlyFormattedFollowsTheRelease(boolean formatted, String type, String base, String ours) {
        MergedText merged = merge(
                VIEW.replace("php", type), base.replace('~', '\n') + "\n", ours.replace('~', '\n') + "\n", "new\n");
        assertThat(merged.isClean()).isEqualTo(formatted);
        assertThat(merged.text(Chunk.Conflict::theirs)).isEqualTo("new\n");
    }

    @Test
    void anErrorPageOfTheProjectsOwnIsOneQuestion() {
        String base = "<h1>Not found</h1>\n<hr>\n<p>Sorry about that.</p>\n";
        String ours = "<main>Lost?</main>\n<hr>\n<a>Shop</a>\n";
        Chunk.Conflict conflict = conflict(merge(VIEW, base, ours, base.replace("o", "0")));
        assertThat(conflict.ours()).isEqualTo(ours);
        assertThat(conflict.reason()).startsWith("You replaced this page");
    }

    @Test
    void theReasonNamesWhatIsWrongWithTheProjectsFile() {
        String base = "<?php\none();\n";
        String theirs = "<?php\ntwo();\n";
        assertThat(conflict(merge("spark", base, "<?php\none(;\n", theirs)).reason())
                .contains("syntax error on line 2");
        assertThat(conflict(merge("spark", base, "version https://git-lfs.example.com\n", theirs))
                        .reason())
                .contains("Git LFS");
    }
}
