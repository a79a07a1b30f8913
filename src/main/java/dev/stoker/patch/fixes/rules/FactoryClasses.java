package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code model()} and {@code config()} no longer prefer the application's class when they are given a full name. */
final class FactoryClasses {
    private static final Map<String, String> APP_NAMESPACES =
            new TreeMap<>(Map.of("model", "App\\Models\\", "config", "Config\\"));

    private static final Pattern FULL_NAME = Pattern.compile("([\\w\\\\]+)::class|['\"](\\w*\\\\[\\w\\\\]+)");

    private FactoryClasses() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        APP_NAMESPACES.forEach((function, namespace) -> {
            for (Use use : code.index().uses(Kind.FUNCTION, function)) {
                if (mayNameAnother(code, use, namespace)) {
                    CodeSite site = code.site(use);
                    PhpSyntax.arguments(site.node()).stream()
                            .limit(1)
                            .forEach(argument -> className(argument, site)
                                    .filter(name -> name.contains("\\"))
                                    .flatMap(name -> code.index()
                                            .findClass(namespace + Names.lastPart(name))
                                            .filter(own -> !own.name().equalsIgnoreCase(name)))
                                    .ifPresent(own -> problems.add(rule.at(
                                            site, List.of(site.replace(argument, "\\" + own.name() + "::class"))))));
                }
            }
        });
        return problems;
    }

    /** Most calls name the application's own class, and need no parsing to be passed over. */
    private static boolean mayNameAnother(UpgradeCode code, Use use, String namespace) {
        IndexedFile file = code.index().file(use.path()).orElseThrow();
        Matcher name = FULL_NAME.matcher(file.argumentsOf(use));
        if (!name.lookingAt()) {
            return false;
        }
        String own = namespace + Names.lastPart(name.group(1) == null ? name.group(2) : name.group(1));
        return code.isOwn(own)
                && file.uses(Kind.CLASS, own).stream()
                        .noneMatch(named -> named.start() > use.end() && named.end() < use.to());
    }

    private static Optional<String> className(PhpNode argument, CodeSite site) {
        return argument.is("class_constant_access_expression")
                        && argument.text().matches("(?!self|static)[\\w\\\\]+::class")
                ? Optional.of(site.names().resolve(argument.parts().get(0).text()))
                : PhpSyntax.string(argument).map(Names::withoutRoot);
    }
}
