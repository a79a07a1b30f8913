package dev.stoker.ui.patch.files;

import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.ui.common.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What the rules settled in one file, in plain words. */
final class Rules {
    private static final int MOST_SUBJECTS = 6;

    private Rules() {}

    /** One entry for each rule; those that chose a side come first, with their particulars. */
    static VBox of(List<Resolution> resolutions) {
        Map<Rule, List<Resolution>> byRule = new TreeMap<>(
                Comparator.comparing((Rule rule) -> !rule.worthReviewing()).thenComparing(Comparator.naturalOrder()));
        resolutions.forEach(resolution -> byRule.computeIfAbsent(resolution.rule(), rule -> new ArrayList<>())
                .add(resolution));
        VBox rules = Nodes.styled(new VBox(), "rules");
        byRule.forEach((rule, settled) -> rules.getChildren().add(entry(rule, settled)));
        return rules;
    }

    static boolean worthReviewing(PatchFile file) {
        return file.resolutions().stream()
                .anyMatch(resolution -> resolution.rule().worthReviewing());
    }

    private static Node entry(Rule rule, List<Resolution> settled) {
        VBox words = Nodes.styled(new VBox(Nodes.paragraph(rule.explanation())), "rule-words");
        List<String> subjects = new ArrayList<>();
        for (Resolution resolution : settled) {
            if (rule.worthReviewing() && !resolution.detail().isEmpty()) {
                words.getChildren()
                        .add(Nodes.paragraph(
                                resolution.subject() + ": "
                                        + resolution.detail().replaceAll("\\s*\\n\\s*", " "),
                                "mono",
                                "subject"));
            } else if (!resolution.subject().isEmpty() && !subjects.contains(resolution.subject())) {
                subjects.add(resolution.subject());
            }
        }
        if (!subjects.isEmpty()) {
            int more = subjects.size() - MOST_SUBJECTS;
            String named = subjects.stream().limit(MOST_SUBJECTS).collect(Collectors.joining(", "));
            words.getChildren()
                    .add(Nodes.paragraph(more > 0 ? named + " and " + more + " more" : named, "mono", "subject"));
        }
        HBox.setHgrow(words, Priority.ALWAYS);
        return Nodes.styled(
                new HBox(
                        rule.worthReviewing()
                                ? Nodes.icon(Feather.EYE, "warning")
                                : Nodes.icon(Feather.CHECK, "success"),
                        words),
                "rule");
    }
}
