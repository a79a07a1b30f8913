package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.Highlights;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Unit;
import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/** Draws the boxes that are in view, and nothing else. */
final class Painter {
    static final double ROW = 20;
    static final double RULER = 20;

    private static final double PADDING = 5;
    private static final double LEAST_FOR_TEXT = 26;
    private static final double RULER_LABEL_ROOM = 110;
    private static final double SLICE = 6;
    private static final double FADED = 0.72;

    private final Palette palette;
    private final Lettering lettering = new Lettering();

    /**
     * What to draw.
     *
     * @param top how many pixels of rows are scrolled out of view
     * @param selected a node, or {@link CallTree#NONE}
     * @param found null when nothing is searched for
     */
    record Sight(
            Flames flames,
            Stretch stretch,
            double top,
            int selected,
            @Nullable Highlights found) {}

    private interface Slices {
        void slice(int node, double x, double width);
    }

    Painter(Palette palette) {
        this.palette = palette;
    }

    /** The ruler, with the rows beneath it. */
    void graph(GraphicsContext canvas, Sight sight, double width, double height) {
        clear(canvas, width, height);
        FlameGraph graph = sight.flames().graph();
        Stretch stretch = sight.stretch();
        Highlights found = sight.found();
        for (int row = (int) (sight.top() / ROW); row < graph.rows(); row++) {
            double y = RULER + row * ROW - Math.round(sight.top());
            if (y >= height) {
                break;
            }
            graph.visit(row, stretch.from(), stretch.to(), width, (node, x, wide, crowd) -> {
                if (crowd) {
                    slice(
                            graph,
                            stretch,
                            width,
                            node,
                            x,
                            wide,
                            (sample, left, across) -> fill(canvas, crowdColour(sight, sample), left, y, across));
                    return;
                }
                fill(canvas, colour(sight, node), x, y, wide);
                if (wide >= LEAST_FOR_TEXT) {
                    write(canvas, sight, node, Math.rint(x), y, wide);
                }
            });
            if (found != null) {
                canvas.setFill(palette.get(Ink.MATCH));
                found.visit(
                        row,
                        stretch.from(),
                        stretch.to(),
                        width,
                        (x, wide) -> canvas.fillRect(x, y + ROW - 4, wide, 3));
            }
        }
        outlineSelection(canvas, sight, width);
        ruler(canvas, sight, width);
    }

    /** The whole graph, squeezed. Of more rows than pixels, some are left out. */
    void overview(GraphicsContext canvas, Sight sight, double width, double height) {
        clear(canvas, width, height);
        FlameGraph graph = sight.flames().graph();
        Highlights found = sight.found();
        double total = Stretch.whole(graph.total()).to();
        int lines = (int) Math.min(graph.rows(), height);
        double tall = Math.min(5, height / lines);
        for (int line = 0; line < lines; line++) {
            double y = Math.floor(line * tall);
            double high = Math.floor((line + 1) * tall) - y;
            graph.visit((int) ((long) line * graph.rows() / lines), 0, total, width, (node, x, wide, crowd) -> {
                Slices draw = (sample, left, across) -> {
                    canvas.setFill(crowd ? crowdColour(sight, sample) : colour(sight, sample));
                    canvas.fillRect(Math.rint(left), y, Math.max(1, Math.rint(left + across) - Math.rint(left)), high);
                };
                if (crowd) {
                    slice(graph, Stretch.whole(graph.total()), width, node, x, wide, draw);
                } else {
                    draw.slice(node, x, wide);
                }
            });
        }
        canvas.setFill(palette.get(Ink.MATCH));
        for (int row = 0; found != null && row < graph.rows(); row++) {
            double y = Math.floor((double) row * lines / graph.rows() * tall);
            found.visit(row, 0, total, width, (x, wide) -> canvas.fillRect(x, y, wide, Math.max(2, Math.floor(tall))));
        }
    }

    /** Lines of text and the legend, for the head of an exported picture. */
    void caption(GraphicsContext canvas, List<String> lines, Flames flames, double width, double height) {
        clear(canvas, width, height);
        double y = ROW * 0.75;
        for (String line : lines) {
            canvas.setFill(palette.get(Ink.TEXT));
            canvas.fillText(lettering.fit(line, width - 2 * PADDING), PADDING, y);
            y += ROW;
        }
        double x = PADDING;
        for (Flames.Meaning meaning : flames.legend()) {
            canvas.setFill(palette.get(meaning.ink()));
            canvas.fillRect(x, y - 5, 10, 10);
            canvas.setFill(palette.get(Ink.MUTED));
            canvas.fillText(meaning.text(), x + 15, y);
            x += lettering.width(meaning.text()) + 32;
        }
    }

