package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.NodePath;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.IndexedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules for {@code {field}} inside a validation rule. */
final class Placeholders {
    private static final Pattern OPEN_RULE =
            Pattern.compile("['\"|](regex_match(?=\\[[^'\"]*$)|[a-z_]++(?=\\[[^\\]'\"]*$))");
    private static final Pattern FIELD = Pattern.compile("(?<![\\\\$]|\\\\[pPx])\\{([A-Za-z_][\\w.]*)}");
    private static final String REGEX_RULE = "regex_match";

    private record Placeholder(CodeSite site, String rule, String field, int start, int end) {}

    private Placeholders() {}

    static List<CodeProblem> withoutRules(ReleaseRule rule, UpgradeCode code) {
        return all(code).stream()
                .filter(found -> !hasRules(found)
                        && !(found.rule().equals(REGEX_RULE)
                                && !code.span().crosses(rule.entry().release())))
                .map(found -> rule.about(found.site(), found.field()))
                .toList();
    }

    static List<CodeProblem> inRegex(ReleaseRule rule, UpgradeCode code) {
        return all(code).stream()
                .filter(found -> found.rule().equals(REGEX_RULE)
                        && found.site().file().text().charAt(found.start() - 1) != '{')
                .map(found -> rule.at(
                        found.site(),
                        List.of(
                                found.site().insert(found.start(), "{"),
                                found.site().insert(found.end(), "}"))))
                .toList();
    }

    private static List<Placeholder> all(UpgradeCode code) {
        List<Placeholder> found = new ArrayList<>();
        for (IndexedFile file : code.index().files()) {
            String text = file.text();
            Matcher field = FIELD.matcher(text).useTransparentBounds(true);
            // Jumping from brace to brace is many times faster than a search by the pattern.
            for (int at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at + 1)) {
                String rule = field.region(at, text.length()).lookingAt() ? ruleAround(text, at) : "";
                if (!rule.isEmpty()) {
                    CodeSite site = code.site(file.path(), field.start(), field.end());
                    site.at()
                            .nearest("string", "encapsed_string")
                            .ifPresent(literal -> found.add(new Placeholder(
                                    site.moveTo(literal), rule, field.group(1), field.start(), field.end())));
                }
            }
        }
        return found;
    }

    /** The name of the rule whose brackets are open at the offset; empty text if there is none. */
    private static String ruleAround(String text, int offset) {
        int lineStart = text.lastIndexOf('\n', offset) + 1;
        Matcher open = OPEN_RULE.matcher(text).region(Math.max(lineStart, offset - 300), offset);
        return open.find() ? open.group(1) : "";
    }

    private static boolean hasRules(Placeholder found) {
        String quoted = "['\"]" + Pattern.quote(found.field()) + "['\"]";
        for (NodePath path = found.site().at(); path != null; path = path.outer()) {
            if (PhpSyntax.entry(path.node(), found.field()).isPresent()) {
                return true;
            }
        }
        return Pattern.compile("(?i)setRule\\(\\s*" + quoted + "|setValidationRule\\(\\s*" + quoted + "|rules\\w*\\["
                        + quoted + "]\\s*=")
                .matcher(found.site().at().routine().node().text())
                .find();
    }
}
