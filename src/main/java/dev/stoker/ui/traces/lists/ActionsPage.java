package dev.stoker.ui.traces.lists;

import dev.stoker.traces.store.ActionStats;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.traces.model.Section;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.model.TracesModel;
import dev.stoker.ui.traces.parts.MemoryPages;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import org.jspecify.annotations.Nullable;

/** The actions that have traces, with how fast they are and which way that is going. */
public final class ActionsPage {
    private static final double SPARK_WIDTH = 64;
    private static final double SPARK_HEIGHT = 16;

    private final PagedTable<ActionStats> table;
    private volatile List<ActionStats> actions = List.of();

    public ActionsPage(TracesContext context) {
        table = new PagedTable<>(context.tasks(), "actions", ActionStats::action);
        table.nodeColumn("Action", action -> link(context, action))
                .sortedBy("action")
                .width(300);
        table.column("Traces", action -> Words.number(action.count()))
                .sortedBy("count")
                .fixedWidth(80)
                .styled("number");
        Map<String, Comparator<ActionStats>> orders = new HashMap<>(Map.of(
                "action", Comparator.comparing(ActionStats::action),
                "count", Comparator.comparingInt(ActionStats::count),
                "errors", Comparator.comparingDouble(ActionStats::errorRate),
                "trend", Comparator.comparingDouble(action -> Objects.requireNonNullElse(action.trend(), 0.0))));
        orders.put("p50", percentile("p50", ActionStats::p50));
        orders.put("p95", percentile("p95", ActionStats::p95));
        orders.put("p99", percentile("p99", ActionStats::p99));
        table.nodeColumn(
                        "Errors",
                        action -> action.errorRate() > 0
                                ? Nodes.badge(action.errorRateText(), "danger")
                                : Nodes.label("0%", "hint"))
                .sortedBy("errors")
                .fixedWidth(80)
                .styled("number");
        table.nodeColumn("Trend", ActionsPage::trend).sortedBy("trend").fixedWidth(204);
        table.onOpen(action -> context.show(Section.of(action.action())));
        table.whenEmpty(() -> FilterBar.nothingPasses(context.model()));
        table.show(
                MemoryPages.source(() -> actions, MemoryPages.byText(ActionStats::action), orders, "p95"),
                table.model().request().sorted("p95", true));
    }

    public Node show(TracesModel.Contents contents) {
        actions = contents.actions();
        table.refresh();
        return table;
    }

    private static Node link(TracesContext context, ActionStats action) {
        Hyperlink link =
                Nodes.link(TraceLabels.oneLine(action.action()), () -> context.show(Section.of(action.action())));
        link.setFocusTraversable(false);
        return link;
    }

    private Comparator<ActionStats> percentile(String name, Function<ActionStats, @Nullable Long> value) {
        table.column(name, action -> ActionStats.duration(value.apply(action)))
                .sortedBy(name)
                .fixedWidth(84)
                .styled("number");
        return Comparator.comparingLong(action -> Objects.requireNonNullElse(value.apply(action), -1L));
    }

    /** As for {@link Nodes#badge}. */
    public static String tone(ActionStats action) {
        return action.trendText().endsWith("slower")
                ? "danger"
                : action.trendText().endsWith("faster") ? "success" : "neutral";
    }

    private static Node trend(ActionStats action) {
        List<Long> history = action.history();
        Polyline line = Nodes.styled(new Polyline(), "spark", tone(action));
        double top = history.stream().mapToLong(Long::longValue).max().orElse(0) + 1.0;
        for (int at = 0; at < history.size() && history.size() > 1; at++) {
            line.getPoints()
                    .addAll(at * SPARK_WIDTH / (history.size() - 1), SPARK_HEIGHT * (1 - history.get(at) / top));
        }
        Pane spark = new Pane(line);
        spark.setMinSize(SPARK_WIDTH + 4, SPARK_HEIGHT);
        spark.setMaxSize(SPARK_WIDTH + 4, SPARK_HEIGHT);
        return Nodes.line(spark, Nodes.label(action.trendText(), "trend", tone(action)));
    }
}
