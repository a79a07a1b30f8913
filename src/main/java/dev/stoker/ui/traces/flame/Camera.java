package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.Highlights;
import dev.stoker.traces.profile.CallTree;
import java.util.ArrayList;
import java.util.List;
import javafx.animation.Interpolator;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Which part of which graph is in view, and what is selected and found there. It knows no control. */
final class Camera {
    private static final Duration GLIDE = Duration.millis(160);

    private final List<Runnable> onChange = new ArrayList<>();
    private final ReadOnlyIntegerWrapper selected = new ReadOnlyIntegerWrapper(CallTree.NONE);
    private final DoubleProperty glided = new SimpleDoubleProperty(1);
    private final Timeline glide = new Timeline(
            new KeyFrame(Duration.ZERO, new KeyValue(glided, 0)),
            new KeyFrame(GLIDE, new KeyValue(glided, 1, Interpolator.EASE_OUT)));
    private Flames flames;
    private Stretch origin;
    private Stretch target;
    private double top;
    private double height;
    private @Nullable Highlights found;

    Camera(Flames flames) {
        this.flames = flames;
        target = Stretch.whole(flames.graph().total());
        origin = target;
        glided.addListener((property, before, now) -> changed());
    }

    void onChange(Runnable listener) {
        onChange.add(listener);
    }

    Painter.Sight sight() {
        Stretch now = glided.get() >= 1 ? target : origin.towards(target, glided.get());
        return new Painter.Sight(flames, now, top, selected.get(), found);
    }

    Flames flames() {
        return flames;
    }

    /** Where the view is, or will be when it has stopped gliding. */
    Stretch stretch() {
        return target;
    }

    boolean isZoomed() {
        return target.length() < flames.graph().total();
    }

    ReadOnlyIntegerProperty selected() {
        return selected.getReadOnlyProperty();
    }

    void show(Flames other) {
        selected.set(CallTree.NONE);
        flames = other;
        found = null;
        top = 0;
        look(Stretch.whole(other.graph().total()));
    }

    void mark(@Nullable Highlights highlights) {
        found = highlights;
        changed();
    }

    void look(Stretch wanted) {
        glide.stop();
        target = wanted.within(flames.graph().total());
        origin = target;
        changed();
    }

    void glideTo(Stretch wanted) {
        origin = sight().stretch();
        target = wanted.within(flames.graph().total());
        glided.set(0);
        glide.playFromStart();
    }

    void zoomBy(double factor) {
        double centre = 0.5;
        if (selected.get() != CallTree.NONE) {
            double middle = (Stretch.of(flames.graph(), selected.get()).at(0.5) - target.from()) / target.length();
            centre = middle >= 0 && middle <= 1 ? middle : centre;
        }
        glideTo(target.zoomed(factor, centre));
    }

    void zoomOut() {
        glideTo(Stretch.whole(flames.graph().total()));
    }

    /** Gives the box the whole width, and scrolls so that its callees have most of the height. */
    void zoomTo(int node) {
        select(node);
        double y = flames.graph().row(node) * Painter.ROW;
        if (y - top > height / 2) {
            scrollTo(y - 3 * Painter.ROW);
        }
        glideTo(Stretch.of(flames.graph(), node));
    }

    void select(int node) {
        selected.set(node);
        changed();
    }

    /** Selects the box, and moves as little as it takes to see it. */
    void reveal(int node, double pixels) {
        select(node);
        double y = flames.graph().row(node) * Painter.ROW;
        if (y < top || y + Painter.ROW > top + height) {
            scrollTo(y - height / 2);
        }
        Stretch box = Stretch.of(flames.graph(), node);
        if (box.length() / target.length() * pixels < Painter.ROW / 2) {
            glideTo(box.zoomed(0.125, 0.5));
        } else if (box.to() <= target.from() || box.from() >= target.to()) {
            glideTo(target.moved(box.at(0.5) - target.at(0.5)));
        }
    }

    double top() {
        return top;
    }

    double mostTop() {
        return Math.max(0, flames.graph().rows() * Painter.ROW - height);
    }

    /** The room for rows. */
    double height() {
        return height;
    }

    void resize(double rowsHeight) {
        height = rowsHeight;
        scrollTo(top);
    }

    void scrollTo(double pixels) {
        top = Math.max(0, Math.min(pixels, mostTop()));
        changed();
    }

    private void changed() {
        onChange.forEach(Runnable::run);
    }
}
