package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;

/** The boxes of a graph, with the mouse and keys that move about in it. */
final class FlameCanvas extends Region {
    private static final double ZOOM_PER_WHEEL_PIXEL = 0.008;
    private static final double CARD_OFFSET = 16;

    private final Camera camera;
    private final Painter painter;
    private final Canvas canvas = new Canvas();
    private final Region hovered = Nodes.styled(new Region(), "flame-hover");
    private final Label cardName = Nodes.label("", "strong");
    private final Label cardFigures = Nodes.label("");
    private final Label cardPlace = Nodes.label("", "hint");
    private final VBox card = Nodes.styled(new VBox(cardName, cardFigures, cardPlace), "flame-card");
    private Point2D grip = Point2D.ZERO;

    FlameCanvas(Camera camera, Painter painter) {
        this.camera = camera;
        this.painter = painter;
        getStyleClass().add("flame-canvas");
        setAccessibleText("Flame graph. The arrow keys select a call, and Enter zooms to it.");
        setFocusTraversable(true);
        setMinSize(0, 0);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        for (Node part : List.of(canvas, hovered, card)) {
            part.setManaged(false);
            part.setMouseTransparent(true);
            getChildren().add(part);
        }
        cardName.setWrapText(true);
        cardPlace.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Nodes.showWhen(cardPlace, cardPlace.textProperty().isNotEmpty());
        hideCard();
        camera.onChange(this::draw);
        followMouse();
        setOnKeyPressed(this::keyPressed);
    }

    @Override
    protected void layoutChildren() {
        if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            camera.resize(getHeight() - Painter.RULER);
        }
    }

    void draw() {
        hideCard();
        if (canvas.getWidth() > 0) {
            painter.graph(canvas.getGraphicsContext2D(), camera.sight(), canvas.getWidth(), canvas.getHeight());
        }
    }

    private void followMouse() {
        setOnMouseMoved(this::showCard);
        setOnMouseExited(left -> hideCard());
        setOnMousePressed(press -> {
            requestFocus();
            grip = new Point2D(press.getX(), press.getY());
        });
        setOnMouseDragged(drag -> {
            if (!drag.isStillSincePress()) {
                pan(drag.getX() - grip.getX(), drag.getY() - grip.getY());
                grip = new Point2D(drag.getX(), drag.getY());
            }
        });
        setOnMouseClicked(click -> {
            int node = nodeAt(click);
            if (!click.isStillSincePress()) {
                return;
            } else if (click.getClickCount() < 2) {
                camera.select(node);
            } else if (node == CallTree.NONE) {
                camera.zoomOut();
            } else {
                camera.zoomTo(node);
            }
        });
        setOnScroll(wheel -> {
            if (wheel.isShortcutDown()) {
                zoomAt(Math.exp(wheel.getDeltaY() * ZOOM_PER_WHEEL_PIXEL), wheel.getX());
            } else {
                pan(wheel.getDeltaX(), wheel.getDeltaY());
            }
            wheel.consume();
        });
        setOnZoom(pinch -> zoomAt(pinch.getZoomFactor(), pinch.getX()));
    }

    private void zoomAt(double factor, double x) {
        camera.look(camera.stretch().zoomed(factor, x / getWidth()));
    }

    private void pan(double right, double down) {
        if (right != 0) {
            camera.look(camera.stretch()
                    .moved(-right / getWidth() * camera.stretch().length()));
        }
        if (down != 0) {
            camera.scrollTo(camera.top() - down);
        }
    }

    private int nodeAt(MouseEvent mouse) {
        if (mouse.getY() < Painter.RULER) {
            return CallTree.NONE;
        }
        int row = (int) ((mouse.getY() - Painter.RULER + camera.top()) / Painter.ROW);
        return camera.flames().graph().nodeAt(row, camera.sight().stretch().at(mouse.getX() / getWidth()));
    }

    private void showCard(MouseEvent mouse) {
        int node = nodeAt(mouse);
        if (node == CallTree.NONE) {
            hideCard();
            return;
        }
        Flames flames = camera.flames();
        cardName.setText(flames.frame(node).map(Frame::name).orElse(flames.name(node)));
        cardFigures.setText(flames.describe(node));
        cardPlace.setText(flames.frame(node).map(Frame::where).orElse(""));
        double width = Math.ceil(Math.min(card.prefWidth(-1), getWidth() * 0.6));
        double height = Math.min(card.prefHeight(width), getHeight() / 2);
        boolean below = mouse.getY() + CARD_OFFSET + height <= getHeight();
        card.resizeRelocate(
                Math.rint(Math.min(mouse.getX() + CARD_OFFSET, getWidth() - width - 2)),
                Math.rint(below ? mouse.getY() + CARD_OFFSET : mouse.getY() - CARD_OFFSET - height),
                width,
                height);
        Rectangle2D box = Painter.bounds(camera.sight(), node, getWidth());
        hovered.resizeRelocate(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        card.setVisible(true);
        hovered.setVisible(true);
    }

    private void hideCard() {
        card.setVisible(false);
        hovered.setVisible(false);
    }

    private void keyPressed(KeyEvent key) {
        if (key.isAltDown() || key.isShortcutDown()) {
            return;
        }
        FlameGraph graph = camera.flames().graph();
        int node = Math.max(CallTree.ROOT, camera.selected().get());
        switch (key.getCode()) {
            case UP -> camera.reveal(Math.max(CallTree.ROOT, graph.tree().parent(node)), getWidth());
            case DOWN -> camera.reveal(graph.widestChild(node), getWidth());
            case LEFT -> camera.reveal(graph.neighbour(node, -1), getWidth());
            case RIGHT -> camera.reveal(graph.neighbour(node, 1), getWidth());
            case PAGE_UP -> camera.scrollTo(camera.top() - camera.height());
            case PAGE_DOWN -> camera.scrollTo(camera.top() + camera.height());
            case ENTER -> camera.zoomTo(node);
            case PLUS, ADD, EQUALS -> camera.zoomBy(2);
            case MINUS, SUBTRACT -> camera.zoomBy(0.5);
            case DIGIT0, NUMPAD0, HOME -> camera.zoomOut();
            case ESCAPE -> {
                camera.select(CallTree.NONE);
                camera.zoomOut();
            }
            default -> {
                return;
            }
        }
        key.consume();
    }
}
