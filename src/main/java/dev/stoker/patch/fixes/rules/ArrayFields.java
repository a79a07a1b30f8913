package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Validation no longer runs a rule on each element of a field that a form posts as an array. */
final class ArrayFields {
    private static final Pattern ARRAY_INPUT = Pattern.compile("\\bname\\s*=\\s*['\"](\\w+)\\[");

    /** These mean the same for the array as for its elements. */
    private static final Pattern FOR_ANY_VALUE = Pattern.compile(
            "required|permit_empty|if_exist|(?:uploaded|max_size|max_dims|mime_in|ext_in|is_image)\\[.*");

    private ArrayFields() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        Set<String> fields = code.index().files().stream()
                .flatMap(file -> ARRAY_INPUT.matcher(file.text()).results())
                .map(input -> input.group(1))
                .collect(Collectors.toSet());
        Pattern entry = Pattern.compile(
                "['\"](\\w+)['\"]\\s*=>\\s*(?:\\[[^\\]]*?['\"]rules['\"]\\s*=>\\s*)?['\"]([^'\"]+)['\"]");
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile file :
                fields.isEmpty() ? List.<IndexedFile>of() : code.index().files()) {
            if (file.text().contains("alidat")) {
                entry.matcher(file.text())
                        .results()
                        .filter(found -> fields.contains(found.group(1)) && checksElements(found.group(2), code))
                        .map(found -> code.site(file.path(), found.start(), found.start() + 1))
                        .filter(site -> !site.node().is("comment"))
                        .forEach(site -> problems.add(rule.about(
                                site, PhpSyntax.string(site.parent().node()).orElse(""))));
            }
        }
        return problems;
    }

    private static boolean checksElements(String rules, UpgradeCode code) {
        return Arrays.stream(rules.split("\\|", -1))
                .filter(name -> !FOR_ANY_VALUE.matcher(name).matches())
                .anyMatch(name -> Stream.of("Rules", "FormatRules")
                        .anyMatch(set -> code.types()
                                .hierarchy()
                                .member("CodeIgniter\\Validation\\" + set, Kind.METHOD, name.replaceFirst("\\[.*", ""))
                                .isPresent()));
    }
}
