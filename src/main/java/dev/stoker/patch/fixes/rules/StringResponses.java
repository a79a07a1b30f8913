package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.merge.check.Types;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A controller that responds with a string keeps sending it as it is, and not as JSON. */
final class StringResponses {
    private static final String PROPERTY = "stringAsHtml";
    private static final Pattern STRING_CALL = Pattern.compile("json_encode|view|sprintf|implode|lang|trim|strval");

    private StringResponses() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        Map<String, CodeProblem> byClass = new LinkedHashMap<>();
        for (String method : List.of("respond", "respondCreated", "respondUpdated", "respondDeleted")) {
            for (Use use : code.index().uses(Kind.METHOD, method)) {
                if (code.isOn(use, "CodeIgniter\\API\\ResponseTrait") != UpgradeCode.Match.YES
                        || code.types()
                                .hierarchy()
                                .member(use.owner(), Kind.PROPERTY, PROPERTY)
                                .isPresent()) {
                    continue;
                }
                CodeSite call = code.site(use);
                if (PhpSyntax.arguments(call.node()).stream().limit(1).anyMatch(data -> isString(data, call))) {
                    List<Edit> edits = call.at().nearest("declaration_list").stream()
                            .map(body -> call.insertFirst(body.node(), "protected $" + PROPERTY + " = true;"))
                            .toList();
                    byClass.putIfAbsent(use.owner(), rule.at(call, edits));
                }
            }
        }
        return List.copyOf(byClass.values());
    }

    private static boolean isString(PhpNode value, CodeSite call) {
        if (!value.is("variable_name")) {
            return Types.of(value).contains("string")
                    || STRING_CALL.matcher(PhpSyntax.functionName(value)).matches();
        }
        return PhpSyntax.within(call.at().routine().node(), node -> node.is("assignment_expression")).stream()
                .filter(assignment -> assignment.parts().get(0).text().equals(value.text()))
                .map(PhpSyntax::last)
                .anyMatch(assigned -> !assigned.is("variable_name") && isString(assigned, call));
    }
}
