package dev.stoker.patch.fixes.api;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.Hierarchy;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.TypeResolver;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the project's classes that no longer match what they extend or implement, so that PHP would refuse them. */
public final class OverriddenMembers {
    public static final CodeCheck CHECK = new CodeCheck(
            "signature",
            "Match the signatures of parent classes and interfaces",
            code -> new OverriddenMembers(code).find());

    /** The rule of a return type that was added without proof. Its places stay under attention. */
    public static final String UNPROVEN_RETURN = "return-type";

    private final UpgradeCode code;
    private final Hierarchy now;
    private final Variance variance;
    private final Map<String, CodeProblem> problems = new LinkedHashMap<>();

    private OverriddenMembers(UpgradeCode code) {
        this.code = code;
        this.now = code.types().hierarchy();
        this.variance = new Variance(now);
    }

    private List<CodeProblem> find() {
        code.index().classes().forEach(this::check);
        return List.copyOf(problems.values());
    }

    private void check(ClassDeclaration type) {
        List<ClassDeclaration> inherited = Stream.concat(type.parents().stream(), type.interfaces().stream())
                .flatMap(name -> now.ancestry(name).classes().stream())
                .toList();
        List<ClassDeclaration> declaring = Stream.concat(
                        Stream.of(type), type.traits().stream().flatMap(name -> code.index().findClass(name).stream()))
                .toList();
        Set<String> seen = new HashSet<>();
        for (ClassDeclaration holder : inherited.isEmpty() ? List.<ClassDeclaration>of() : declaring) {
            holder.members().forEach((key, member) -> {
                if (member.kind() != Kind.CONSTANT && seen.add(key)) {
                    check(type, holder, member, inherited);
                }
            });
        }
        for (String parent : type.parents()) {
            if (isFinal(now, parent) && changed(before -> !isFinal(before, parent))) {
                flag(
                        type,
                        "parent-final",
                        Risk.BREAKS,
                        parent + " is now final. Stop extending it, and copy what " + type.shortName() + " needs.");
            }
        }
        checkAbstract(type);
    }

    private static boolean isFinal(Hierarchy hierarchy, String name) {
        return hierarchy
                .find(name)
                .filter(type -> type.form() == ClassDeclaration.Form.FINAL_CLASS)
                .isPresent();
    }

    /** What was just as wrong on every older release is none of the upgrade's business. */
    private boolean changed(Predicate<Hierarchy> wasFine) {
        return code.typesBefore().isEmpty()
                || code.typesBefore().stream().map(TypeResolver::hierarchy).anyMatch(wasFine);
    }

    private void check(ClassDeclaration type, ClassDeclaration holder, Member own, List<ClassDeclaration> inherited) {
        List<Member> parents = inherited.stream()
                .flatMap(ancestor -> ancestor.member(own.kind(), own.name()).stream())
                .filter(member -> member.visibility() != Member.Visibility.PRIVATE)
                .filter(member -> !member.name().equalsIgnoreCase("__construct") || member.is(Member.Modifier.ABSTRACT))
                .toList();
        List<Member> earlier = code.typesBefore().stream()
                .flatMap(before -> Stream.concat(type.parents().stream(), type.interfaces().stream())
                        .flatMap(name -> before.hierarchy().member(name, own.kind(), own.name()).stream()))
                .toList();
        if (parents.isEmpty()) {
            checkNoLongerCalled(type, holder, own, earlier);
        }
        for (Member parent : parents) {
            SignatureRepair repair = new SignatureRepair(own, parent, variance);
            if (repair.isNeeded() && changed(before -> !fitsNot(before, own, parent))) {
                boolean clash = earlier.isEmpty() && !code.typesBefore().isEmpty();
                problems.putIfAbsent(holder.path() + own.offset(), describe(holder, own, parent, repair, clash));
            }
        }
    }

    private boolean fitsNot(Hierarchy before, Member own, Member parent) {
        return before.member(parent.owner(), parent.kind(), parent.name())
                        .filter(old -> old.type().equals(parent.type())
                                && old.parameters().equals(parent.parameters())
                                && old.visibility() == parent.visibility()
                                && old.modifiers().equals(parent.modifiers()))
                        .isPresent()
                && code.indexBefore().findClass(own.owner()).isPresent();
    }

