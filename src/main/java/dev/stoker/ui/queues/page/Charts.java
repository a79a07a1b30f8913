package dev.stoker.ui.queues.page;

import dev.stoker.queues.job.Times;
import dev.stoker.queues.watch.Moment;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.chart.Series;
import dev.stoker.ui.common.chart.Series.Point;
import dev.stoker.ui.common.chart.Series.Shape;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.common.input.Switcher;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** Depth, flow and failures over a period that the user chooses. */
final class Charts extends VBox {
    private static final int POINTS = 60;

    private final TimeSeriesChart depth = new TimeSeriesChart("Depth");
    private final TimeSeriesChart flow = new TimeSeriesChart("Jobs a minute");
    private final TimeSeriesChart failures = new TimeSeriesChart("Failures a minute");
    private List<QueueStatus> queues = List.of();
    private long period;

    Charts() {
        getStyleClass().add("stack");
        Switcher<Long> periods = new Switcher<>(List.of(900L, 3600L, Times.DAY, 7 * Times.DAY), Times::rough);
        HBox heading = Nodes.line(
                Nodes.label(
                        "Dashed lines and bars are inferred: a completed job leaves no trace. In a gap, Stoker was not watching.",
                        "hint"),
                Nodes.spacer(),
                periods);
        HBox row = Nodes.styled(new HBox(), "stat-row");
        for (TimeSeriesChart chart : List.of(depth, flow, failures)) {
            chart.placeholder("Drawn while Stoker watches").getStyleClass().add("panel");
            chart.setPrefWidth(100);
            chart.setMinHeight(170);
            HBox.setHgrow(chart, Priority.ALWAYS);
            row.getChildren().add(chart);
        }
        setVgrow(row, Priority.ALWAYS);
        setMaxHeight(360);
        getChildren().addAll(heading, row);
        periods.chosen().subscribe(seconds -> {
            period = seconds;
            show(queues);
        });
    }

    void show(List<QueueStatus> shown) {
        queues = shown;
        long now =
                shown.stream().mapToLong(status -> status.totals().now()).max().orElse(period);
        List<Moment> moments =
                Moment.of(shown.stream().map(QueueStatus::samples).toList(), now - period, period / POINTS);
        Instant from = Instant.ofEpochSecond(now - period);
        Instant to = Instant.ofEpochSecond(now);
        depth.show(from, to, List.of(new Series("Ready", "accent", Shape.AREA, points(moments, Moment::depth))));
        flow.show(
                from,
                to,
                List.of(
                        new Series("Arrived", "accent", Shape.DASHED, points(moments, Moment::arrivals)),
                        new Series("Drained", "success", Shape.DASHED, points(moments, Moment::drain))));
        long span = period / POINTS;
        failures.show(
                from,
                to,
                List.of(new Series(
                        "Failed",
                        "danger",
                        Shape.BARS,
                        moments.stream()
                                .map(moment -> new Point(
                                        Instant.ofEpochSecond(moment.time() / span * span), moment.failures()))
                                .toList())));
    }

    private static List<Point> points(List<Moment> moments, ToDoubleFunction<Moment> value) {
        List<Point> points = new ArrayList<>();
        for (Moment moment : moments) {
            Instant time = Instant.ofEpochSecond(moment.time());
            if (moment.afterGap()) {
                points.add(Point.gap(time.minusMillis(1)));
            }
            points.add(new Point(time, value.applyAsDouble(moment)));
        }
        return points;
    }
}
