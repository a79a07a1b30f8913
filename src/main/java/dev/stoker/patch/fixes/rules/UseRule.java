package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import dev.stoker.project.code.ValueSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The general rule for a method, property, function or constant: rename it, rewrite it, or flag it. */
final class UseRule {
    private static final int ORIGIN_DEPTH = 6;

    private final ReleaseRule rule;
    private final CatalogEntry entry;
    private final UpgradeCode code;
    private final RuleConditions conditions;

    private UseRule(ReleaseRule rule, UpgradeCode code) {
        this.rule = rule;
        this.entry = rule.entry();
        this.code = code;
        this.conditions = new RuleConditions(entry);
    }

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        UseRule finder = new UseRule(rule, code);
        return rule.entry().texts("use").stream().flatMap(finder::problems).toList();
    }

    /** The symbol is written as {@code Class::method()}, {@code Class::$property}, {@code function()} or {@code CONSTANT}. */
    private Stream<CodeProblem> problems(String symbol) {
        int colons = symbol.indexOf("::");
        String className = colons < 0 ? "" : symbol.substring(0, colons);
        String member = colons < 0 ? symbol : symbol.substring(colons + 2);
        Kind called = colons < 0 ? Kind.FUNCTION : Kind.METHOD;
        Kind kind = member.endsWith("()") ? called : member.startsWith("$") ? Kind.PROPERTY : Kind.CONSTANT;
        String name = member.replaceAll("[$()]", "");
        if (kind == Kind.FUNCTION && code.index().findFunction(name).isPresent()) {
            return Stream.empty();
        }
        return code.index().uses(kind, name).stream()
                .filter(use -> (use.receiver() == null) == className.isEmpty() && conditions.allowPath(use.path()))
                .flatMap(use ->
                        problem(use, className.isEmpty() ? UpgradeCode.Match.YES : code.isOn(use, className)).stream());
    }

    private Optional<CodeProblem> problem(Use use, UpgradeCode.Match match) {
        if (match == UpgradeCode.Match.NO || (match == UpgradeCode.Match.UNKNOWN && !entry.has("unknown"))) {
            return Optional.empty();
        }
        boolean unsure = match == UpgradeCode.Match.UNKNOWN;
        if ((unsure
                        && !entry.pattern("unknown")
                                .orElseThrow()
                                .matcher(code.index()
                                        .file(use.path())
                                        .orElseThrow()
                                        .receiverOf(use))
                                .find())
                || !conditions.holdAt(code, use, origin(use.receiver(), ORIGIN_DEPTH))) {
            return Optional.empty();
        }
        CodeSite site = code.site(use);
        return Optional.of(unsure ? rule.unsure(site) : rule.at(site, edits(use, site)));
    }

    /** Such as {@code service(request)->getUri}. */
    static String origin(@Nullable ValueSource receiver, int depth) {
        if (receiver instanceof ValueSource.Named named) {
            return named.type();
        } else if (receiver instanceof ValueSource.Call call) {
            return call.function() + "(" + Objects.requireNonNullElse(call.argument(), "") + ")";
        } else if (receiver instanceof ValueSource.Access access && depth > 0) {
            return origin(access.on(), depth - 1) + "->" + access.name();
        } else if (receiver instanceof ValueSource.Documented documented) {
            return origin(documented.otherwise(), depth);
        }
        return "?";
    }

    private List<Edit> edits(Use use, CodeSite site) {
        if (site.isWritten() || (entry.has("rename") ? !site.takesCalls() : site.isInterpolated())) {
            return List.of();
        }
        if (entry.has("rename")) {
            return List.of(new Edit(use.path(), use.start(), use.end(), entry.text("rename")));
        }
        if (use.arguments() == Use.ANY_NUMBER || site.node().type().startsWith("nullsafe")) {
            return List.of();
        }
        List<PhpNode> arguments = PhpSyntax.arguments(site.node());
        if (entry.has("append")) {
            return List.of(site.insert(arguments.get(arguments.size() - 1).end(), ", " + entry.text("append")));
        }
        if (entry.has("first")) {
            return Template.fill(entry.text("first"), slot -> value(slot, site)).stream()
                    .map(text -> site.replace(arguments.get(0), text))
                    .toList();
        }
        return entry.optional("rewrite")
                .flatMap(template -> Template.fill(template, slot -> value(slot, site)))
                .map(text -> List.of(site.replace(site.node(), text)))
                .orElse(List.of());
    }

    private static Optional<String> value(String slot, CodeSite site) {
        List<PhpNode> arguments = PhpSyntax.arguments(site.node());
        Optional<PhpNode> receiver = site.node().field("object");
        return switch (slot) {
            case "call" -> Optional.of(site.node().text());
            case "receiver" -> receiver.map(PhpNode::text);
            case "local" ->
                receiver.filter(variable -> isUnshared(variable, site)).map(PhpNode::text);
            case "arguments" ->
                Optional.of(arguments.stream().map(PhpNode::text).collect(Collectors.joining(", ")));
            default ->
                arguments.stream().skip(Integer.parseInt(slot)).findFirst().map(PhpNode::text);
        };
    }

    /** Whether a variable's object is made in this routine, and no other variable gets it before this place. */
    private static boolean isUnshared(PhpNode variable, CodeSite site) {
        String routine = site.file().text().substring(site.at().routine().node().start(), variable.start());
        String name = Pattern.quote(variable.text()) + "\\b";
        return variable.is("variable_name")
                && Pattern.compile(name + "\\s*=\\s*(?:new\\b|[\\w\\\\]+::)")
                        .matcher(routine)
                        .find()
                && !Pattern.compile("[=>(,]\\s*" + name + "\\s*[;,)\\]]")
                        .matcher(routine)
                        .find();
    }
}
