package dev.stoker.ui.traces.trace;

import static java.util.Objects.requireNonNull;

import dev.stoker.traces.insight.Insight;
import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.insight.SpeedscopeExport;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.perfbase.Payload;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.compare.ComparePicker;
import dev.stoker.ui.traces.flame.CostFlames;
import dev.stoker.ui.traces.flame.Flames;
import dev.stoker.ui.traces.model.Pages;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.parts.Exports;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One trace: its findings on the left, and its graph, functions or waterfall in the middle. */
public final class TracePage implements Pages.Page {
    private static final double WIDTH_FOR_THREE_COLUMNS = 1600;

    private final TracesContext context;
    private final Tasks tasks;
    private final Loaded loaded;
    private final Trace trace;
    private final SourceCode source;
    private final Parent view;
    private final Switcher<Part> parts;
    private final Map<Part, Boolean> findingsShown = new EnumMap<>(Part.class);
    private @Nullable GraphPane graph;
    private @Nullable FunctionsPane functions;
    private @Nullable WaterfallPane waterfall;
    private Runnable focus = () -> {};

    @FXML
    private HBox lead;

    @FXML
    private Label title;

    @FXML
    private Label subtitle;

    @FXML
    private HBox badges;

    @FXML
    private HBox partSlot;

    @FXML
    private Button compare;

    @FXML
    private MenuButton export;

    @FXML
    private HBox tail;

    @FXML
    private ScrollPane side;

    @FXML
    private StackPane content;

    private enum Part {
        GRAPH("Flame graph"),
        FUNCTIONS("Functions"),
        WATERFALL("Waterfall"),
        PAYLOAD("Payload");

        private final String label;

        Part(String label) {
            this.label = label;
        }
    }

    /** All that takes long to work out. A Perfbase upload has a payload, and any other trace a graph. */
    private record Loaded(
            long id,
            Trace trace,
            List<Insight> insights,
            List<Spans.Row> spans,
            @Nullable Flames flames,
            @Nullable Payload payload) {
        static Loaded read(TraceStore store, long id) {
            Trace trace = store.load(id);
            Profile profile = trace.profile();
            Upload upload = trace.upload();
            return new Loaded(
                    id,
                    trace,
                    Insights.of(trace),
                    Spans.rows(trace.spans()),
                    profile == null ? null : new CostFlames(profile, GraphPane.FIRST),
                    upload == null ? null : PerfbaseUploads.decode(upload));
        }
    }

    public static void open(TracesContext context, long id) {
        context.pages()
                .open(
                        "Opening the trace",
                        progress -> Loaded.read(context.traces().store(), id),
                        (loaded, tasks) -> new TracePage(context, tasks, loaded));
    }

