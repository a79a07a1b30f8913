package dev.stoker.ui.patch.conflict.model;

import dev.stoker.patch.merge.Fault;
import dev.stoker.patch.merge.ResultCheck;
import dev.stoker.patch.merge.Sides;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the faults of the newest text. One check runs at a time, and texts typed meanwhile skip to the last. */
final class FaultWatch {
    private static final Logger LOG = LoggerFactory.getLogger(FaultWatch.class);

    private final Sides sides;
    private final Tasks tasks;
    private final ObjectProperty<List<Fault>> faults = new SimpleObjectProperty<>(List.of());
    private @Nullable String wanted;
    private @Nullable Runnable waiting;
    private boolean running;

    FaultWatch(Sides sides, Tasks tasks) {
        this.sides = sides;
        this.tasks = tasks;
    }

    ReadOnlyObjectProperty<List<Fault>> faults() {
        return faults;
    }

    /** Null while conflicts are open: a file with holes in it would show faults that are not the user's. */
    void watch(@Nullable String text) {
        wanted = text;
        waiting = null;
        if (text == null) {
            faults.set(List.of());
        } else if (!running) {
            start(text);
        }
    }

    /** Runs the action if the user has seen all there is to see: the check is over, or ends without a fault. */
    void onceChecked(Runnable action) {
        if (running) {
            waiting = action;
        } else {
            action.run();
        }
    }

    private void start(String text) {
        running = true;
        tasks.of("Checking " + sides.path(), progress -> ResultCheck.faults(sides, text))
                .quiet()
                .onDone(found -> finish(text, found))
                .onFailure(failure -> {
                    LOG.warn("Could not check {}", sides.path(), failure);
                    finish(text, List.of(new Fault(1, "Stoker could not check this file; the log says why")));
                })
                .start();
    }

    private void finish(String text, List<Fault> found) {
        running = false;
        if (text.equals(wanted)) {
            faults.set(found);
            Runnable action = waiting;
            waiting = null;
            if (action != null && found.isEmpty()) {
                action.run();
            }
        } else if (wanted != null) {
            start(wanted);
        }
    }
}
