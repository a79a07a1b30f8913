package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.IndexedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The general rule for what has no symbol: a pattern in strings, markup or code. Comments never count. */
final class TextRule {
    private TextRule() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        CatalogEntry entry = rule.entry();
        Pattern pattern = entry.pattern("text").orElseThrow();
        RuleConditions conditions = new RuleConditions(entry);
        String clue = entry.optional("clue").orElse("");
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile file : code.index().files()) {
            if (!conditions.allowPath(file.path()) || !file.text().contains(clue)) {
                continue;
            }
            for (Matcher found = pattern.matcher(file.text()); found.find(); ) {
                CodeSite site = code.site(file.path(), found.start(), found.start() + 1);
                if (!site.node().is("comment") && conditions.holdAt(site)) {
                    MatchResult match = found.toMatchResult();
                    List<Edit> edits = entry.optional("replace")
                            .flatMap(template -> Template.fill(
                                    template, group -> Optional.ofNullable(match.group(Integer.parseInt(group)))))
                            .map(text -> List.of(new Edit(file.path(), match.start(), match.end(), text)))
                            .orElse(List.of());
                    problems.add(new CodeProblem(
                            rule.id(), file.path(), file.lineAt(found.start()), rule.risk(), rule.message(), edits));
                }
            }
        }
        return problems;
    }
}
