package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.ClassRename;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.IndexedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The general rules for whole classes: one that another replaces, and one whose subclasses need a look. */
final class ClassRule {
    private ClassRule() {}

    /** A replaced parent may leave part of its work to traits, which its direct subclasses then get. */
    static List<CodeProblem> moved(ReleaseRule rule, UpgradeCode code) {
        String from = rule.entry().text("class");
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile file :
                code.isOwn(from) ? List.<IndexedFile>of() : code.index().files()) {
            ClassRename.firstUse(file, from).ifPresent(use -> {
                List<Edit> edits = new ArrayList<>(
                        ClassRename.edits(code, file, from, rule.entry().text("to")));
                file.classes().stream()
                        .filter(type -> type.parents().contains(from))
                        .forEach(type -> withTraits(rule, code, type).ifPresent(edits::add));
                problems.add(rule.at(code.site(use), edits));
            });
        }
        return problems;
    }

    private static Optional<Edit> withTraits(ReleaseRule rule, UpgradeCode code, ClassDeclaration type) {
        CodeSite site = code.site(type);
        String traits = rule.entry().texts("traits").stream()
                .filter(trait -> !type.traits().contains(trait))
                .map(site.names()::shorten)
                .collect(Collectors.joining(", "));
        return site.node()
                .field("body")
                .filter(body -> !traits.isEmpty())
                .map(body -> site.insertFirst(body, "use " + traits + ";"));
    }

    static List<CodeProblem> subclasses(ReleaseRule rule, UpgradeCode code) {
        RuleConditions conditions = new RuleConditions(rule.entry());
        return code.index()
                .classes()
                .filter(type ->
                        rule.entry().texts("extends").stream().anyMatch(parent -> code.isA(type.name(), parent)))
                .map(type -> code.site(type.path(), type.offset(), type.offset() + 1))
                .filter(site -> conditions.holdAt(site))
                .map(rule::flag)
                .toList();
    }
}
