package dev.stoker.patch.fixes.api;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.Hierarchy;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.Parameter;
import dev.stoker.project.code.TypeResolver;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds uses of methods, properties and constants that worked before the upgrade and fail after it. */
public final class ChangedMembers {
    public static final CodeCheck CHECK = new CodeCheck(
            "member-protected",
            "Follow changes to the framework's methods and properties",
            code -> new ChangedMembers(code).find());

    private final UpgradeCode code;
    private final Hierarchy now;

    private ChangedMembers(UpgradeCode code) {
        this.code = code;
        this.now = code.types().hierarchy();
    }

    private List<CodeProblem> find() {
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile file : code.index().files()) {
            for (List<Use> uses : file.uses().values()) {
                for (Use use : uses) {
                    if (use.receiver() != null) {
                        check(use).ifPresent(problems::add);
                    }
                }
            }
        }
        return problems;
    }

    /** A use is sound as long as one of the classes that the receiver can be still takes it. */
    private Optional<CodeProblem> check(Use use) {
        TypeResolver.Types types = code.typesOf(use.receiver());
        List<String> classes = types.classes().stream()
                .map(name -> isService(use, name) ? "CodeIgniter\\Config\\Services" : name)
                .toList();
        if (classes.stream().anyMatch(name -> works(now, name, use))) {
            return use.arguments() == Use.ANY_NUMBER && types.certain()
                    ? renamedParameters(use, classes.get(0))
                    : Optional.empty();
        }
        for (String name : classes) {
            for (TypeResolver before : code.typesBefore()) {
                Optional<Member> old = before.hierarchy().member(name, use.kind(), use.name());
                if (old.isPresent() && works(before.hierarchy(), name, use)) {
                    return describe(use, name, old.get(), types.certain());
                }
            }
        }
        return Optional.empty();
    }

    /** An argument that is passed by name follows its parameter. */
    private Optional<CodeProblem> renamedParameters(Use use, String className) {
        List<String> names = parameterNames(now, className, use);
        CodeSite site = code.site(use);
        List<Edit> edits = new ArrayList<>();
        for (PhpNode argument :
                site.node().child("arguments").map(PhpNode::parts).orElse(List.of())) {
            argument.field("name")
                    .filter(name -> !names.contains(name.text()))
                    .ifPresent(name -> code.typesBefore().stream()
                            .map(before -> parameterNames(before.hierarchy(), className, use)
                                    .indexOf(name.text()))
                            .filter(position -> position >= 0 && position < names.size())
                            .findFirst()
                            .ifPresent(position -> edits.add(site.replace(name, names.get(position)))));
        }
        String message = "A parameter of " + use.name() + "() has another name now. Its parameters are $"
                + String.join(", $", names) + ".";
        return edits.isEmpty()
                ? Optional.empty()
                : Optional.of(site.problem("parameter-renamed", Risk.BREAKS, message, edits));
    }

    private static List<String> parameterNames(Hierarchy hierarchy, String className, Use use) {
        return hierarchy.member(className, use.kind(), use.name()).stream()
                .flatMap(member -> member.parameters().stream())
                .map(Parameter::name)
                .toList();
    }

    /** The project's Services class passes on what it does not declare. */
    private boolean isService(Use use, String className) {
        return use.kind() == Kind.METHOD
                && code.types().isServices(className)
                && now.member(className, use.kind(), use.name()).isEmpty();
    }

    private static boolean works(Hierarchy hierarchy, String className, Use use) {
        return hierarchy
                .member(className, use.kind(), use.name())
                .filter(member -> isVisible(hierarchy, member, use) && use.arguments() >= member.requiredArguments())
                .isPresent();
    }

    private static boolean isVisible(Hierarchy hierarchy, Member member, Use use) {
        boolean inTrait = hierarchy
                .find(member.owner())
                .filter(type -> type.form() == ClassDeclaration.Form.TRAIT)
                .isPresent();
        return switch (member.visibility()) {
            case PUBLIC -> true;
            case PROTECTED -> hierarchy.isA(use.owner(), member.owner()) || hierarchy.isA(member.owner(), use.owner());
            case PRIVATE ->
                inTrait
                        ? hierarchy.isA(use.owner(), member.owner())
                        : member.owner().equals(use.owner());
        };
    }

    private Optional<CodeProblem> describe(Use use, String className, Member old, boolean certain) {
        Member member = now.member(className, use.kind(), use.name()).orElse(null);
        boolean magic = use.kind() == Kind.PROPERTY
                && now.member(className, Kind.METHOD, "__get").isPresent();
        if (magic || (member == null && !isSurelyGone(use, className))) {
            return Optional.empty();
        }
        CodeSite site = code.site(use);
        Risk risk = certain ? Risk.BREAKS : Risk.CHECK;
        if (member == null) {
            return Optional.of(
                    site.problem("member-removed", risk, Advice.removed(old.label(), old.deprecation()), List.of()));
        }
        if (isVisible(now, member, use)) {
            String message = member.label() + " now needs " + member.requiredArguments()
                    + " arguments, and this call passes " + use.arguments() + ". Add $"
                    + member.parameters().get(use.arguments()).name() + ".";
            return Optional.of(site.problem("argument-added", risk, message, List.of()));
        }
        Optional<Member> getter = now.member(className, Kind.METHOD, "get" + use.name())
                .filter(method -> use.kind() == Kind.PROPERTY
                        && method.visibility() == Member.Visibility.PUBLIC
                        && method.requiredArguments() == 0);
        boolean replaceable = certain && !site.isWritten() && site.takesCalls() && !member.is(Member.Modifier.STATIC);
        return Optional.of(site.problem(
                CHECK.id(),
                risk,
                member.label() + " is now " + member.visibility().keyword() + ". "
                        + getter.map(method -> "Read it with " + method.name() + "().")
                                .orElse("Use a public method of that class instead."),
                getter.filter(method -> replaceable)
                        .map(method -> List.of(new Edit(use.path(), use.start(), use.end(), method.name() + "()")))
                        .orElse(List.of())));
    }

    /** A parent that is not at hand may have the member, and a property that the project sets exists all the same. */
    private boolean isSurelyGone(Use use, String className) {
        Hierarchy.Ancestry ancestry = now.ancestry(className);
        String key = use.kind().key(use.name());
        boolean viaBuilder = use.kind() == Kind.METHOD
                && now.isA(className, "CodeIgniter\\Model")
                && now.member("CodeIgniter\\Database\\BaseBuilder", use.kind(), use.name())
                        .isPresent();
        return ancestry.complete()
                && !viaBuilder
                && !(use.name().equals("__construct") && !code.site(use).node().is("scoped_call_expression"))
                && ancestry.classes().stream()
                        .noneMatch(
                                type -> code.isOwn(type.name()) && type.values().containsKey(key));
    }
}
