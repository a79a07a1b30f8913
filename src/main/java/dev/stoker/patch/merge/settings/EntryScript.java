package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The two values that projects edit in spark and public/index.php. */
final class EntryScript {
    private EntryScript() {}

    /** Only the release knows which PHP it runs on. */
    static Adjusted withPhpVersion(Adjusted file) {
        Span base = phpVersion(file.sides().base());
        Span ours = phpVersion(file.sides().ours());
        Span theirs = phpVersion(file.sides().theirs());
        if (base == null || ours == null || ours.means(base) || (theirs != null && theirs.means(base))) {
            return file;
        }
        Adjusted stock = file.withOurs(ours.replacedBy(base.text()));
        return theirs == null || theirs.means(ours)
                ? stock.noting(Rule.SAME_CHANGE, "$minPhpVersion", "")
                : stock.noting(
                        Rule.RELEASE_PHP_VERSION,
                        "$minPhpVersion",
                        "Yours: " + ours.text() + ". CodeIgniter's: " + theirs.text() + ".");
    }

    /** The project's way to Paths.php holds wherever the release now writes it, as long as that starts from the same folder. */
    static Adjusted withPathsFile(Adjusted file) {
        Span base = pathsFile(file.sides().base());
        Span ours = pathsFile(file.sides().ours());
        Span theirs = pathsFile(file.sides().theirs());
        if (base == null || ours == null || theirs == null || ours.means(base) || !theirs.means(base)) {
            return file;
        }
        boolean fromPublic = List.of(base, ours, theirs).stream()
                .allMatch(path -> path.file().span(0, path.end()).mentions("FCPATH", ".", path.meaning()));
        return !fromPublic
                ? file
                : file.withBase(base.replacedBy(ours.text()))
                        .withTheirs(theirs.replacedBy(ours.text()))
                        .noting(Rule.PARTS_COMBINED, "the path of Paths.php", "Your path " + ours.text() + " stays.");
    }

    private static @Nullable Span phpVersion(String script) {
        return string(script, (before, text) -> before.equalsIgnoreCase("$minPhpVersion="));
    }

    private static @Nullable Span pathsFile(String script) {
        return string(script, (before, text) -> text.endsWith("/Paths.php'"));
    }

    /** The one string that is wanted, judging by the two tokens before it and by itself. */
    private static @Nullable Span string(String text, BiPredicate<String, String> wanted) {
        PhpFile file = PhpFile.of(text);
        List<Token> tokens = file.tokens();
        List<Span> found = new ArrayList<>();
        for (int i = 2; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.kind() == Token.Kind.LITERAL
                    && wanted.test(
                            tokens.get(i - 2).meaning() + tokens.get(i - 1).meaning(), token.meaning())) {
                found.add(file.span(token.start(), token.end()));
            }
        }
        return found.size() == 1 ? found.get(0) : null;
    }
}
