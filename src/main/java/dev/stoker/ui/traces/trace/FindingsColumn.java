package dev.stoker.ui.traces.trace;

import dev.stoker.traces.insight.Insight;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Why a trace is slow, in plain words, above what is known about its run. */
final class FindingsColumn extends VBox {
    private static final int MOST_FINDINGS = 30;
    private static final int LONGEST_CODE = 200;
    private static final int HOT_PATH_STEPS = 4;
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry(Attributes.URL, "URL"),
            Map.entry(Attributes.USER, "User"),
            Map.entry("php_version", "PHP version"),
            Map.entry("user_ip", "User's IP address"));
    private static final Set<String> SHOWN_ELSEWHERE =
            Set.of(Attributes.ACTION, Attributes.METHOD, Attributes.STATUS, Attributes.EXCEPTION, Attributes.NOTE);

    /** @param pointers for a finding, the link that shows it in the graph or the waterfall, if there is one */
    FindingsColumn(Trace trace, List<Insight> insights, SourceCode source, Function<Insight, Optional<Node>> pointers) {
        getStyleClass().add("findings");
        if (trace.incomplete()) {
            getChildren()
                    .add(Nodes.callout(
                            "The recording stops before the run did, so its figures are too low.", "warning"));
        }
        String note = trace.attributes().get(Attributes.NOTE);
        if (!note.isEmpty()) {
            getChildren().add(Nodes.callout(note, "neutral"));
        }
        if (!insights.isEmpty()) {
            getChildren().add(Nodes.label("FINDINGS", "section-title"));
        }
        // The hot path comes last, and is kept however many queries repeat.
        Stream.concat(
                        insights.stream()
                                .filter(insight -> insight.kind() != Insight.Kind.HOT_PATH)
                                .limit(MOST_FINDINGS),
                        insights.stream().filter(insight -> insight.kind() == Insight.Kind.HOT_PATH))
                .forEach(insight -> getChildren().add(card(insight, source, pointers.apply(insight))));
        getChildren().add(Nodes.label("THIS RUN", "section-title"));
        facts(trace).forEach((name, value) -> getChildren().add(TraceLabels.fact(name, value)));
    }

    private static Node card(Insight insight, SourceCode source, Optional<Node> pointer) {
        Label title = Nodes.paragraph(Words.cut(insight.title(), LONGEST_CODE), "strong");
        title.setGraphic(
                switch (insight.kind()) {
                    case FAILURE -> Nodes.icon(Feather.ALERT_OCTAGON, "danger");
                    case N_PLUS_ONE -> Nodes.icon(Feather.REPEAT, "warning");
                    case SLOW_QUERY -> Nodes.icon(Feather.DATABASE, "muted");
                    case HOT_PATH -> Nodes.icon(Feather.TRENDING_UP, "muted");
                });
        Label code = Nodes.paragraph(
                insight.kind() == Insight.Kind.HOT_PATH
                        ? lastSteps(insight.code())
                        : Words.cut(TraceLabels.oneLine(insight.code()), LONGEST_CODE),
                "mono",
                "quoted");
        code.setMaxWidth(Double.MAX_VALUE);
        code.setTooltip(TraceLabels.tip(insight.code()));
        VBox card = Nodes.styled(new VBox(title, code), "panel", "finding");
        if (!insight.advice().isEmpty()) {
            card.getChildren().add(Nodes.paragraph(insight.advice(), "hint"));
        }
        HBox links = Nodes.line();
        Frame place = insight.place();
        if (place != null) {
            links.getChildren().addAll(Nodes.link(TraceLabels.place(place), () -> source.open(place)), Nodes.spacer());
        }
        pointer.ifPresent(links.getChildren()::add);
        if (!links.getChildren().isEmpty()) {
            card.getChildren().add(links);
        }
        return card;
    }

    private static String lastSteps(String path) {
        List<String> steps = List.of(path.split(" → ", -1));
        return steps.stream()
                .skip(Math.max(0, steps.size() - HOT_PATH_STEPS))
                .map(step -> Words.cut(TraceLabels.oneLine(step), LONGEST_CODE / 3))
                .collect(Collectors.joining("\n→ ", steps.size() > HOT_PATH_STEPS ? "→ " : "", ""));
    }

    private static Map<String, String> facts(Trace trace) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Format", trace.format().label());
        Profile profile = trace.profile();
        if (profile != null && !profile.hasMemory()) {
            facts.put("Memory by function", "Not recorded");
        }
        trace.attributes().all().forEach((key, value) -> {
            if (!SHOWN_ELSEWHERE.contains(key) && !key.isEmpty()) {
                boolean bytes = key.equals(Attributes.PEAK_MEMORY) && value.matches("\\d{1,18}");
                String name = key.contains(".")
                        ? key
                        : key.substring(0, 1).toUpperCase(Locale.ROOT)
                                + key.substring(1).replace('_', ' ');
                facts.put(NAMES.getOrDefault(key, name), bytes ? Unit.BYTES.format(Long.parseLong(value)) : value);
            }
        });
        return facts;
    }
}
