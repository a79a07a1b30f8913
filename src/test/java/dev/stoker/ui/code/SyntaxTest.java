package dev.stoker.ui.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SyntaxTest {
    private static List<String> coloured(Syntax syntax, String text) {
        return syntax.colour(text.lines().toList()).stream()
                .flatMap(line -> line.spans().stream()
                        .map(span -> span.styleClass().replace("code-", "") + " "
                                + line.text().substring(span.start(), span.end())))
                .toList();
    }

    @Test
    void coloursOnlyWhatIsInsideThePhpTags() {
        assertThat(coloured(Syntax.PHP, "<p>it's if</p><?= esc($a, 12) // b ?> isn't"))
                .containsExactly("keyword <?=", "call esc", "variable $a", "literal 12", "comment // b ", "keyword ?>");
    }

    @Test
    void commentsStringsAndHeredocsRunOverLines() {
        assertThat(coloured(Syntax.PHP_FRAGMENT, "/*/ a\nb */ 'c\\'\n// d' <<<'E'\nEND 'x\n  E; NULL"))
                .containsExactly(
                        "comment /*/ a",
                        "comment b */",
                        "string 'c\\'",
                        "string // d'",
                        "string <<<'E'",
                        "string END 'x",
                        "string   E",
                        "literal NULL");
    }

    @Test
    void membersAndAttributesAreNotKeywordsOrComments() {
        assertThat(coloured(Syntax.PHP_FRAGMENT, "#[A] new $b->default")).containsExactly("keyword new", "variable $b");
    }

    @Test
    void choosesByNameAndContent() {
        assertThat(Syntax.of("spark", "#!/usr/bin/env php\n<?php\n")).isEqualTo(Syntax.PHP);
        assertThat(Syntax.of("app/A.PHP", "")).isEqualTo(Syntax.PHP);
        assertThat(Syntax.of("public/a.css", "")).isEqualTo(Syntax.PLAIN);
        assertThat(coloured(Syntax.of("env", ""), "# a\napp.b = 'c'"))
                .containsExactly("comment # a", "variable app.b", "string 'c'");
    }

    @Test
    void marksTheWordsThatDifferAndSpacingOnlyWhenNothingElseDoes() {
        WordDiff words = WordDiff.between(List.of("a = old one;"), List.of("  a = 1;"), "x");
        assertThat(words.before()).containsExactly(List.of(new Span(4, 11, "x")));
        assertThat(words.after()).containsExactly(List.of(new Span(6, 7, "x")));
        assertThat(WordDiff.between(List.of("a"), List.of("  a"), "x").after())
                .containsExactly(List.of(new Span(0, 2, "x")));
    }

    @Provide
    Arbitrary<List<String>> scraps() {
        return Arbitraries.of(
                        "<?php", "?>", "'", "\"", "\\", "/*", "*/", "//", "#", "<<<A", "A", "$", " ", "\n", "ö", "1")
                .list()
                .map(parts -> String.join("", parts).lines().toList());
    }

    @Property(seed = "1", tries = 500)
    void stylesCoverAnyTextExactly(@ForAll("scraps") List<String> lines, @ForAll Syntax syntax) {
        List<StyledLine> styled = syntax.colour(lines);
        assertThat(styled).map(StyledLine::text).isEqualTo(lines);
        assertThat(styled)
                .allMatch(line -> line.styles().length() == line.text().length());
    }
}
