package dev.stoker.patch.fixes.api;

import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.Parameter;
import dev.stoker.project.code.PhpType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What is wrong with a member that overrides another, and the smallest edits that put it right. */
final class SignatureRepair {
    private static final Pattern PLAIN_DEFAULT = Pattern.compile("(?i)null|true|false|-?\\d+|\\[]|'[^']*'");

    private final Member child;
    private final Member parent;
    private final Variance variance;
    private final List<String> faults = new ArrayList<>();
    private final List<Function<CodeSite, Optional<Edit>>> cures = new ArrayList<>();

    SignatureRepair(Member child, Member parent, Variance variance) {
        this.child = child;
        this.parent = parent;
        this.variance = variance;
        if (child.visibility().compareTo(parent.visibility()) > 0) {
            fault(
                    "make it " + parent.visibility().keyword(),
                    site -> site.node()
                            .child("visibility_modifier")
                            .map(word -> site.replace(word, parent.visibility().keyword())));
        }
        if (parent.is(Member.Modifier.FINAL) || child.is(Member.Modifier.STATIC) != parent.is(Member.Modifier.STATIC)) {
            fault("give it another name", site -> Optional.empty());
        } else if (child.kind() == Kind.METHOD) {
            checkParameters();
            checkReturnType();
        } else if (!variance.isSameType(child, parent)) {
            fault(
                    parent.type().isNone() ? "remove its type" : "give it the type " + plain(parent.type()),
                    this::retypeProperty);
        }
    }

    boolean isNeeded() {
        return !faults.isEmpty();
    }

    /** Such as "add the parameter $arguments, and make it public". */
    String advice() {
        return String.join(", and ", faults);
    }

    /** None unless every fault can be cured. The site is the member's declaration. */
    List<Edit> edits(CodeSite site) {
        List<Optional<Edit>> edits =
                cures.stream().map(cure -> cure.apply(site)).toList();
        return edits.stream().allMatch(Optional::isPresent)
                ? edits.stream().flatMap(Optional::stream).toList()
                : List.of();
    }

    /** False when the edits add a return type that the method's code cannot be seen to keep. */
    boolean isProven(CodeSite site) {
        return child.kind() != Kind.METHOD
                || variance.returnsWithin(child, parent)
                || ReturnedValues.areKnown(site.node(), parent.type());
    }

    private void fault(String advice, Function<CodeSite, Optional<Edit>> cure) {
        faults.add(advice);
        cures.add(cure);
    }

    private void checkParameters() {
        List<Parameter> own = child.parameters();
        boolean takesMore = !own.isEmpty() && own.get(own.size() - 1).variadic();
        for (int i = 0; i < Math.max(own.size(), parent.parameters().size()); i++) {
            if (i >= parent.parameters().size()) {
                if (own.get(i).isRequired()) {
                    fault("give $" + own.get(i).name() + " a default value", site -> Optional.empty());
                }
            } else if (i < own.size()) {
                checkParameter(i, own.get(i), parent.parameters().get(i));
            } else if (!takesMore) {
                Parameter added = parent.parameters().get(i);
                boolean first = i == 0;
                fault("add the parameter $" + added.name(), site -> append(site, added, first));
            }
        }
    }

    private void checkParameter(int position, Parameter own, Parameter inherited) {
        Function<CodeSite, PhpNode> node =
                site -> site.node().field("parameters").orElseThrow().parts().get(position);
        if (own.byReference() != inherited.byReference() || (inherited.variadic() && !own.variadic())) {
            fault("pass $" + own.name() + " as the parent does", site -> Optional.empty());
        }
        if (!variance.takesAll(child, own, parent, inherited)) {
            PhpType type = inherited.accepted();
            fault(
                    type.isNone()
                            ? "remove the type of $" + own.name()
                            : "give $" + own.name() + " the type " + plain(type),
                    site -> node.apply(site).field("type").map(written -> retype(site, written, type)));
        }
        if (own.isRequired() && position >= parent.requiredArguments() && !inherited.variadic()) {
            fault(
                    "give $" + own.name() + " a default value",
                    site -> plainDefault(inherited)
                            .map(value -> site.insert(node.apply(site).end(), " = " + value)));
        }
    }

    /** The new parameter is optional, so that the project's own calls stay right. */
    private Optional<Edit> append(CodeSite site, Parameter added, boolean first) {
        if (child.parameters().stream().anyMatch(own -> own.name().equals(added.name()))) {
            return Optional.empty();
        }
        Optional<String> value = plainDefault(added);
        boolean typed = !added.type().isNone() && (value.isPresent() || added.variadic());
        String code = (typed ? added.accepted().code(site.names()) + " " : "")
                + (added.byReference() ? "&" : "")
                + (added.variadic() ? "...$" + added.name() : "$" + added.name() + " = " + value.orElse("null"));
        PhpNode list = site.node().field("parameters").orElseThrow();
        int end =
                list.parts().isEmpty() ? list.start() + 1 : PhpSyntax.last(list).end();
        return Optional.of(site.insert(end, first ? code : ", " + code));
    }

    private static Optional<String> plainDefault(Parameter parameter) {
        return Optional.ofNullable(parameter.defaultCode())
                .filter(code -> PLAIN_DEFAULT.matcher(code).matches());
    }

    private void checkReturnType() {
        if (!variance.returnsWithin(child, parent)) {
            fault(
                    "give it the return type " + plain(parent.type()) + ", with code that returns "
                            + (parent.type().has("void") ? "nothing" : "it"),
                    site -> Optional.of(site)
                            .filter(method -> ReturnedValues.fit(method.node(), parent.type()))
                            .map(method -> method.node()
                                    .field("return_type")
                                    .map(written -> retype(site, written, parent.type()))
                                    .orElseGet(() -> site.insert(
                                            site.node()
                                                    .field("parameters")
                                                    .orElseThrow()
                                                    .end(),
                                            ": " + parent.type().code(site.names())))));
        }
    }

    private Optional<Edit> retypeProperty(CodeSite site) {
        List<PhpNode> elements = site.node().parts().stream()
                .filter(part -> part.is("property_element"))
                .toList();
        if (elements.size() != 1) {
            return Optional.empty();
        }
        // A typed property without a value would be uninitialised, where it was null.
        boolean fits = parent.type().isNone()
                || elements.get(0)
                        .field("default_value")
                        .filter(value -> ReturnedValues.fits(value, parent.type()))
                        .isPresent();
        return Optional.of(site.node()
                        .field("type")
                        .map(written -> retype(site, written, parent.type()))
                        .orElseGet(() -> site.insert(
                                elements.get(0).start(), parent.type().code(site.names()) + " ")))
                .filter(edit -> fits);
    }

    private static Edit retype(CodeSite site, PhpNode written, PhpType type) {
        boolean spaceFollows = site.file().text().startsWith(" ", written.end());
        return type.isNone()
                ? new Edit(site.file().path(), written.start(), written.end() + (spaceFollows ? 1 : 0), "")
                : site.replace(written, type.code(site.names()));
    }

    private static String plain(PhpType type) {
        return type.code(Names.GLOBAL).replaceAll("\\\\?(?:\\w+\\\\)+", "");
    }
}
