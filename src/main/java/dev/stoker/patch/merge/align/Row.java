package dev.stoker.patch.merge.align;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.merge.outline.Unit;
import org.jspecify.annotations.Nullable;

/** One unit as each of the three versions has it. At least one of the project and the framework does. */
public final class Row {
    /** The index in the base; negative for a unit that was added. */
    final int position;

    private final @Nullable Unit base;
    private @Nullable Unit ours;
    private @Nullable Unit theirs;

    Row(int position, @Nullable Unit base) {
        this.position = position;
        this.base = base;
    }

    public @Nullable Unit base() {
        return base;
    }

    public @Nullable Unit ours() {
        return ours;
    }

    public @Nullable Unit theirs() {
        return theirs;
    }

    /** The project's version, or else the framework's. */
    public Unit unit() {
        return requireNonNull(ours == null ? theirs : ours);
    }

    public boolean isShared() {
        return ours != null && theirs != null;
    }

    public boolean isAddedByThem() {
        return base == null && ours == null;
    }

    public boolean isRemovedByUs() {
        return base != null && ours == null;
    }

    public boolean isRemovedByThem() {
        return base != null && theirs == null;
    }

    public boolean isChangedByUs() {
        return differ(base, ours);
    }

    public boolean isChangedByThem() {
        return differ(base, theirs);
    }

    void setOurs(@Nullable Unit unit) {
        ours = unit;
    }

    void setTheirs(@Nullable Unit unit) {
        theirs = unit;
    }

    private static boolean differ(@Nullable Unit first, @Nullable Unit second) {
        if (first == null || second == null) {
            return first != null || second != null;
        }
        return !first.meaning().equals(second.meaning());
    }
}
