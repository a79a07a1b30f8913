package dev.stoker.ui.traces.lists;

import static java.util.Objects.requireNonNull;

import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.store.ActionStats;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.chart.Series;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.traces.compare.ComparePage;
import dev.stoker.ui.traces.compare.ComparePicker;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.model.TracesModel;
import dev.stoker.ui.traces.parts.TraceTables;
import dev.stoker.ui.traces.trace.TracePage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The traces of one action under its figures and its durations over time, or all traces. */
public final class TracesPage {
    private static final double WIDTH_FOR_ALL_COLUMNS = 940;
    private static final int CHARTED_VERSIONS = 3;
    private static final List<String> VERSION_TONES = List.of("accent", "success", "warning");

    private final TracesContext context;
    private final PagedTable<TraceSummary> table;
    private final TimeSeriesChart chart =
            new TimeSeriesChart("Duration").format(nanos -> Unit.NANOSECONDS.format(Math.round(nanos)));
    private final GridPane figures = Nodes.styled(new GridPane(), "action-figures");
    private final HBox head = Nodes.styled(new HBox(figures, chart), "action-head");
    private final ToggleButton slowestFirst = Nodes.styled(new ToggleButton("Slowest first"), "chip");
    private final Button compareVersions = Nodes.button("Compare versions…", this::compareVersions);
    private final VBox view;
    private volatile TraceFilter wanted = TraceFilter.ALL;
    private boolean listed;
    private List<String> versions = List.of();

    public TracesPage(TracesContext context) {
        this.context = context;
        table = TraceTables.brief(context.tasks());
        table.column("Queries", trace -> trace.queries() == 0 ? "" : Words.number(trace.queries()))
                .fixedWidth(68)
                .styled("number");
        Stream.of(
                        table.column("Environment", TraceSummary::environment).width(110),
                        table.column("User", TraceSummary::user).width(60),
                        table.column("Format", trace -> trace.format().label())
                                .width(130)
                                .styled("muted"))
                .forEach(column -> column.control()
                        .visibleProperty()
                        .bind(table.widthProperty().greaterThan(WIDTH_FOR_ALL_COLUMNS)));
        table.allowMultipleSelection();
        table.onOpen(trace -> TracePage.open(context, trace.id()));
        table.whenEmpty(() -> FilterBar.nothingPasses(context.model()));
        addTools();
        slowestFirst.setOnAction(pressed -> list());
        chart.placeholder("These traces have no durations.");
        HBox.setHgrow(chart, Priority.ALWAYS);
        VBox.setVgrow(table, Priority.ALWAYS);
        view = new VBox(head, table);
    }

    private void addTools() {
        ObservableList<TraceSummary> selection = table.selection();
        Button open = Nodes.button(
                "View", () -> TracePage.open(context, selection.get(0).id()));
        Button compare = Nodes.button(
                "Compare the two", () -> ComparePage.ofTraces(context, selection.get(0), selection.get(1)));
        Button delete = Nodes.iconButton(
                Feather.TRASH_2,
                "Delete the selected traces",
                () -> context.delete(selection.stream().map(TraceSummary::id).toList(), () -> {}));
        Nodes.showWhen(open, Bindings.size(selection).isEqualTo(1));
        Nodes.showWhen(compare, Bindings.size(selection).isEqualTo(2));
        delete.disableProperty().bind(Bindings.isEmpty(selection));
        new Shortcuts().on("Delete", delete::fire).after(table.control());
        slowestFirst.setMinWidth(Region.USE_PREF_SIZE);
        table.tools().getChildren().addAll(slowestFirst, Nodes.spacer(), open, compare, compareVersions, delete);
    }

    /** The action is empty for all traces. */
    public Node show(TracesModel.Contents contents, String action) {
        TraceFilter filter = contents.filter().with(Field.ACTION, action);
        boolean same = listed && wanted.values().equals(filter.values());
        if (!wanted.get(Field.ACTION).equals(action)) {
            table.searchField().clear();
        }
        wanted = filter;
        listed = true;
        if (same) {
            table.refresh();
        } else {
            list();
        }
        Nodes.show(table.searchField(), action.isEmpty());
        Optional<ActionStats> stats = contents.actions().stream()
                .filter(each -> each.action().equals(action))
                .findFirst();
        List<TraceSummary> traces = contents.traces().stream()
                .filter(trace -> trace.action().equals(action))
                .toList();
        versions = traces.stream()
                .map(TraceSummary::version)
                .filter(version -> !version.isEmpty())
                .distinct()
                .toList();
        Nodes.show(compareVersions, versions.size() > 1);
        Nodes.show(head, stats.isPresent());
        stats.ifPresent(this::showFigures);
        plot(traces.stream()
                .filter(trace -> trace.unit() == Unit.NANOSECONDS && trace.cost() != null)
                .toList());
        return view;
    }

    private void list() {
        TraceStore store = context.traces().store();
        String order = slowestFirst.isSelected() ? "cost" : "";
        table.show(
                request -> store.list(wanted, request.sorted(order, true).at(request.offset())),
                table.model().request().searching(table.searchField().getText()));
    }

    private void compareVersions() {
        ComparePicker.versions(context, wanted, versions);
    }

    private void showFigures(ActionStats stats) {
        figures.getChildren().clear();
        figures.addRow(
                0,
                tile("p50", ActionStats.duration(stats.p50()), "neutral"),
                tile("p95", ActionStats.duration(stats.p95()), "neutral"),
                tile("p99", ActionStats.duration(stats.p99()), "neutral"));
        figures.addRow(
                1,
                tile("Traces", Words.number(stats.count()), "neutral"),
                tile("Errors", stats.errorRateText(), stats.errorRate() > 0 ? "danger" : "neutral"),
                tile("Trend", stats.trendText(), ActionsPage.tone(stats)));
    }

    private static Node tile(String name, String figure, String tone) {
        return new StatTile(name, tone).show(figure, "");
    }

    /** The newest versions have a colour each, so that a slow release stands out. */
    private void plot(List<TraceSummary> traces) {
        List<String> charted =
                new ArrayList<>(versions.subList(Math.max(0, versions.size() - CHARTED_VERSIONS), versions.size()));
        Collections.reverse(charted);
        Map<Series, List<Series.Point>> points = new LinkedHashMap<>();
        for (TraceSummary trace : traces) {
            int version = charted.indexOf(trace.version());
            String name =
                    trace.failed() ? "Failed" : version >= 0 ? trace.version() : charted.isEmpty() ? "Trace" : "Other";
            String tone = trace.failed()
                    ? "danger"
                    : version >= 0 ? VERSION_TONES.get(version) : charted.isEmpty() ? "accent" : "neutral";
            points.computeIfAbsent(new Series(name, tone, Series.Shape.DOTS, List.of()), added -> new ArrayList<>())
                    .add(new Series.Point(trace.at(), (double) requireNonNull(trace.cost())));
        }
        Instant first = traces.isEmpty() ? Instant.now() : traces.get(0).at();
        Instant last = traces.isEmpty() ? first : traces.get(traces.size() - 1).at();
        Duration margin = Duration.between(first, last).dividedBy(40).plusSeconds(5);
        chart.show(
                first.minus(margin),
                last.plus(margin),
                points.entrySet().stream()
                        .map(series -> new Series(
                                series.getKey().name(), series.getKey().tone(), Series.Shape.DOTS, series.getValue()))
                        .toList());
    }
}
