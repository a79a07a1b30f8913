package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code base_url()} keeps its last slash, so code that adds one would get two. */
final class BaseUrlSlash {
    /** The code or markup between the call and a slash that follows it, and then the start of a path. */
    private static final Pattern SLASH_FOLLOWS = Pattern.compile("(?:\\s*\\.\\s*['\"]|\\s*;?\\s*\\?>)(/)(\\w)?");

    private static final Pattern PATH_FOLLOWS = Pattern.compile("(?:\\s*\\.\\s*['\"]|\\s*;?\\s*\\?>)\\w");
    private static final Pattern WHOLE_LINK =
            Pattern.compile("(?i)(?:href|action|src)\\s*=\\s*['\"]?\\s*<\\?(?:=|php\\s+echo)\\s*$");
    private static final Pattern LINK_ENDS = Pattern.compile("\\s*;?\\s*\\?>\\s*['\"#?>]");
    private static final Pattern TAKES_ANY_ADDRESS =
            Pattern.compile("(?i)\\b(?:rtrim|trim|to|redirect|anchor|form_open|form_open_multipart|parse_url)\\(\\s*$");

    /** The arguments for which the result now ends in a slash. */
    private static final Pattern ENDS_IN_SLASH = Pattern.compile("|['\"](?:[^'\"]*/)?['\"]");

    private BaseUrlSlash() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        for (Use use : code.index().findFunction("base_url").isPresent()
                ? List.<Use>of()
                : code.index().uses(Kind.FUNCTION, "base_url")) {
            IndexedFile file = code.index().file(use.path()).orElseThrow();
            if (ENDS_IN_SLASH.matcher(file.argumentsOf(use)).matches()) {
                CodeSite site = code.site(use);
                List<Edit> edits = edits(site, file.text());
                if (!edits.isEmpty()) {
                    problems.add(rule.at(site, edits));
                }
            }
        }
        return problems;
    }

    private static List<Edit> edits(CodeSite site, String text) {
        PhpNode call = site.node();
        Matcher slash = SLASH_FOLLOWS.matcher(text).region(call.end(), text.length());
        if (slash.lookingAt()) {
            return slash.group(2) == null
                    ? site.surround("rtrim(", ", '/')")
                    : List.of(new Edit(site.file().path(), slash.start(1), slash.end(1), ""));
        }
        String before = text.substring(Math.max(0, call.start() - 60), call.start());
        boolean namesFolder =
                PhpSyntax.arguments(call).stream().anyMatch(path -> path.text().length() > "'/'".length());
        boolean harmless = namesFolder
                || PATH_FOLLOWS.matcher(text).region(call.end(), text.length()).lookingAt()
                || (TAKES_ANY_ADDRESS.matcher(before).find()
                        && site.at().parent().node().is("argument"))
                || (WHOLE_LINK.matcher(before).find()
                        && LINK_ENDS
                                .matcher(text)
                                .region(call.end(), text.length())
                                .lookingAt());
        return harmless ? List.of() : site.surround("rtrim(", ", '/')");
    }
}
