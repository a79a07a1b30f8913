package dev.stoker.ui.patch.conflict.model;

import dev.stoker.ui.code.Position;
import java.util.ArrayDeque;
import java.util.Deque;

/** One undo history for drops, buttons and typing. */
public final class History {
    private static final int MOST_STEPS = 1_000;

    /** A result, and where the caret belongs when it comes back. */
    public record State(ResultText result, Position caret) {}

    private record UpgradeStep(State before, State after) {}

    private final Deque<UpgradeStep> done = new ArrayDeque<>();
    private final Deque<UpgradeStep> undone = new ArrayDeque<>();
    private boolean inRun;

    /** Keystrokes that carry on where the last one ended are undone together. */
    public void add(State before, State after, boolean keystroke) {
        boolean carriesOn = keystroke && inRun && done.element().after().caret().equals(before.caret());
        done.push(new UpgradeStep(carriesOn ? done.pop().before() : before, after));
        if (done.size() > MOST_STEPS) {
            done.removeLast();
        }
        undone.clear();
        inRun = keystroke;
    }

    public boolean canUndo() {
        return !done.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    public State undo() {
        inRun = false;
        undone.push(done.pop());
        return undone.element().before();
    }

    public State redo() {
        done.push(undone.pop());
        return done.element().after();
    }
}
