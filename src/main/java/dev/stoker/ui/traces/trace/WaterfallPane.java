package dev.stoker.ui.traces.trace;

import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Spans.Row;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.ListRows;
import dev.stoker.ui.common.table.SearchField;
import dev.stoker.ui.traces.flame.Ink;
import dev.stoker.ui.traces.flame.Stretch;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.geometry.Insets;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A trace's spans and queries along its time. */
final class WaterfallPane {
    private static final double INDENT = 14;
    private static final int DEEPEST_INDENT = 12;
    private static final double TRACK_SHARE = 0.42;
    private static final int MARKS = 5;

    private final List<Row> rows;
    private final Map<String, Long> runs;
    private final long start;
    private final long length;
    private final SourceCode source;
    private final SearchField search = new SearchField("Search spans and queries", text -> fill());
    private final Parent view;

    @FXML
    private HBox tools;

    @FXML
    private ToggleButton queriesOnly;

    @FXML
    private ToggleButton slowestFirst;

    @FXML
    private Label summary;

    @FXML
    private Pane ruler;

    @FXML
    private ListView<Row> spans;

    @FXML
    private ScrollPane selection;

    @FXML
    private VBox details;

    /** The rows are those of {@link Spans#rows}. */
    WaterfallPane(Trace trace, List<Row> rows, SourceCode source) {
        this.rows = rows;
        this.source = source;
        runs = trace.queries().stream().collect(Collectors.groupingBy(Span::name, Collectors.counting()));
        start = trace.spans().stream().mapToLong(Span::start).min().orElseThrow();
        length = Math.max(1, trace.duration().orElseThrow());
        view = Views.load(this, "waterfall.fxml");
        tools.getChildren().add(search);
        ListRows.draw(
                spans,
                this::row,
                row -> TraceLabels.oneLine(row.span().name()) + ", "
                        + time(row.span().duration()));
        ListRows.onOpen(spans, row -> place(row.span()).ifPresent(source::open));
        spans.getSelectionModel().selectedItemProperty().subscribe(this::showDetails);
        Stream.of(queriesOnly, slowestFirst).forEach(chip -> chip.setOnAction(pressed -> fill()));
        queriesOnly.setDisable(runs.isEmpty());
        ruler.prefWidthProperty().bind(spans.widthProperty().multiply(TRACK_SHARE));
        long step = new Stretch(0, (double) length).step(MARKS, false);
        for (long at = 0; at < length * 0.88; at += step) {
            Label mark = Nodes.label(at == 0 ? "0" : time(at), "hint", "mark");
            mark.layoutXProperty().bind(ruler.widthProperty().multiply((double) at / length));
            ruler.getChildren().add(mark);
        }
        fill();
    }

    Parent view() {
        return view;
    }

    void focus() {
        spans.requestFocus();
    }

    /** Lists the runs of this query, and selects the slowest. */
    void point(String query) {
        search.setText(query.replace('\n', ' '));
        fill();
        spans.getItems().stream()
                .max(Comparator.comparingLong(row -> row.span().duration()))
                .ifPresent(slowest -> {
                    spans.getSelectionModel().select(slowest);
                    // The details have just taken some of the list's height.
                    view.applyCss();
                    view.getScene().getRoot().layout();
                    spans.scrollTo(Math.max(0, spans.getSelectionModel().getSelectedIndex() - 5));
                });
    }

    private void fill() {
        String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
        Stream<Row> passing = rows.stream()
                .filter(row -> row.span().query() || !queriesOnly.isSelected())
                .filter(row -> row.span()
                        .name()
                        .replace('\n', ' ')
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted));
        List<Row> shown = (slowestFirst.isSelected()
                        ? passing.sorted(
                                Comparator.comparingLong(row -> -row.span().duration()))
                        : passing)
                .toList();
        if (!shown.equals(spans.getItems())) {
            spans.getItems().setAll(shown);
            spans.scrollTo(0);
        }
        LongSummaryStatistics queries = shown.stream()
                .map(Row::span)
                .filter(Span::query)
                .mapToLong(Span::duration)
                .summaryStatistics();
        summary.setText(
                queries.getCount() == 0
                        ? Words.count(shown.size(), "span")
                        : Words.number(queries.getCount())
                                + (queries.getCount() == 1 ? " query · " : " queries · ")
                                + share(queries.getSum()));
    }

    private Region row(Row row) {
        Span span = row.span();
        boolean failed = span.attributes().containsKey(Span.ERROR);
        Label name = Nodes.label(TraceLabels.oneLine(span.name()), span.query() ? "mono" : "span-name");
        boolean nested = spans.getItems().size() == rows.size() && !slowestFirst.isSelected();
        HBox.setMargin(name, new Insets(0, 0, 0, nested ? Math.min(row.depth(), DEEPEST_INDENT) * INDENT : 0));
        HBox line = Nodes.line(name);
        long times = span.query() ? runs.getOrDefault(span.name(), 1L) : 1;
        if (times > 1) {
            line.getChildren()
                    .add(Nodes.badge("×" + Words.number(times), times >= Insights.REPEATS ? "warning" : "neutral"));
        }
        if (failed) {
            line.getChildren().add(Nodes.badge("error", "danger"));
        }
        Ink ink = failed ? Ink.SLOWER : span.query() ? Ink.DATABASE : Ink.FRAMEWORK;
        Region bar = Nodes.styled(new Region(), "span-bar", ink.styleClass());
        Pane track = Nodes.styled(new Pane(bar), "span-track");
        track.prefWidthProperty().bind(ruler.prefWidthProperty());
        track.setMinWidth(Region.USE_PREF_SIZE);
        bar.layoutXProperty()
                .bind(ruler.prefWidthProperty().subtract(2).multiply((double) (span.start() - start) / length));
        bar.prefWidthProperty().bind(ruler.prefWidthProperty().multiply((double) span.duration() / length));
        line.getChildren().addAll(Nodes.spacer(), Nodes.label(time(span.duration()), "span-time"), track);
        // Rows keep one width with or without a scroll bar, so that the bars stay under the ruler.
        line.maxWidthProperty().bind(spans.widthProperty().subtract(40));
        line.prefWidthProperty().bind(line.maxWidthProperty());
        return line;
    }

    private void showDetails(@Nullable Row row) {
        Nodes.show(selection, row != null);
        if (row == null) {
            return;
        }
        Span span = row.span();
        HBox line = Nodes.line(Nodes.label(
                "Starts at " + time(span.start() - start) + "  ·  takes " + share(span.duration()), "hint"));
        place(span)
                .ifPresent(place ->
                        line.getChildren().add(Nodes.link(TraceLabels.place(place), () -> source.open(place))));
        line.getChildren()
                .addAll(
                        Nodes.spacer(),
                        Nodes.iconButton(Feather.COPY, "Copy the text", () -> Nodes.copyToClipboard(span.name())));
        details.getChildren()
                .setAll(line, Nodes.paragraph(Words.cut(span.name(), 4_000), span.query() ? "mono" : "strong"));
        span.attributes()
                .forEach((name, value) ->
                        details.getChildren().add(Nodes.paragraph(name + ": " + TraceLabels.oneLine(value), "hint")));
    }

    private static Optional<Frame> place(Span span) {
        return span.file().isEmpty() ? Optional.empty() : Optional.of(new Frame(span.name(), span.file(), span.line()));
    }

    private String share(long nanos) {
        return time(nanos) + " (" + Unit.percent(nanos, length) + ")";
    }

    private static String time(long nanos) {
        return Unit.NANOSECONDS.format(nanos);
    }
}
