package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The validation service no longer brings back the errors that {@code withInput()} stored; the form helper does. */
final class StoredValidationErrors {

    private static final Map<String, String> HELPERS = new TreeMap<>(Map.of(
            "listErrors", "validation_list_errors({arguments})",
            "showError", "validation_show_error({arguments})",
            "getErrors", "validation_errors()",
            "hasError", "isset(validation_errors()[{field}])",
            "getError", "(validation_errors()[{field}] ?? '')"));
    private static final Pattern SHARED_SERVICE =
            Pattern.compile("(?i)^service\\(validation\\)$|Services->validation$");
    private static final Pattern VALIDATES =
            Pattern.compile("(?i)->\\s*(?:validate|validateData|run|check|setError)\\s*\\(");
    private static final Pattern ASKS_SERVICE =
            Pattern.compile("(?i)Services::validation\\(|service\\(\\s*['\"]validation");

    private StoredValidationErrors() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        if (code.index().uses(Kind.METHOD, "withInput").isEmpty() || !code.mentions(ASKS_SERVICE)) {
            return List.of();
        }
        Optional<List<Edit>> loadHelper = loadingFormHelper(code);
        List<CodeProblem> problems = new ArrayList<>();
        Set<String> flagged = new HashSet<>();
        List<Use> uses = HELPERS.keySet().stream()
                .flatMap(name -> code.index().uses(Kind.METHOD, name).stream())
                .sorted(Comparator.comparing(Use::path).thenComparingInt(Use::start))
                .toList();
        for (Use use : uses) {
            UpgradeCode.Match match = code.isOn(use, "CodeIgniter\\Validation\\ValidationInterface");
            boolean inView = use.owner().isEmpty()
                    && match == UpgradeCode.Match.UNKNOWN
                    && code.index()
                            .file(use.path())
                            .orElseThrow()
                            .receiverOf(use)
                            .matches("(?i)\\$valid\\w*");
            boolean shared =
                    SHARED_SERVICE.matcher(UseRule.origin(use.receiver(), 2)).find();
            if (!(shared || inView)
                    || VALIDATES
                            .matcher(code.site(use).at().routine().node().text())
                            .find()) {
                continue;
            }
            CodeSite site = code.site(use);
            Optional<String> call = shared && !site.isInterpolated() ? helperCall(use, site) : Optional.empty();
            if (call.isPresent() && loadHelper.isPresent()) {
                List<Edit> edits = new ArrayList<>(loadHelper.get());
                edits.add(site.replace(site.node(), call.get()));
                problems.add(rule.at(site, edits));
            } else if (flagged.add(use.path())) {
                problems.add(shared ? rule.flag(site) : rule.unsure(site));
            }
        }
        return problems;
    }

    /** A field with a wildcard is matched by the service, and cannot be looked up by its key. */
    private static Optional<String> helperCall(Use use, CodeSite site) {
        List<PhpNode> arguments = PhpSyntax.arguments(site.node());
        return Optional.ofNullable(HELPERS.get(use.name()))
                .flatMap(template -> Template.fill(
                        template,
                        slot -> slot.equals("field")
                                ? arguments.stream()
                                        .findFirst()
                                        .map(PhpNode::text)
                                        .filter(field -> !field.contains("*"))
                                : Optional.of(
                                        arguments.stream().map(PhpNode::text).collect(Collectors.joining(", ")))));
    }

    /** No edits if it is loaded for every request already; empty if there is no list to add it to. */
    private static Optional<List<Edit>> loadingFormHelper(UpgradeCode code) {
        return code.index()
                .findClass("Config\\Autoload")
                .flatMap(type ->
                        type.member(Kind.PROPERTY, "helpers").flatMap(property -> code.initializer(type, property)))
                .filter(list -> list.node().text().startsWith("["))
                .map(list -> list.node().text().matches("(?s).*['\"]form['\"].*")
                        ? List.of()
                        : List.of(list.insert(
                                list.node().start() + 1, list.node().parts().isEmpty() ? "'form'" : "'form', ")));
    }
}
