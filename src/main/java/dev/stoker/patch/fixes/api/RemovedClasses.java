package dev.stoker.patch.fixes.api;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.ClassRename;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds uses of classes and functions that an older release has and the target lacks. */
public final class RemovedClasses {
    public static final CodeCheck CHECK =
            new CodeCheck("class-moved", "Follow classes that moved", RemovedClasses::find);

    private RemovedClasses() {}

    private static List<CodeProblem> find(UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        Map<String, Optional<ClassDeclaration>> removed = new HashMap<>();
        for (IndexedFile file : code.span().target().exists() ? code.index().files() : List.<IndexedFile>of()) {
            for (List<Use> uses : file.uses().values()) {
                Use use = uses.get(0);
                if (use.kind() == Kind.CLASS) {
                    removed.computeIfAbsent(use.name(), name -> removedClass(code, name))
                            .flatMap(old -> classProblem(code, file, old))
                            .ifPresent(problems::add);
                } else if (use.kind() == Kind.FUNCTION) {
                    removedFunction(code, use.name())
                            .ifPresent(old -> uses.forEach(call -> problems.add(code.site(call)
                                    .problem(
                                            "function-removed",
                                            Risk.BREAKS,
                                            Advice.removed(old.label(), old.deprecation()),
                                            List.of()))));
                }
            }
        }
        return problems;
    }

    private static Optional<ClassDeclaration> removedClass(UpgradeCode code, String name) {
        return code.span().older().stream()
                .flatMap(release -> release.findClass(name).stream())
                .findFirst()
                .filter(old -> code.types().hierarchy().find(name).isEmpty());
    }

    private static Optional<Member> removedFunction(UpgradeCode code, String name) {
        return code.span().target().hasFunction(name)
                        || code.index().findFunction(name).isPresent()
                ? Optional.empty()
                : code.span().older().stream()
                        .flatMap(release -> release.findFunction(name).stream())
                        .findFirst();
    }

    private static Optional<CodeProblem> classProblem(UpgradeCode code, IndexedFile file, ClassDeclaration old) {
        return ClassRename.firstUse(file, old.name())
                .map(code::site)
                .map(site -> successor(code, old)
                        .map(moved -> site.problem(
                                CHECK.id(),
                                Risk.BREAKS,
                                old.name() + " is now " + moved + ". Use the new name.",
                                ClassRename.edits(code, file, old.name(), moved)))
                        .orElseGet(() -> site.problem(
                                "class-removed",
                                Risk.BREAKS,
                                Advice.removed(old.name(), old.deprecation()),
                                List.of())));
    }

    /** The one class of the same short name that the old one pointed to, or else that is new and has its public methods. */
    private static Optional<String> successor(UpgradeCode code, ClassDeclaration old) {
        List<ClassDeclaration> namesakes = code.span().target().classesNamed(old.shortName());
        List<ClassDeclaration> named = namesakes.stream()
                .filter(type -> old.parents().contains(type.name())
                        || String.valueOf(old.deprecation()).contains(type.name()))
                .toList();
        List<ClassDeclaration> candidates = (named.isEmpty() ? namesakes : named)
                .stream()
                        .filter(type -> !named.isEmpty()
                                || code.span().older().stream()
                                        .anyMatch(release ->
                                                release.findClass(type.name()).isEmpty()))
                        .filter(type -> hasMostMethods(code, type, old))
                        .toList();
        return candidates.size() == 1 ? Optional.of(candidates.get(0).name()) : Optional.empty();
    }

    private static boolean hasMostMethods(UpgradeCode code, ClassDeclaration type, ClassDeclaration old) {
        List<Member> methods = old.members().values().stream()
                .filter(member -> member.kind() == Kind.METHOD && member.visibility() == Member.Visibility.PUBLIC)
                .toList();
        long kept = methods.stream()
                .filter(method -> code.types()
                        .hierarchy()
                        .member(type.name(), Kind.METHOD, method.name())
                        .isPresent())
                .count();
        return 4 * kept >= 3L * methods.size()
                && (type.form() == ClassDeclaration.Form.INTERFACE) == (old.form() == ClassDeclaration.Form.INTERFACE);
    }
}
