package dev.stoker.ui.traces.flame;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.profile.CallTree;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.canvas.Canvas;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javax.imageio.ImageIO;

/** A graph as a PNG file: the part of its width that is in view, with all its rows up to a limit. */
public final class Picture {
    private static final int WIDTH = 1800;

    /** Some graphics cards draw nothing taller than 4,096 pixels. */
    private static final int MOST_ROWS = 200;

    private final List<Image> parts;

    Picture(Painter painter, Painter.Sight seen, List<String> caption) {
        FlameGraph graph = seen.flames().graph();
        int first = graph.rows() > MOST_ROWS ? (int) (seen.top() / Painter.ROW) : 0;
        int rows = 1;
        while (rows < MOST_ROWS && first + rows < graph.rows() && hasBoxes(graph, first + rows, seen.stretch())) {
            rows++;
        }
        Canvas head = new Canvas(WIDTH, (caption.size() + 1.5) * Painter.ROW);
        painter.caption(head.getGraphicsContext2D(), caption, seen.flames(), WIDTH, head.getHeight());
        Canvas body = new Canvas(WIDTH, Painter.RULER + rows * Painter.ROW);
        Painter.Sight sight =
                new Painter.Sight(seen.flames(), seen.stretch(), first * Painter.ROW, CallTree.NONE, seen.found());
        painter.graph(body.getGraphicsContext2D(), sight, WIDTH, body.getHeight());
        parts = List.of(head.snapshot(null, null), body.snapshot(null, null));
    }

    private static boolean hasBoxes(FlameGraph graph, int row, Stretch stretch) {
        AtomicBoolean any = new AtomicBoolean();
        graph.visit(row, stretch.from(), stretch.to(), WIDTH, (node, x, width, crowd) -> any.set(true));
        return any.get();
    }

    /** Needs no JavaFX thread. */
    public void write(Path file) {
        int height = parts.stream().mapToInt(part -> (int) part.getHeight()).sum();
        int[] pixels = new int[WIDTH * height];
        int offset = 0;
        for (Image part : parts) {
            part.getPixelReader()
                    .getPixels(
                            0,
                            0,
                            WIDTH,
                            (int) part.getHeight(),
                            PixelFormat.getIntArgbInstance(),
                            pixels,
                            offset,
                            WIDTH);
            offset += WIDTH * (int) part.getHeight();
        }
        BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, WIDTH, height, pixels, 0, WIDTH);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", png);
        } catch (IOException failure) {
            throw StokerException.couldNot("draw " + file, failure);
        }
        SafeFiles.write(file, png.toByteArray());
    }
}
