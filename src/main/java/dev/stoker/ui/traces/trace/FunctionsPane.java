package dev.stoker.ui.traces.trace;

import dev.stoker.traces.profile.CallGraph.FunctionCost;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.parts.MemoryPages;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.Comparator;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;

/** The table of a trace's functions, beside the chosen function's callers, callees and source. */
final class FunctionsPane {
    private final Profile profile;
    private final PagedTable<FunctionCost> table;
    private final Switcher<Metric> metric;
    private final FunctionDetails details;
    private final SplitPane view;

    FunctionsPane(Tasks tasks, Profile profile, SourceCode source, IntConsumer showInGraph) {
        this.profile = profile;
        table = new PagedTable<>(tasks, "functions", FunctionCost::number);
        metric = TraceLabels.metrics(profile);
        details = new FunctionDetails(profile, source, this::show, showInGraph);
        table.tools().getChildren().addAll(Nodes.spacer(), metric);
        table.selected().addListener((property, before, now) -> {
            if (now != null) {
                details.show(now.number());
            }
        });
        table.onOpen(function -> showInGraph.accept(function.number()));
        table.model().state().addListener((property, before, now) -> {
            if (details.isEmpty() && !table.model().rows().isEmpty()) {
                table.control().getSelectionModel().selectFirst();
            }
        });
        metric.chosen().subscribe(this::fill);
        view = new SplitPane(table, details.view());
        view.setDividerPositions(0.5);
    }

    Node view() {
        return view;
    }

    void focus() {
        table.control().requestFocus();
    }

    /** The table follows if the function is on its page. */
    void show(int function) {
        details.show(function);
        table.control().getSelectionModel().clearSelection();
        int row = table.control().getItems().indexOf(profile.graph().functions().get(function));
        if (row >= 0) {
            table.control().getSelectionModel().select(row);
            table.control().scrollTo(Math.max(0, row - 3));
        }
    }

    private void fill(Metric measure) {
        ToLongFunction<FunctionCost> self = measure == Metric.COST ? FunctionCost::self : FunctionCost::selfMemory;
        ToLongFunction<FunctionCost> inclusive =
                measure == Metric.COST ? FunctionCost::inclusive : FunctionCost::inclusiveMemory;
        Unit unit = profile.unit(measure);
        long whole = measure == Metric.COST
                ? profile.total()
                : profile.graph().functions().stream()
                        .mapToLong(function -> Math.max(0, function.selfMemory()))
                        .sum();
        double width = unit == Unit.SAMPLES ? 160 : 126;
        table.clearColumns();
        table.nodeColumn("Function", function -> TraceLabels.function(function.frame()))
                .sortedBy("name")
                .width(260);
        table.nodeColumn("Self", function -> TraceLabels.cost(unit, self.applyAsLong(function), whole))
                .sortedBy("self")
                .fixedWidth(width)
                .styled("number");
        table.nodeColumn("Inclusive", function -> TraceLabels.cost(unit, inclusive.applyAsLong(function), whole))
                .sortedBy("inclusive")
                .fixedWidth(width)
                .styled("number");
        if (profile.basis().countsCalls()) {
            table.column("Calls", function -> Words.number(function.calls()))
                    .sortedBy("calls")
                    .fixedWidth(80)
                    .styled("number");
        }
        Map<String, Comparator<FunctionCost>> orders = Map.of(
                "name", Comparator.comparing(function -> function.frame().shortName(), String.CASE_INSENSITIVE_ORDER),
                "self", Comparator.comparingLong(self),
                "inclusive", Comparator.comparingLong(inclusive),
                "calls", Comparator.comparingLong(FunctionCost::calls));
        table.show(
                MemoryPages.source(
                        profile.graph()::bySelfCost, MemoryPages.byFunction(FunctionCost::frame), orders, "self"),
                table.model().request().sorted("self", true));
    }
}
