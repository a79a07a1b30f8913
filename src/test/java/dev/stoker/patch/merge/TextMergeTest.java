package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.conflict;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextMergeTest {
    private static final String RULE = "#------\n";

    @Test
    void aReformattedTemplateTakesTheFrameworksChange() {
        MergedText merged = merge(
                "view.php",
                "<p>\n    <?= f(! $a, 'x') ?>\n    <b>old</b>\n</p>\n",
                "<p>\n\t<?php echo f(!$a, \"x\"); ?>\n\t<b>old</b>\n</p>\n",
                "<p>\n    <?= g() ?>\n    <b>new</b>\n</p>\n");
        assertThat(text(merged)).isEqualTo("<p>\n\t<?= g() ?>\n\t<b>new</b>\n</p>\n");
        assertThat(Merges.rules(merged)).containsExactly(Rule.WHITE_SPACE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            view.php   | <pre>~%s~</pre>~
            view.php   | <p><?= "~%s~" ?></p>~
            debug.js   | x = `~%s~`;~
            site.yaml  | a:~%s~
            """)
    void whiteSpaceCountsWhereItShows(String path, String frame) {
        String text = frame.replace('~', '\n');
        assertThat(merge(path, text.replace("%s", "a"), text.replace("%s", "  a"), text.replace("%s", "b"))
                        .conflicts())
                .hasSize(1);
    }

    @Test
    void spacesBetweenWordsOfMarkupCount() {
        assertThat(conflict(merge("view.php", "<p>a <?= $b ?> c</p>\n", "<p>a <?= $b ?>c</p>\n", "<p>d</p>\n"))
                        .ours())
                .contains("?>c");
    }

    @Test
    void aTemplatesImportsMergeAsASet() {
        MergedText merged = merge(
                "view.php",
                "<?php\nuse Z\\Old;\nuse A\\Kept;\n?>\n<?= Kept::a() ?>\n<hr>\n<?= Old::b() ?>\n",
                "<?php\nuse A\\Kept;\nuse Z\\Old;\n?>\n<?= Kept::a() ?>\n<hr>\n<?= Old::b() ?>\n",
                "<?php\nuse B\\Fresh;\nuse A\\Kept;\n?>\n<?= Kept::a() ?>\n<hr>\n<?= Fresh::b() ?>\n");
        assertThat(text(merged))
                .isEqualTo("<?php\nuse A\\Kept;\nuse B\\Fresh;\n?>\n<?= Kept::a() ?>\n<hr>\n<?= Fresh::b() ?>\n");
    }

    @Test
    void theExampleForDotEnvKeepsEachLineOfTheProjects() {
        String app = RULE + "# APP\n" + RULE + "\n";
        String trap = "\n" + RULE + "# TRAP\n" + RULE + "\n";
        String mail = "\n" + RULE + "# MAIL\n" + RULE + "\n";
        MergedText merged = merge(
                "env",
                app + "# app.url = ''\n# app.old = 1\n# app.csp = 0\n" + trap + "# trap.on = 1\n" + mail
                        + "# mail.from =\n# mail.to =\n",
                app + "app.url = 'https://example.com'\n# app.old = 1\n# app.csp = 0\n" + trap + "# trap.on = 1\n"
                        + mail + "mail.from = a@example.com\n# mail.to =\n",
                app + "# app.url = 'x'\n# app.new = 2\n# app.csp = false\n");
        assertThat(text(merged))
                .isEqualTo(app + "app.url = 'https://example.com'\n# app.new = 2\n# app.csp = false\n" + mail
                        + "mail.from = a@example.com\n");
    }

    @Test
    void aFileThatBothAddedDifferentlyIsAConflict() {
        assertThat(conflict(merge("robots.txt", "", "a\n", "b\n")).base()).isEmpty();
    }

    private static MergedText merge(String path, String base, String ours, String theirs) {
        return FileMerge.merge(new Sides(path, base, ours, theirs));
    }
}
