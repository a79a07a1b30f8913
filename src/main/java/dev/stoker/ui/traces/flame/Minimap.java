package dev.stoker.ui.traces.flame;

import dev.stoker.ui.common.Nodes;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The whole graph in small. Dragging across it picks a part to view, and dragging that part moves it. */
final class Minimap extends Region {
    private static final double LEAST_FRAME = 6;

    private final Camera camera;
    private final Painter painter;
    private final Canvas canvas = new Canvas();
    private final Region shadeLeft = Nodes.styled(new Region(), "minimap-shade");
    private final Region shadeRight = Nodes.styled(new Region(), "minimap-shade");
    private final Region frame = Nodes.styled(new Region(), "minimap-frame");
    private double pressedAt;
    private @Nullable Stretch held;

    Minimap(Camera camera, Painter painter) {
        this.camera = camera;
        this.painter = painter;
        getStyleClass().add("minimap");
        setAccessibleText("Overview of the flame graph");
        for (Node part : List.of(canvas, shadeLeft, shadeRight, frame)) {
            part.setManaged(false);
            getChildren().add(part);
        }
        camera.onChange(this::placeFrame);
        setOnMousePressed(press -> {
            pressedAt = position(press);
            held = frame.isVisible() && frame.getBoundsInParent().contains(press.getX(), press.getY())
                    ? camera.stretch()
                    : null;
        });
        setOnMouseDragged(drag -> {
            double now = position(drag);
            if (held != null) {
                camera.look(held.moved(now - pressedAt));
            } else if (!drag.isStillSincePress()) {
                camera.look(new Stretch(Math.min(now, pressedAt), Math.max(now, pressedAt)));
            }
        });
        setOnMouseClicked(click -> {
            if (click.getClickCount() == 2) {
                camera.zoomOut();
            } else if (click.isStillSincePress()) {
                camera.glideTo(camera.stretch()
                        .moved(position(click) - camera.stretch().at(0.5)));
            }
        });
    }

    @Override
    protected void layoutChildren() {
        if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            draw();
        }
    }

    /** Needed only for another graph, search, size or theme. */
    void draw() {
        if (canvas.getWidth() > 0 && canvas.getHeight() >= 1) {
            painter.overview(canvas.getGraphicsContext2D(), camera.sight(), canvas.getWidth(), canvas.getHeight());
            placeFrame();
        }
    }

    private double position(MouseEvent mouse) {
        return whole().at(Math.max(0, Math.min(1, mouse.getX() / getWidth())));
    }

    private Stretch whole() {
        return Stretch.whole(camera.flames().graph().total());
    }

    private void placeFrame() {
        Stretch stretch = camera.sight().stretch();
        double scale = getWidth() / whole().length();
        double wide = Math.rint(Math.max(LEAST_FRAME, stretch.length() * scale));
        double left = Math.rint(Math.min(stretch.from() * scale, getWidth() - wide));
        shadeLeft.resizeRelocate(0, 0, left, getHeight());
        frame.resizeRelocate(left, 0, wide, getHeight());
        shadeRight.resizeRelocate(left + wide, 0, getWidth() - left - wide, getHeight());
        frame.setVisible(camera.isZoomed());
    }
}
