package dev.stoker.patch.fixes.composer;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Packages that build on the framework seldom say which releases they fit, and Composer leaves them as they are. */
public final class AddOnPackages {
    private static final String LOCK = "composer.lock";

    private AddOnPackages() {}

    /** One problem for each such package that is still locked as it was before an upgrade to another minor release. */
    public static List<CodeProblem> problems(SourceTree before, SourceTree now, String target) {
        Set<String> unchanged = ComposerCheck.packages(before, LOCK, new ArrayList<>()).stream()
                .map(AddOnPackages::identity)
                .collect(Collectors.toSet());
        return ComposerCheck.packages(now, LOCK, new ArrayList<>()).stream()
                .filter(found -> isAddOn(found) && unchanged.contains(identity(found)))
                .map(found -> new CodeProblem(
                        "composer-add-on",
                        LOCK,
                        found.line(),
                        Risk.CHECK,
                        found.title() + " builds on CodeIgniter, and may be too old for " + target
                                + ". Run \"composer update " + found.name()
                                + " --with-all-dependencies\", and read that package's notes on upgrading.",
                        List.of()))
                .toList();
    }

    private static String identity(LockedPackage found) {
        return found.title() + found.entry().textAt("source", "reference");
    }

    private static boolean isAddOn(LockedPackage found) {
        Stream<String> words = Stream.of(
                        Stream.of(found.name()),
                        found.entry().childrenAt("keywords").stream().map(JsonNode::text),
                        found.entry().childrenAt("require").stream().map(JsonNode::name),
                        found.entry().childrenAt("require-dev").stream().map(JsonNode::name))
                .flatMap(Function.identity());
        return !found.forDevelopment()
                && !Requirements.FRAMEWORK.contains(found.name())
                && words.anyMatch(word -> word.matches("(?i)codeigniter[ -]?4?(?:/.*)?"));
    }
}
