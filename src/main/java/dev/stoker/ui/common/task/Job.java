package dev.stoker.ui.common.task;

import dev.stoker.core.Progress;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** One piece of background work, as the window sees it. Its properties change on the JavaFX thread only. */
public final class Job {
    private final String title;
    private final boolean cancellable;
    private final ReadOnlyStringWrapper step = new ReadOnlyStringWrapper("");
    private final ReadOnlyDoubleWrapper fraction = new ReadOnlyDoubleWrapper(-1);
    private final ReadOnlyBooleanWrapper running = new ReadOnlyBooleanWrapper(true);
    private volatile boolean cancelled;
    private boolean abandoned;

    Job(String title, boolean cancellable) {
        this.title = title;
        this.cancellable = cancellable;
    }

    public String title() {
        return title;
    }

    public ReadOnlyStringProperty step() {
        return step.getReadOnlyProperty();
    }

    /** From 0 to 1, or -1 while the amount of work is unknown. */
    public ReadOnlyDoubleProperty fraction() {
        return fraction.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty running() {
        return running.getReadOnlyProperty();
    }

    public boolean isCancellable() {
        return cancellable;
    }

    /** Asks the work to stop at its next safe point. The thread is not interrupted, which could break a write. */
    public void cancel() {
        if (cancellable) {
            cancelled = true;
            step.set("Stopping…");
        }
    }

    /** Cancels, and drops the callbacks: for work whose answer nobody wants any more. */
    public void abandon() {
        abandoned = true;
        cancel();
    }

    boolean isAbandoned() {
        return abandoned;
    }

    boolean isCancelled() {
        return cancelled;
    }

    void end() {
        fraction.set(1);
        running.set(false);
    }

    /** Reports that come faster than the window can draw them are merged. */
    Progress progress(Executor window) {
        AtomicReference<@Nullable Report> latest = new AtomicReference<>();
        return new Progress() {
            @Override
            public void update(String text, long done, long total) {
                if (latest.getAndSet(new Report(text, total > 0 ? (double) done / total : -1)) == null) {
                    window.execute(() -> show(latest.getAndSet(null)));
                }
            }

            @Override
            public boolean isCancelled() {
                return cancelled;
            }
        };
    }

    private void show(@Nullable Report report) {
        if (report != null && !cancelled && running.get()) {
            step.set(report.step());
            fraction.set(report.fraction());
        }
    }

    private record Report(String step, double fraction) {}
}
