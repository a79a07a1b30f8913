package dev.stoker.patch.fixes.rules;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.fixes.Impact;
import dev.stoker.patch.fixes.Problem;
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
    private static final Map<String, BiFunction<ReleaseRule, UpgradeCode, List<Problem>>> CODED = Map.of(
            "request-method", RequestMethod::find,
            "base-url-slash", BaseUrlSlash::find,
            "validation-placeholder", Placeholders::withoutRules,
            "regex-placeholder", Placeholders::inRegex,
            "validation-after-redirect", StoredValidationErrors::find,
            "response-string", StringResponses::find,
            "nested-route-groups", RouteRules::nestedGroups,
            "factories-prefer-app", FactoryClasses::find,
            "proxy-ips", ProxyAddresses::find);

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
                            entry.has("breaks") ? Impact.BREAKS : Impact.CHECK,
                            entry.optional("message").orElseGet(() -> first.text("message"))))
                    .toList();
            if (!rules.isEmpty()) {
                checks.add(new CodeCheck(id, first.optional("title").orElse(id), code -> find(rules, code)));
            }
        });
        return checks;
    }

    private static List<Problem> find(List<ReleaseRule> rules, UpgradeCode code) {
        List<Problem> problems = new ArrayList<>();
        for (ReleaseRule rule : rules) {
            List<Problem> found = finderOf(rule).apply(rule, code);
            if (!found.isEmpty() && RuleConditions.holdForProject(rule.entry(), code)) {
                problems.addAll(found);
            }
        }
        return problems;
    }

    private static BiFunction<ReleaseRule, UpgradeCode, List<Problem>> finderOf(ReleaseRule rule) {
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
