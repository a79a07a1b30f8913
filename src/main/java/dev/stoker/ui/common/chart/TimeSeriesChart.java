package dev.stoker.ui.common.chart;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.chart.Series.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** Values over time, with a legend that reads out the values under the pointer. Long series are thinned to fit. */
public final class TimeSeriesChart extends VBox {
    private static final double TOP = 8;
    private static final double BOTTOM = 18;
    private static final double GAP = 6;

    private final FlowPane legend = Nodes.styled(new FlowPane(), "legend");
    private final Label moment = Nodes.label("", "hint");
    private final Label placeholder = Nodes.label("Nothing to show yet", "hint");
    private final Group marks = new Group();
    private final Line pointer = Nodes.styled(new Line(), "pointer");
    private final Plot plot = new Plot();
    private List<Series> series = List.of();
    private Instant from = Instant.EPOCH;
    private Instant to = Instant.EPOCH;
    private DoubleFunction<String> format = TimeSeriesChart::compact;
    private ZoneId zone = ZoneId.systemDefault();
    private Scale scale = new Scale(from, to, 1, 0, 0);
    private @Nullable Double pointerX;

    public TimeSeriesChart(String title) {
        getStyleClass().add("time-chart");
        Views.addStylesheet(this, TimeSeriesChart.class, "chart.css");
        Label heading = Nodes.label(title, "strong");
        heading.setMinWidth(USE_PREF_SIZE);
        moment.setMinWidth(USE_PREF_SIZE);
        HBox.setHgrow(legend, Priority.ALWAYS);
        setVgrow(plot, Priority.ALWAYS);
        getChildren().addAll(Nodes.styled(new HBox(heading, legend), "chart-heading"), plot);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleText(title);
    }

    /** How values are written on the axis and in the legend. */
    public TimeSeriesChart format(DoubleFunction<String> format) {
        this.format = format;
        return this;
    }

    public TimeSeriesChart zone(ZoneId zone) {
        this.zone = zone;
        return this;
    }

    /** What stands in the plot while no series has a value. */
    public TimeSeriesChart placeholder(String text) {
        placeholder.setText(text);
        return this;
    }

    /** Replaces what is drawn. Points outside the two times are left out. */
    public void show(Instant from, Instant to, List<Series> all) {
        this.from = from;
        this.to = to;
        series = all.stream()
                .map(one -> new Series(
                        one.name(),
                        one.tone(),
                        one.shape(),
                        one.points().stream()
                                .filter(point -> !point.time().isBefore(from)
                                        && !point.time().isAfter(to))
                                .toList()))
                .toList();
        plot.redraw();
        readOut();
    }

    /** Such as 0.5, 12, 3.4k or 1.2M. */
    public static String compact(double value) {
        double unit = value >= 999_500 ? 1e6 : value >= 999.5 ? 1e3 : 1;
        String digits = BigDecimal.valueOf(value / unit)
                .round(new MathContext(value < 10 ? 2 : 3))
                .stripTrailingZeros()
                .toPlainString();
        return digits + (unit == 1e6 ? "M" : unit == 1e3 ? "k" : "");
    }

