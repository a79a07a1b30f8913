package dev.stoker.ui.traces.compare;

import dev.stoker.core.Progress;
import dev.stoker.traces.flame.FrameSearch;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.insight.Comparison.Change;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.flame.ChangeFlames;
import dev.stoker.ui.traces.flame.FlameView;
import dev.stoker.ui.traces.flame.Flames;
import dev.stoker.ui.traces.model.Pages;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.parts.Exports;
import dev.stoker.ui.traces.parts.MemoryPages;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Two traces or two versions: the largest changes on the left, and a differential graph or table in the middle. */
public final class ComparePage implements Pages.Page {
    private static final int LARGEST_CHANGES = 8;
    private static final String GRAPH = "Flame graph";
    private static final String FUNCTIONS = "Functions";

    private final Comparison comparison;
    private final FlameView flames;
    private final PagedTable<Change> table;
    private final Switcher<String> parts = new Switcher<>(List.of(GRAPH, FUNCTIONS), part -> part);
    private final Parent view;

    @FXML
    private HBox lead;

    @FXML
    private Label title;

    @FXML
    private HBox partSlot;

    @FXML
    private Button swap;

    @FXML
    private Button export;

    @FXML
    private VBox summary;

    @FXML
    private StackPane content;

    private record Loaded(Comparison comparison, Flames flames) {}

    /** The earlier one counts as before. */
    public static void ofTraces(TracesContext context, TraceSummary one, TraceSummary other) {
        List<TraceSummary> both = Stream.of(one, other)
                .sorted(Comparator.comparing(TraceSummary::at).thenComparing(TraceSummary::id))
                .toList();
        TraceStore store = context.traces().store();
        String title = both.stream().map(TraceSummary::action).distinct().collect(Collectors.joining(" and "));
        open(
                context,
                title,
                both.get(0),
                both.get(1),
                (before, after, progress) -> new Comparison.Builder()
                        .before(store.load(before.id()).requireProfile())
                        .after(store.load(after.id()).requireProfile())
                        .build(name(before), name(after)));
    }

    static void ofVersions(TracesContext context, TraceFilter filter, String older, String newer) {
        open(
                context,
                filter.get(TraceFilter.Field.ACTION),
                older,
                newer,
                (before, after, progress) -> context.traces().compareVersions(filter, before, after, progress));
    }

    private interface Comparing<T> {
        Comparison compare(T before, T after, Progress progress);
    }

    private static <T> void open(TracesContext context, String title, T before, T after, Comparing<T> comparing) {
        Runnable swapped = () -> {
            context.pages().back();
            open(context, title, after, before, comparing);
        };
        context.pages()
                .open(
                        "Comparing",
                        progress -> {
                            Comparison comparison = comparing.compare(before, after, progress);
                            return new Loaded(comparison, new ChangeFlames(comparison));
                        },
                        (loaded, tasks) -> new ComparePage(context, tasks, title, loaded, swapped));
    }

    private static String name(TraceSummary trace) {
        return Stream.of(
                        trace.action(),
                        trace.version(),
                        TraceLabels.moment(trace.at()),
                        trace.incomplete() ? "incomplete" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
    }

    private ComparePage(TracesContext context, Tasks tasks, String name, Loaded loaded, Runnable swapped) {
        comparison = loaded.comparison();
        flames = new FlameView(tasks, loaded.flames());
        table = new PagedTable<>(tasks, "functions", Change::frame);
        view = Views.load(this, "compare.fxml");
        lead.getChildren().add(context.pages().backButton());
        title.setText("Comparing " + TraceLabels.oneLine(name));
        partSlot.getChildren().add(parts);
        swap.setOnAction(pressed -> swapped.run());
        export.setOnAction(pressed -> {
            List<String> caption = new ArrayList<>(List.of(name + "  ·  "
                    + comparison.before().name() + " → " + comparison.after().name() + "  ·  " + total()));
            comparison.caveat().ifPresent(caption::add);
            new Exports(context, name + " compared").picture(flames, caption);
        });
        flames.modes().getChildren().add(Nodes.label("Each stack is as wide as on its costlier side.", "hint"));
        comparison.caveat().ifPresent(caveat -> flames.notes().getChildren().add(Nodes.callout(caveat, "warning")));
        summarise();
        fillTable();
        parts.chosen().subscribe(part -> {
            content.getChildren().setAll(part.equals(GRAPH) ? flames.view() : table);
            focus();
        });
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void focus() {
        if (parts.chosen().get().equals(GRAPH)) {
            flames.focusGraph();
        } else {
            table.control().requestFocus();
        }
    }

    private String total() {
        return comparison.describe(
                comparison.before().total(), comparison.after().total());
    }

    private void summarise() {
        long change = comparison.after().total() - comparison.before().total();
        summary.getChildren()
                .addAll(
                        new StatTile("Change", change > 0 ? "danger" : change < 0 ? "accent" : "neutral")
                                .show(comparison.unit().formatChange(change), total()),
                        side("Before", comparison.before()),
                        side("After", comparison.after()));
        List<Change> largest = comparison.changes().stream()
                .filter(function -> function.self() != 0)
                .limit(LARGEST_CHANGES)
                .toList();
        summary.getChildren()
                .add(Nodes.label(
                        largest.isEmpty() ? "NO FUNCTION'S COST CHANGED" : "LARGEST CHANGES IN SELF COST",
                        "section-title"));
        for (Change function : largest) {
            Hyperlink link = Nodes.link(TraceLabels.oneLine(function.frame().shortName()), () -> point(function));
            link.setTooltip(TraceLabels.tip(function.frame().name()));
            summary.getChildren().add(Nodes.line(link, Nodes.spacer(), change(function.self())));
        }
    }

    private static Node side(String label, Comparison.Side side) {
        return TraceLabels.fact(
                label, side.name() + (side.traces() > 1 ? ", mean of " + side.traces() + " traces" : ""));
    }

    private Label change(long change) {
        Label label = Nodes.label(
                comparison.unit().formatChange(change), "change", change > 0 ? "more" : change < 0 ? "less" : "same");
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    private void point(Change function) {
        parts.chosen().set(GRAPH);
        flames.point(FrameSearch.textFor(function.frame()));
    }

    private void fillTable() {
        table.nodeColumn("Function", function -> TraceLabels.function(function.frame()))
                .width(280);
        addColumns("Self", Change::selfBefore, Change::selfAfter);
        addColumns("Inclusive", Change::inclusiveBefore, Change::inclusiveAfter);
        table.onOpen(this::point);
        table.show(MemoryPages.source(
                comparison::changes,
                MemoryPages.byFunction(Change::frame),
                Map.of(
                        "Self", Comparator.comparingLong(Change::self),
                        "Inclusive", Comparator.comparingLong(Change::inclusive),
                        "largest", Comparator.comparingLong(function -> Math.abs(function.self()))),
                "largest"));
    }

    private void addColumns(String name, ToLongFunction<Change> before, ToLongFunction<Change> after) {
        Unit unit = comparison.unit();
        table.column(
                        name,
                        function -> unit.format(before.applyAsLong(function)) + " → "
                                + unit.format(after.applyAsLong(function)))
                .width(170)
                .styled("number", "muted");
        table.nodeColumn("Change", function -> change(after.applyAsLong(function) - before.applyAsLong(function)))
                .sortedBy(name)
                .width(100)
                .styled("number");
    }
}