    /** In one piece and one colour, many narrow calls would pass for a single long one. */
    private static void slice(
            FlameGraph graph, Stretch stretch, double width, int first, double x, double wide, Slices slices) {
        int count = (int) Math.max(1, wide / SLICE);
        int node = first;
        for (int slice = 0; slice < count; slice++) {
            double left = x + slice * wide / count;
            int there = slice == 0 ? first : graph.nodeAt(graph.row(first), stretch.at(left / width));
            node = there == CallTree.NONE ? node : there;
            slices.slice(node, left, wide / count);
        }
    }

    private static void fill(GraphicsContext canvas, Color colour, double x, double y, double width) {
        canvas.setFill(colour);
        canvas.fillRect(Math.rint(x), y, Math.max(1, Math.rint(x + width) - Math.rint(x) - 1), ROW - 1);
    }

    private void clear(GraphicsContext canvas, double width, double height) {
        // Clearing the whole canvas also drops what was drawn since the last frame.
        canvas.clearRect(0, 0, width, height);
        canvas.setFill(palette.get(Ink.PAPER));
        canvas.fillRect(0, 0, width, height);
        canvas.setFont(lettering.font());
        canvas.setTextBaseline(VPos.CENTER);
    }

    private Color colour(Sight sight, int node) {
        Color colour = palette.get(Ink.NEUTRAL)
                .interpolate(
                        palette.get(sight.flames().ink(node)), sight.flames().strength(node));
        return isFaded(sight, node) ? colour.interpolate(palette.get(Ink.PAPER), FADED) : colour;
    }

    private Color crowdColour(Sight sight, int first) {
        return palette.get(sight.flames().ink(first))
                .interpolate(palette.get(Ink.PAPER), sight.found() == null ? 0.35 : FADED);
    }

    private static boolean isFaded(Sight sight, int node) {
        return sight.found() != null
                && !sight.found().has(sight.flames().graph().tree().function(node));
    }

    private void write(GraphicsContext canvas, Sight sight, int node, double x, double y, double width) {
        double room = width - 2 * PADDING;
        String name = lettering.fitName(sight.flames().name(node), room);
        canvas.setFill(palette.get(isFaded(sight, node) ? Ink.MUTED : Ink.TEXT));
        canvas.fillText(name, x + PADDING, y + ROW / 2 - 1);
        double spare = room - lettering.width(name) - 2 * PADDING;
        if (spare > LEAST_FOR_TEXT && name.equals(sight.flames().name(node))) {
            String figure = sight.flames().figure(node);
            if (lettering.width(figure) <= spare) {
                canvas.setGlobalAlpha(0.75);
                canvas.fillText(figure, x + width - PADDING - 1 - lettering.width(figure), y + ROW / 2 - 1);
                canvas.setGlobalAlpha(1);
            }
        }
    }

    private void outlineSelection(GraphicsContext canvas, Sight sight, double width) {
        if (sight.selected() != CallTree.NONE) {
            Rectangle2D box = bounds(sight, sight.selected(), width);
            canvas.setStroke(palette.get(Ink.TEXT));
            canvas.setLineWidth(2);
            canvas.strokeRect(box.getMinX() + 1, box.getMinY(), Math.max(1, box.getWidth() - 2), box.getHeight());
        }
    }

    /** Of a box that runs out of view, little more than the part that is in it. */
    static Rectangle2D bounds(Sight sight, int node, double width) {
        FlameGraph graph = sight.flames().graph();
        double scale = width / sight.stretch().length();
        double start = (graph.start(node) - sight.stretch().from()) * scale;
        double left = Math.rint(Math.max(-ROW, Math.min(width + ROW, start)));
        double right = Math.rint(Math.min(width + ROW, start + graph.width(node) * scale));
        return new Rectangle2D(
                left, RULER + graph.row(node) * ROW - Math.round(sight.top()), Math.max(1, right - left - 1), ROW - 1);
    }

    /** Counts from the left edge, because close up all the positions themselves would round to one figure. */
    private void ruler(GraphicsContext canvas, Sight sight, double width) {
        canvas.setFill(palette.get(Ink.PAPER));
        canvas.fillRect(0, 0, width, RULER);
        canvas.setFill(palette.get(Ink.MUTED));
        Stretch stretch = sight.stretch();
        Unit unit = sight.flames().unit();
        long start = Math.round(stretch.from());
        long step = stretch.step(width / RULER_LABEL_ROOM, unit == Unit.BYTES);
        for (double offset = 0; offset < stretch.length(); offset += step) {
            double x = Math.rint(offset / stretch.length() * width);
            String label = offset == 0
                    ? (start == 0 ? "0" : unit.format(start))
                    : (start == 0 ? "" : "+") + unit.format((long) offset);
            if (x + PADDING + lettering.width(label) < width) {
                canvas.fillRect(x, RULER - 13, 1, 11);
                canvas.fillText(label, x + PADDING, RULER / 2 + 1);
            }
        }
    }
}