    private TracePage(TracesContext context, Tasks tasks, Loaded loaded) {
        this.context = context;
        this.tasks = tasks;
        this.loaded = loaded;
        trace = loaded.trace();
        source = new SourceCode(context, tasks, trace);
        List<Part> offered = loaded.flames() == null
                ? List.of(Part.PAYLOAD)
                : loaded.spans().isEmpty()
                        ? List.of(Part.GRAPH, Part.FUNCTIONS)
                        : List.of(Part.GRAPH, Part.FUNCTIONS, Part.WATERFALL);
        parts = new Switcher<>(offered, part -> part.label);
        view = Views.load(this, "trace.fxml");
        describe();
        addControls();
        side.setContent(new FindingsColumn(trace, loaded.insights(), source, this::pointer));
        Profile profile = trace.profile();
        if (profile != null && profile.basis() == Profile.Basis.SPANS && offered.contains(Part.WATERFALL)) {
            parts.chosen().set(Part.WATERFALL);
        }
        parts.chosen().subscribe(this::showPart);
        Shortcuts keys = new Shortcuts();
        offered.forEach(part -> keys.on(
                "Alt+" + (offered.indexOf(part) + 1), () -> parts.chosen().set(part)));
        keys.after(view);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void focus() {
        // A pane's controls join the scene only when its skins are made.
        view.applyCss();
        focus.run();
    }

    private void describe() {
        title.setText(TraceLabels.oneLine(trace.action()));
        List<String> words = new ArrayList<>();
        Profile profile = trace.profile();
        if (trace.duration().isPresent()) {
            words.add(Unit.NANOSECONDS.format(trace.duration().getAsLong()));
        } else if (profile != null) {
            words.add(profile.unit().format(profile.total()));
        }
        Optional.ofNullable(trace.startedAt()).map(TraceLabels::moment).ifPresent(words::add);
        subtitle.setText(String.join("  ·  ", words));
        if (!trace.attributes().status().isEmpty() || trace.attributes().failed()) {
            badges.getChildren()
                    .add(TraceLabels.status(
                            trace.attributes().status(),
                            trace.attributes().get(Attributes.SOURCE),
                            trace.attributes().failed()));
        }
        if (trace.incomplete()) {
            badges.getChildren().add(Nodes.badge("incomplete", "warning"));
        }
    }

    private void addControls() {
        lead.getChildren()
                .addAll(
                        context.pages().backButton(),
                        Nodes.iconButton(Feather.SIDEBAR, "Show or hide the findings", () -> {
                            findingsShown.put(parts.chosen().get(), !side.isVisible());
                            Nodes.show(side, !side.isVisible());
                        }));
        partSlot.getChildren().add(parts);
        tail.getChildren()
                .add(Nodes.styled(
                        Nodes.iconButton(
                                Feather.TRASH_2,
                                "Delete this trace",
                                () -> context.delete(List.of(loaded.id()), context.pages()::back)),
                        "delete"));
        Stream.of(partSlot, compare, export).forEach(control -> Nodes.show(control, loaded.flames() != null));
        compare.setOnAction(pressed -> ComparePicker.withAnother(context, loaded.id(), trace.action()));
        Exports exports = new Exports(context, trace.action());
        export.getItems()
                .addAll(
                        Nodes.menuItem("Flame graph as PNG…", this::exportPicture),
                        Nodes.menuItem(
                                "For speedscope…",
                                () -> exports.save(
                                        ".speedscope.json", () -> file -> SpeedscopeExport.write(trace, file))));
    }

    private void exportPicture() {
        parts.chosen().set(Part.GRAPH);
        List<String> caption = new ArrayList<>(
                List.of(String.join("  ·  ", title.getText(), subtitle.getText(), graph().describeMode())
                        + (trace.incomplete() ? "  ·  incomplete" : "")));
        trace.requireProfile().basis().caveat().ifPresent(caption::add);
        new Exports(context, trace.action()).picture(graph().flames(), caption);
    }

    private void showPart(Part part) {
        Nodes.show(
                side,
                findingsShown.getOrDefault(
                        part, part != Part.FUNCTIONS || view.getLayoutBounds().getWidth() >= WIDTH_FOR_THREE_COLUMNS));
        switch (part) {
            case GRAPH -> show(graph().flames().view(), graph().flames()::focusGraph);
            case FUNCTIONS -> show(functions().view(), functions()::focus);
            case WATERFALL -> show(waterfall().view(), waterfall()::focus);
            case PAYLOAD -> {
                PayloadPane payload = new PayloadPane(requireNonNull(trace.upload()), requireNonNull(loaded.payload()));
                show(payload, payload::focus);
            }
        }
    }

    private void show(Node pane, Runnable focusPane) {
        content.getChildren().setAll(pane);
        focus = focusPane;
        focus();
    }

    private Optional<Node> pointer(Insight insight) {
        Frame place = insight.place();
        if (insight.kind() != Insight.Kind.HOT_PATH
                && trace.queries().stream().anyMatch(query -> query.name().equals(insight.code()))) {
            return Optional.of(
                    pointer("In waterfall", Part.WATERFALL, () -> waterfall().point(insight.code())));
        }
        return Optional.ofNullable(place)
                .map(function -> pointer("In graph", Part.GRAPH, () -> graph().point(function)));
    }

    private Node pointer(String text, Part part, Runnable point) {
        Hyperlink link = Nodes.link(text, () -> {
            parts.chosen().set(part);
            point.run();
        });
        link.setMinWidth(Region.USE_PREF_SIZE);
        return link;
    }

    private GraphPane graph() {
        if (graph == null) {
            graph = new GraphPane(tasks, trace, requireNonNull(loaded.flames()), source, function -> {
                parts.chosen().set(Part.FUNCTIONS);
                functions().show(function);
            });
        }
        return graph;
    }

    private FunctionsPane functions() {
        if (functions == null) {
            functions = new FunctionsPane(tasks, trace.requireProfile(), source, function -> {
                parts.chosen().set(Part.GRAPH);
                graph().focusOn(function);
            });
        }
        return functions;
    }

    private WaterfallPane waterfall() {
        if (waterfall == null) {
            waterfall = new WaterfallPane(trace, loaded.spans(), source);
        }
        return waterfall;
    }
}
