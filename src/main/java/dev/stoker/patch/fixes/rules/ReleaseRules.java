package dev.stoker.patch.fixes.rules;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Turns the catalog's rules into checks. Entries with one id make one check, and share the first one's words. */
public final class ReleaseRules {
    private static final Map<String, BiFunction<ReleaseRule, UpgradeCode, List<CodeProblem>>> CODED = Map.ofEntries(
            Map.entry("request-method", RequestMethod::find),
            Map.entry("base-url-slash", BaseUrlSlash::find),
            Map.entry("validation-placeholder", Placeholders::withoutRules),
            Map.entry("regex-placeholder", Placeholders::inRegex),
            Map.entry("validation-after-redirect", StoredValidationErrors::find),
            Map.entry("response-string", StringResponses::find),
            Map.entry("nested-route-groups", RouteRules::nestedGroups),
            Map.entry("factories-prefer-app", FactoryClasses::find),
            Map.entry("array-field-rules", ArrayFields::find),
            Map.entry("proxy-ips", ProxyAddresses::find),
            Map.entry("not-found-status", NotFoundStatus::find));

    private ReleaseRules() {}

    public static List<CodeCheck> between(ReleaseSpan span) {
        Map<String, List<CatalogEntry>> byId = new LinkedHashMap<>();
        ReleaseCatalog.entries("rules")
                .forEach(entry -> byId.computeIfAbsent(entry.text("id"), id -> new ArrayList<>())
                        .add(entry));
        List<CodeCheck> checks = new ArrayList<>();
        byId.forEach((id, entries) -> {
            CatalogEntry first = entries.get(0);
            List<ReleaseRule> rules = entries.stream()
                    .filter(entry -> entry.appliesTo(span))
                    .map(entry -> new ReleaseRule(
                            id,
                            entry,
                            entry.has("breaks") ? Risk.BREAKS : Risk.CHECK,
                            entry.optional("message").orElseGet(() -> first.text("message"))))
                    .toList();
            if (!rules.isEmpty()) {
                checks.add(new CodeCheck(id, first.optional("title").orElse(id), code -> find(rules, code)));
            }
        });
        return checks;
    }

    private static List<CodeProblem> find(List<ReleaseRule> rules, UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        for (ReleaseRule rule : rules) {
            List<CodeProblem> found = finderOf(rule).apply(rule, code);
            if (!found.isEmpty() && RuleConditions.holdForProject(rule.entry(), code)) {
                found.stream().filter(problem -> !isStock(problem, code)).forEach(problems::add);
            }
        }
        return problems;
    }

    /** A line that the release itself ships in that file is right for it. */
    private static boolean isStock(CodeProblem problem, UpgradeCode code) {
        return code.span()
                .target()
                .tree()
                .text(problem.path())
                .filter(stock -> stock.contains(
                        Lines.split(code.tree().text(problem.path()).orElseThrow())
                                .get(problem.line() - 1)
                                .strip()))
                .isPresent();
    }

    private static BiFunction<ReleaseRule, UpgradeCode, List<CodeProblem>> finderOf(ReleaseRule rule) {
        if (rule.entry().has("use")) {
            return UseRule::find;
        } else if (rule.entry().has("text")) {
            return TextRule::find;
        } else if (rule.entry().has("class")) {
            return ClassRule::moved;
        } else if (rule.entry().has("extends")) {
            return ClassRule::subclasses;
        }
        return requireNonNull(CODED.get(rule.id()), rule.id());
    }
}
