package dev.stoker.patch.fixes.api;

import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.Hierarchy;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.Parameter;
import dev.stoker.project.code.PhpType;
import java.util.List;

/** PHP's rules for which types may stand in an overriding declaration. What cannot be told counts as allowed. */
final class Variance {
    private final Hierarchy hierarchy;

    Variance(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
    }

    /** Whether the child's parameter takes everything that the parent's does. */
    boolean takesAll(Member child, Parameter own, Member parent, Parameter inherited) {
        PhpType wanted = inherited.type().isNone() ? new PhpType(List.of("mixed")) : inherited.accepted();
        return own.type().isNone() || isWithin(wanted, parent, own.accepted(), child);
    }

    boolean returnsWithin(Member child, Member parent) {
        // PHP gives this method its return type by itself.
        boolean implied = child.name().equalsIgnoreCase("__toString");
        return parent.type().isNone()
                || implied
                || (!child.type().isNone() && isWithin(child.type(), child, parent.type(), parent));
    }

    /** The type of a property may not change at all. */
    boolean isSameType(Member child, Member parent) {
        return child.type().isNone() == parent.type().isNone()
                && isWithin(child.type(), child, parent.type(), parent)
                && isWithin(parent.type(), parent, child.type(), child);
    }

    private boolean isWithin(PhpType narrow, Member narrowAt, PhpType wide, Member wideAt) {
        return narrow.names().stream()
                .allMatch(name -> wide.names().stream()
                        .anyMatch(other -> isWithin(name, narrowAt.owner(), other, wideAt.owner())));
    }

    private boolean isWithin(String name, String nameIn, String other, String otherIn) {
        if (name.equalsIgnoreCase(other) || name.equals("never") || name.contains("&") || other.contains("&")) {
            return true;
        }
        String type = name.equals("self") || name.equals("static") ? nameIn : name;
        boolean isClass = !PhpType.isBuiltIn(type);
        return switch (other) {
            case "mixed" -> !name.equals("void");
            case "bool" -> name.equals("true") || name.equals("false");
            case "iterable" -> name.equals("array") || (isClass && mayBeBuiltOnPhp(type));
            case "callable" -> isClass && mayBeBuiltOnPhp(type);
            case "object", "parent" -> isClass;
            default -> {
                String wanted = other.equals("self") ? otherIn : other;
                yield isClass
                        && !PhpType.isBuiltIn(wanted)
                        && (hierarchy.isA(type, wanted)
                                || !hierarchy.ancestry(type).complete()
                                || isTrait(type)
                                || isTrait(wanted));
            }
        };
    }

    /** Traversable and Closure are PHP's own, so they are among the classes whose source is not found. */
    private boolean mayBeBuiltOnPhp(String type) {
        return !hierarchy.ancestry(type).missing().isEmpty();
    }

    private boolean isTrait(String name) {
        return hierarchy
                .find(name)
                .filter(type -> type.form() == ClassDeclaration.Form.TRAIT)
                .isPresent();
    }
}
