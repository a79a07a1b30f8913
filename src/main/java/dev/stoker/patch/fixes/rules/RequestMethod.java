package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.NodePath;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code getMethod()} gives upper case, so whatever expects lower case is put right. */
final class RequestMethod {
    private static final Set<String> CASE_BLIND = Set.of(
            "strtolower",
            "strtoupper",
            "mb_strtolower",
            "mb_strtoupper",
            "strcasecmp",
            "strncasecmp",
            "stripos",
            "stristr");
    private static final Set<String> COMPARISONS = Set.of("==", "===", "!=", "!==", "<>");
    private static final Pattern LOWER_CASE_VERB =
            Pattern.compile("get|post|put|patch|delete|head|options|cli|connect|trace");

    private RequestMethod() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        boolean ranOnLowerCase = code.span().crosses(rule.entry().release());
        for (Use use : code.index().uses(Kind.METHOD, "getMethod")) {
            UpgradeCode.Match match = code.isOn(use, "CodeIgniter\\HTTP\\RequestInterface");
            if (match == UpgradeCode.Match.NO) {
                continue;
            }
            CodeSite site = code.site(use);
            List<PhpNode> arguments = PhpSyntax.arguments(site.node());
            if (!arguments.isEmpty() && !arguments.get(0).text().equalsIgnoreCase("false")) {
                continue;
            }
            List<Edit> edits = new ArrayList<>();
            boolean escapes = !follow(site, site.at(), edits, new HashSet<>());
            if (match == UpgradeCode.Match.UNKNOWN) {
                boolean likely = site.node().parts().get(0).text().matches("(?is).*req.*");
                if (!edits.isEmpty() || (escapes && likely && ranOnLowerCase)) {
                    problems.add(rule.unsure(site));
                }
            } else if (escapes && (ranOnLowerCase || !edits.isEmpty())) {
                problems.add(rule.at(site, site.isInterpolated() ? List.of() : site.surround("strtolower(", ")")));
            } else if (!escapes && !edits.isEmpty()) {
                problems.add(rule.at(site, edits));
            }
        }
        return problems;
    }

    /** Collects the verbs that the value is compared with. False if it also goes somewhere that cannot be seen. */
    private static boolean follow(CodeSite site, NodePath value, List<Edit> edits, Set<String> followed) {
        NodePath whole = value.withParentheses();
        NodePath parent = whole.parent();
        PhpNode node = parent.node();
        return switch (node.type()) {
            case "binary_expression" ->
                COMPARISONS.contains(node.field("operator").map(PhpNode::type).orElse(""))
                        && compared(
                                site,
                                node.parts().stream()
                                        .filter(part -> part != whole.node())
                                        .toList(),
                                edits);
            case "switch_statement", "match_expression" -> compared(site, labels(node), edits);
            case "argument" -> passed(site, parent.parent().parent().node(), whole.node(), edits);
            case "assignment_expression" -> assigned(site, parent, edits, followed);
            default -> false;
        };
    }

    private static List<PhpNode> labels(PhpNode branching) {
        return PhpSyntax.last(branching).parts().stream()
                .flatMap(branch -> Stream.concat(
                        branch.field("value").stream(),
                        branch.field("conditional_expressions").stream().flatMap(list -> list.parts().stream())))
                .toList();
    }

    private static boolean passed(CodeSite site, PhpNode call, PhpNode value, List<Edit> edits) {
        List<PhpNode> arguments = PhpSyntax.arguments(call);
        if (PhpSyntax.functionName(call).equals("in_array") && arguments.size() > 1 && arguments.get(0) == value) {
            return arguments.get(1).is("array_creation_expression")
                    && compared(
                            site,
                            arguments.get(1).parts().stream()
                                    .map(PhpSyntax::last)
                                    .toList(),
                            edits);
        }
        return CASE_BLIND.contains(PhpSyntax.functionName(call));
    }

    /** Only a variable that gets no other value can be followed, and not in a view, which shares it with others. */
    private static boolean assigned(CodeSite site, NodePath assignment, List<Edit> edits, Set<String> followed) {
        PhpNode variable = assignment.node().parts().get(0);
        NodePath routine = assignment.routine();
        if (!variable.is("variable_name") || !followed.add(variable.text())) {
            return false;
        }
        boolean seen = !site.moveTo(assignment).isResultUsed() || follow(site, assignment, edits, followed);
        for (PhpNode other : routine.node()
                .find(node -> node.is("variable_name") && node.text().equals(variable.text()))) {
            if (other != variable) {
                NodePath place = NodePath.to(routine.node(), other.start(), other.end());
                seen &= !site.moveTo(place).isWritten() && follow(site, place, edits, followed);
            }
        }
        return seen && !routine.node().text().contains("compact(");
    }

    private static boolean compared(CodeSite site, List<PhpNode> others, List<Edit> edits) {
        Set<String> written = others.stream()
                .flatMap(other -> PhpSyntax.string(other).stream())
                .collect(Collectors.toSet());
        boolean seen = true;
        for (PhpNode other : others) {
            Optional<String> verb = PhpSyntax.string(other);
            seen &= verb.isPresent() || other.text().matches("[\\w\\\\]*Method::[A-Z]+");
            verb.filter(text -> LOWER_CASE_VERB.matcher(text).matches() && !written.contains(Ascii.upper(text)))
                    .filter(text -> !isAlsoTested(site, other))
                    .ifPresent(text -> edits.add(site.replace(other, Ascii.upper(other.text()))));
        }
        return seen;
    }

    /** As in {@code $verb === 'post' || $verb === 'POST'}, which is written for both releases. */
    private static boolean isAlsoTested(CodeSite site, PhpNode verb) {
        NodePath path = NodePath.to(site.at().routine().node(), verb.start(), verb.end());
        PhpNode comparison = path.parent().node();
        String twin = comparison.text().replace(verb.text(), Ascii.upper(verb.text()));
        while (path.parent().node().type().matches("binary_expression|parenthesized_expression")) {
            path = path.parent();
        }
        return comparison.is("binary_expression") && path.node().text().contains(twin);
    }
}