    private CodeProblem describe(
            ClassDeclaration holder, Member own, Member parent, SignatureRepair repair, boolean clash) {
        CodeSite site = declaration(holder.path(), own);
        if (clash) {
            String advice = "The parent class now has " + parent.label()
                    + " too, and uses it for its own purpose. Give " + own.label() + " another name.";
            return site.problem("member-clash", Risk.BREAKS, advice, List.of());
        }
        String message =
                own.label() + " must match " + parent.label() + ", or PHP refuses the class: " + repair.advice() + ".";
        List<Edit> edits = repair.edits(site);
        return withoutAddedReturnType(own, parent)
                .orElseGet(() -> edits.isEmpty() || repair.isProven(site)
                        ? site.problem(CHECK.id(), Risk.BREAKS, message, edits)
                        : site.problem(
                                UNPROVEN_RETURN,
                                Risk.BREAKS,
                                message
                                        + " Stoker cannot tell whether the method always returns that type, so check it.",
                                edits));
    }

    /** Where the merge gave a method of the project a return type, taking that back is safe for every subclass. */
    private Optional<CodeProblem> withoutAddedReturnType(Member own, Member parent) {
        ClassDeclaration holder = code.index().findClass(parent.owner()).orElse(null);
        Member old = code.indexBefore()
                .findClass(parent.owner())
                .flatMap(type -> type.member(Kind.METHOD, parent.name()))
                .orElse(null);
        if (holder == null
                || old == null
                || parent.kind() != Kind.METHOD
                || !old.type().isNone()
                || new SignatureRepair(own, old, variance).isNeeded()
                || !old.parameters().equals(parent.parameters())
                || holder.parents().stream()
                        .flatMap(name -> now.member(name, Kind.METHOD, parent.name()).stream())
                        .anyMatch(above -> !above.type().isNone())) {
            return Optional.empty();
        }
        CodeSite site = declaration(holder.path(), parent);
        String message = own.label() + " overrides " + parent.label()
                + " without a return type, so the parent must not have one.";
        return site.node()
                .field("return_type")
                .map(written -> site.problem(
                        CHECK.id(),
                        Risk.BREAKS,
                        message,
                        List.of(new Edit(
                                holder.path(),
                                site.node().field("parameters").orElseThrow().end(),
                                written.end(),
                                ""))));
    }

    private void checkNoLongerCalled(ClassDeclaration type, ClassDeclaration holder, Member own, List<Member> earlier) {
        boolean wasCalled = own.kind() == Kind.METHOD
                && !own.name().startsWith("__")
                && earlier.stream()
                        .anyMatch(old -> old.visibility() != Member.Visibility.PRIVATE && !code.isOwn(old.owner()));
        if (wasCalled
                && now.ancestry(type).complete()
                && code.index().uses(Kind.METHOD, own.name()).isEmpty()) {
            String message = own.label() + " overrides a method that is gone, so CodeIgniter no longer calls it. "
                    + Advice.removed(earlier.get(0).label(), earlier.get(0).deprecation());
            problems.put(
                    holder.path() + own.offset(),
                    declaration(holder.path(), own).problem("override-unused", Risk.CHECK, message, List.of()));
        }
    }

    private void checkAbstract(ClassDeclaration type) {
        Set<String> missing = type.isInstantiable() ? unimplemented(now, type) : Set.of();
        if (!missing.isEmpty() && changed(before -> !unimplemented(before, type).containsAll(missing))) {
            flag(
                    type,
                    "method-missing",
                    Risk.BREAKS,
                    "PHP refuses this class until it has " + String.join(", ", missing)
                            + ". Write what is missing, or extend CodeIgniter's own class.");
        }
    }

    private static Set<String> unimplemented(Hierarchy hierarchy, ClassDeclaration type) {
        Hierarchy.Ancestry ancestry = hierarchy.ancestry(type);
        Set<String> missing = new TreeSet<>();
        for (ClassDeclaration ancestor : ancestry.complete() ? ancestry.classes() : List.<ClassDeclaration>of()) {
            ancestor.members().forEach((key, member) -> {
                if (member.is(Member.Modifier.ABSTRACT)
                        && ancestry.classes().stream()
                                .map(other -> other.members().get(key))
                                .noneMatch(other -> other != null && !other.is(Member.Modifier.ABSTRACT))) {
                    missing.add(member.name() + "()");
                }
            });
        }
        return missing;
    }

    private void flag(ClassDeclaration type, String rule, Risk risk, String message) {
        problems.put(
                type.path() + type.offset() + rule,
                code.site(type.path(), type.offset(), type.offset() + 1).problem(rule, risk, message, List.of()));
    }

    private CodeSite declaration(String path, Member member) {
        CodeSite name = code.site(path, member.offset(), member.offset() + 1);
        return name.moveTo(name.at()
                .nearest("property_promotion_parameter", "property_declaration", "method_declaration")
                .orElse(name.at()));
    }
}
