package dev.stoker.ui.common.chart;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.chart.Series.Point;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.shape.HLineTo;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.shape.VLineTo;

/** Turns a series into shapes, which the stylesheet colours. */
final class Drawing {
    private Drawing() {}

    static List<Node> of(Series series, Scale scale) {
        List<Point> points = scale.thin(series.points());
        String tone = series.tone();
        return switch (series.shape()) {
            case LINE -> List.of(Nodes.styled(line(points, scale, false), "series-line", tone));
            case DASHED -> List.of(Nodes.styled(line(points, scale, false), "series-line", "dashed", tone));
            case AREA ->
                List.of(
                        Nodes.styled(line(points, scale, true), "series-area", tone),
                        Nodes.styled(line(points, scale, false), "series-line", tone));
            case BARS -> List.of(Nodes.styled(bars(points, scale), "series-bars", tone));
            case DOTS -> List.of(Nodes.styled(dots(points, scale), "series-dots", tone));
        };
    }

    private static Path line(List<Point> points, Scale scale, boolean filled) {
        List<PathElement> steps = new ArrayList<>();
        for (int at = 0; at < points.size(); at++) {
            Point point = points.get(at);
            if (point.isGap()) {
                continue;
            }
            double x = scale.x(point.time());
            double y = scale.y(point.value());
            if (at == 0 || points.get(at - 1).isGap()) {
                steps.add(new MoveTo(x, filled ? scale.height() : y));
            }
            steps.add(new LineTo(x, y));
            if (filled && (at == points.size() - 1 || points.get(at + 1).isGap())) {
                steps.add(new LineTo(x, scale.height()));
            }
        }
        return new Path(steps);
    }

    private static Path bars(List<Point> points, Scale scale) {
        double step = 48;
        for (int at = 1; at < points.size(); at++) {
            step = Math.min(
                    step,
                    scale.x(points.get(at).time()) - scale.x(points.get(at - 1).time()));
        }
        double width = Math.max(1, step * 0.8);
        List<PathElement> steps = new ArrayList<>();
        for (Point point : points) {
            if (point.value() > 0) {
                double x = scale.x(point.time());
                steps.add(new MoveTo(x, scale.height()));
                steps.add(new VLineTo(Math.min(scale.y(point.value()), scale.height() - 1)));
                steps.add(new HLineTo(x + width));
                steps.add(new VLineTo(scale.height()));
            }
        }
        return new Path(steps);
    }

    private static Path dots(List<Point> points, Scale scale) {
        List<PathElement> steps = new ArrayList<>();
        for (Point point : points) {
            if (!point.isGap()) {
                steps.add(new MoveTo(scale.x(point.time()), scale.y(point.value())));
                steps.add(new HLineTo(scale.x(point.time()) + 0.01));
            }
        }
        return new Path(steps);
    }
}
