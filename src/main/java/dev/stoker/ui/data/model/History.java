package dev.stoker.ui.data.model;

import java.util.ArrayDeque;
import java.util.Deque;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The places that were visited, for back and forward. */
public final class History<T> {
    private final Deque<T> back = new ArrayDeque<>();
    private final Deque<T> forward = new ArrayDeque<>();
    private final ReadOnlyObjectWrapper<@Nullable T> current = new ReadOnlyObjectWrapper<>();

    /** Null when nothing is open. */
    public ReadOnlyObjectProperty<@Nullable T> current() {
        return current.getReadOnlyProperty();
    }

    public void visit(T place) {
        if (!place.equals(current.get())) {
            forward.clear();
            leave(back, place);
        }
    }

    /** Back leads to it again. */
    public void close() {
        leave(back, null);
    }

    public void clear() {
        back.clear();
        forward.clear();
        current.set(null);
    }

    public boolean hasBack() {
        return !back.isEmpty();
    }

    public boolean hasForward() {
        return !forward.isEmpty();
    }

    public void back() {
        if (hasBack()) {
            leave(forward, back.pop());
        }
    }

    public void forward() {
        if (hasForward()) {
            leave(back, forward.pop());
        }
    }

    private void leave(Deque<T> remembered, @Nullable T next) {
        if (current.get() != null) {
            remembered.push(current.get());
        }
        current.set(next);
    }
}
