package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.core.Finding;
import dev.stoker.ui.common.FindingNodes;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** What the check before sending found, the worst first. */
public final class CheckList {
    private CheckList() {}

    public static List<Node> of(SendCheck.Result result) {
        List<Node> lines =
                new ArrayList<>(result.findings().stream().map(CheckList::line).toList());
        if (result.bytes() > 0) {
            Set<String> failed = result.findings().stream().map(Finding::check).collect(Collectors.toSet());
            List.of(
                            Map.entry("no-unsubscribe", "It has an unsubscribe link"),
                            Map.entry("unknown-placeholder", "Every placeholder is known"),
                            Map.entry("empty-link", Words.count(result.links(), "link") + ", none empty"),
                            Map.entry(
                                    "size", Math.max(1, result.bytes() / 1000) + " KB, which no mail program cuts off"))
                    .stream()
                    .filter(check -> !failed.contains("campaigns." + check.getKey()))
                    .forEach(check ->
                            lines.add(line(Feather.CHECK_CIRCLE, "success", Nodes.paragraph(check.getValue()))));
        }
        return lines;
    }

    public static Node line(Finding finding) {
        return line(FindingNodes.icon(finding.severity()), Nodes.tone(finding.severity()), FindingNodes.words(finding));
    }

    private static Node line(Ikon icon, String tone, Node words) {
        return Nodes.styled(new HBox(Nodes.icon(icon), Nodes.wide(words)), "check-line", tone);
    }
}