    private void readOut() {
        Instant time = pointerX == null ? null : scale.timeAt(pointerX);
        List<Label> keys = new ArrayList<>();
        for (Series one : series) {
            Optional<Point> point = time == null ? Optional.empty() : one.nearest(time);
            Label key = Nodes.label(
                    one.name() + point.map(at -> " " + format.apply(at.value())).orElse(""), "hint");
            key.setGraphic(Nodes.styled(
                    new Line(0, 0, 12, 0),
                    "series-line",
                    one.tone(),
                    one.shape().name().toLowerCase(Locale.ROOT)));
            keys.add(key);
        }
        legend.getChildren().setAll(keys);
        String pattern = Duration.between(from, to).toHours() >= 24 ? "d MMM HH:mm" : "HH:mm:ss";
        moment.setText(
                time == null
                        ? ""
                        : DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time.atZone(zone)));
        moment.setVisible(time != null);
        pointer.setVisible(time != null);
        plot.requestLayout();
    }

    private final class Plot extends Pane {
        private boolean stale;

        Plot() {
            setMinSize(120, 56);
            setPrefSize(320, 120);
            marks.setAutoSizeChildren(false);
            pointer.setVisible(false);
            moment.getStyleClass().add("moment");
            getChildren().addAll(marks, pointer, placeholder, moment);
            widthProperty().addListener(resized -> redraw());
            heightProperty().addListener(resized -> redraw());
            setOnMouseMoved(mouse -> point(Math.max(0, Math.min(scale.width(), mouse.getX() - marks.getLayoutX()))));
            setOnMouseExited(mouse -> point(null));
        }

        void redraw() {
            stale = true;
            requestLayout();
        }

        private void point(@Nullable Double x) {
            pointerX = x;
            readOut();
        }

        @Override
        protected void layoutChildren() {
            super.layoutChildren();
            if (stale) {
                stale = false;
                draw();
            }
            double left = marks.getLayoutX();
            placeholder.relocate(
                    left + (scale.width() - placeholder.getWidth()) / 2,
                    TOP + scale.height() / 4 - placeholder.getHeight() / 2);
            if (pointerX != null) {
                pointer.setLayoutX(snapPositionX(left + pointerX) + 0.5);
                pointer.setStartY(TOP);
                pointer.setEndY(TOP + scale.height());
                moment.relocate(
                        Math.max(0, Math.min(left + pointerX - moment.getWidth() / 2, getWidth() - moment.getWidth())),
                        getHeight() - moment.getHeight());
            }
        }

        private void draw() {
            OptionalDouble highest = series.stream()
                    .flatMap(one -> one.points().stream())
                    .filter(point -> !point.isGap())
                    .mapToDouble(Point::value)
                    .max();
            placeholder.setVisible(highest.isEmpty());
            double top = Scale.roundTop(highest.orElse(0));
            double[] levels = {0, top / 2, top};
            List<Text> values = DoubleStream.of(levels)
                    .mapToObj(level -> Nodes.styled(new Text(format.apply(level)), "axis-text"))
                    .toList();
            marks.getChildren().setAll(values);
            marks.applyCss();
            double left = Math.ceil(GAP
                    + values.stream()
                            .mapToDouble(text -> text.getLayoutBounds().getWidth())
                            .reduce(18, Math::max));
            scale = new Scale(
                    from, to, top, Math.max(1, getWidth() - left - 2), Math.max(1, getHeight() - TOP - BOTTOM));
            marks.setLayoutX(left);
            marks.setLayoutY(TOP);
            for (int at = 0; at < levels.length; at++) {
                double y = Math.floor(scale.y(levels[at])) + 0.5;
                values.get(at).setX(-GAP - values.get(at).getLayoutBounds().getWidth());
                values.get(at).setY(y + 4);
                marks.getChildren().add(Nodes.styled(new Line(0, y, scale.width(), y), "grid"));
            }
            scale.ticks(zone).forEach(this::drawTick);
            Group lines = new Group();
            series.forEach(one -> lines.getChildren().addAll(Drawing.of(one, scale)));
            lines.setClip(new Rectangle(-2, -TOP, scale.width() + 4, scale.height() + TOP + 3));
            marks.getChildren().add(lines);
            marks.applyCss();
        }

        private void drawTick(Scale.Tick tick) {
            Text text = Nodes.styled(new Text(tick.label()), "axis-text");
            marks.getChildren().add(text);
            text.applyCss();
            double half = text.getLayoutBounds().getWidth() / 2;
            text.setX(scale.x(tick.time()) - half);
            text.setY(scale.height() + BOTTOM - 3);
            text.setVisible(scale.x(tick.time()) + half <= scale.width() + 2);
        }
    }
}
