package dev.stoker.ui.patch.conflict;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.Side;
import dev.stoker.ui.patch.conflict.model.Transfer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javafx.scene.Group;
import javafx.scene.control.Button;
import javafx.scene.layout.Region;
import javafx.scene.shape.ClosePath;
import javafx.scene.shape.CubicCurveTo;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.Rectangle;
import org.kordamp.ikonli.feather.Feather;

/** The gap between a side and the result: a band joins each chunk to its place, and carries a button that moves it. */
final class Bands extends Region {
    private static final double BUTTON_SIZE = 19;

    private record Look(Link link, String styleClasses, boolean taken) {}

    private record Band(Path shape, Button button) {}

    private final ConflictViewModel model;
    private final Panes panes;
    private final Side side;
    private final Group shapes = new Group();
    private final Rectangle clip = new Rectangle();
    private final Map<Look, Band> bands = new HashMap<>();

    Bands(ConflictViewModel model, Panes panes, Side side) {
        this.model = model;
        this.panes = panes;
        this.side = side;
        getStyleClass().add("bands");
        setId(Wording.styleOf(side) + "-bands");
        shapes.setManaged(false);
        getChildren().add(shapes);
        setClip(clip);
    }

    void place() {
        clip.setWidth(getWidth());
        clip.setHeight(getHeight());
        Set<Look> gone = new HashSet<>(bands.keySet());
        CodePane from = panes.of(side);
        for (Link link : panes.alignment(side).links()) {
            double sideTop = from.yOf(link.lines().start());
            double sideBottom = from.yOf(link.lines().end());
            double resultTop = panes.result().yOf(link.result().start());
            double resultBottom = panes.result().yOf(link.result().end());
            if (Math.max(sideBottom, resultBottom) < 0 || Math.min(sideTop, resultTop) > getHeight()) {
                continue;
            }
            boolean taken = link.isConflict() && model.result().holds(link.conflict(), side);
            Look look = new Look(link, Marks.styleOf(model, link), taken);
            gone.remove(look);
            Band band = bands.computeIfAbsent(look, this::add);
            shape(band.shape(), sideTop, sideBottom, resultTop, resultBottom);
            double y = link.lines().isEmpty()
                    ? sideTop - BUTTON_SIZE / 2
                    : Math.min(Math.max(sideTop, 0), sideBottom - BUTTON_SIZE);
            band.button()
                    .resizeRelocate(
                            side == Side.YOURS ? 1 : getWidth() - BUTTON_SIZE - 1,
                            Math.rint(y),
                            BUTTON_SIZE,
                            BUTTON_SIZE);
        }
        for (Look look : gone) {
            Band band = requireNonNull(bands.remove(look));
            shapes.getChildren().remove(band.shape());
            getChildren().remove(band.button());
        }
    }

    private Band add(Look look) {
        Link link = look.link();
        Path shape = Nodes.styled(new Path(), ("band " + look.styleClasses()).split(" "));
        Button button = look.taken()
                ? Nodes.iconButton(
                        Feather.X, "Take " + Wording.of(side) + " out again", () -> model.remove(link.conflict(), side))
                : Nodes.iconButton(
                        side == Side.YOURS ? Feather.ARROW_RIGHT : Feather.ARROW_LEFT,
                        link.isConflict()
                                ? "Put " + Wording.of(side) + " into the result"
                                : "These lines merged without a conflict. Use " + Wording.of(side) + " instead",
                        () -> model.apply(new Transfer.Whole(link)));
        button.getStyleClass()
                .setAll(("band-button " + look.styleClasses() + (look.taken() ? " taken" : "")).split(" "));
        button.setManaged(false);
        button.setFocusTraversable(false);
        shapes.getChildren().add(link.isConflict() ? shapes.getChildren().size() : 0, shape);
        getChildren().add(link.isConflict() ? getChildren().size() : 1, button);
        return new Band(shape, button);
    }

    private void shape(Path path, double sideTop, double sideBottom, double resultTop, double resultBottom) {
        // The ends lie outside the clip, so that only the upper and lower edges show their stroke.
        double outer = side == Side.YOURS ? -1 : getWidth() + 1;
        double inner = side == Side.YOURS ? getWidth() + 1 : -1;
        double middle = getWidth() / 2;
        path.getElements()
                .setAll(
                        new MoveTo(outer, sideTop + 0.5),
                        new CubicCurveTo(middle, sideTop + 0.5, middle, resultTop + 0.5, inner, resultTop + 0.5),
                        new LineTo(inner, resultBottom - 0.5),
                        new CubicCurveTo(middle, resultBottom - 0.5, middle, sideBottom - 0.5, outer, sideBottom - 0.5),
                        new ClosePath());
    }

    @Override
    protected void layoutChildren() {
        place();
    }
}
