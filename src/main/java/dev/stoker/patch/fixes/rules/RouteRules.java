package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.RouteDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Rules about how routes are put together. */
final class RouteRules {
    private RouteRules() {}

    /** An inner group with options of its own used to drop those of the groups around it. */
    static List<CodeProblem> nestedGroups(ReleaseRule rule, UpgradeCode code) {
        Map<String, CodeProblem> problems = new LinkedHashMap<>();
        code.index().routes().forEach(route -> {
            Set<String> outer = new TreeSet<>();
            for (RouteDefinition.Group group : route.groups()) {
                Map<String, String> own = group.options();
                if (own != null) {
                    List<String> inherited = outer.stream()
                            .filter(name -> name.equals("filter") || !own.containsKey(name))
                            .toList();
                    if (!inherited.isEmpty()) {
                        problems.computeIfAbsent(
                                route.path() + group.offset(),
                                key -> rule.about(
                                        code.site(route.path(), group.offset(), group.offset() + 1),
                                        String.join(" and ", inherited)));
                    }
                    outer.addAll(own.keySet());
                }
            }
        });
        return List.copyOf(problems.values());
    }
}
