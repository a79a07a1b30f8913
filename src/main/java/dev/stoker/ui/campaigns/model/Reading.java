package dev.stoker.ui.campaigns.model;

import dev.stoker.core.Progress;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one thing again and again in the background. Of the requests that come while it is busy, the last is run. */
public final class Reading<T> {
    private final Tasks tasks;
    private final String title;
    private final Consumer<T> done;
    private final Consumer<Throwable> failed;
    private @Nullable Job job;
    private @Nullable Function<Progress, T> next;

    public Reading(Tasks tasks, String title, Consumer<T> done, Consumer<Throwable> failed) {
        this.tasks = tasks;
        this.title = title;
        this.done = done;
        this.failed = failed;
    }

    public void request(Function<Progress, T> work) {
        if (job != null) {
            next = work;
            return;
        }
        tasks.of(title, work)
                .quiet()
                .cancellable()
                .onDone(result -> ended(() -> done.accept(result)))
                .onFailure(problem -> ended(() -> failed.accept(problem)))
                .onCancel(() -> ended(() -> {}))
                .start(started -> job = started);
    }

    /** Drops the read under way, whose answer would be out of date. */
    public void stop() {
        if (job != null) {
            job.abandon();
        }
        job = null;
        next = null;
    }

    private void ended(Runnable report) {
        Function<Progress, T> waiting = next;
        job = null;
        next = null;
        if (waiting != null) {
            request(waiting);
        }
        report.run();
    }
}
