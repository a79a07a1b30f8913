package dev.stoker.ui.queues.model;

import dev.stoker.core.StokerException;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.queues.watch.SourceWatch;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.function.Consumer;

/** Looks at one back end in the background, one look at a time, so that a slow server holds up no other. */
final class Watcher {
    /** Counting a large table takes its time: the server is asked for a fifth of the time at most. */
    private static final int REST_FACTOR = 4;

    private final SourceWatch watch;
    private final Tasks tasks;
    private final Runnable onChange;
    private final Consumer<String> warn;
    private SourceState state;
    private boolean looking;
    private boolean lookAgain;
    private boolean counting;
    private volatile long restUntil = System.nanoTime();

    Watcher(SourceWatch watch, Tasks tasks, Runnable onChange, Consumer<String> warn) {
        this.watch = watch;
        this.tasks = tasks.scope();
        this.onChange = onChange;
        this.warn = warn;
        state = new SourceState(watch.source(), List.of(), null, false);
    }

    SourceState state() {
        return state;
    }

    void poll() {
        if (!looking && state.mayRecover() && System.nanoTime() - restUntil >= 0) {
            look();
        }
    }

    void rediscover() {
        watch.discoverAgainIfQuick();
        look();
    }

    void changed(String queue) {
        watch.changed(queue);
        look();
    }

    void stop() {
        tasks.close();
    }

    /** Off the JavaFX thread. */
    void saveHistory() {
        watch.save();
    }

    private void look() {
        if (looking) {
            lookAgain = true;
            return;
        }
        looking = true;
        SourceState before = state;
        tasks.of("Looking at the queues", progress -> {
                    try {
                        List<QueueStatus> queues = watch.look(progress);
                        restUntil = System.nanoTime() + REST_FACTOR * watch.lookNanos();
                        return new SourceState(watch.source(), queues, null, true);
                    } catch (StokerException failure) {
                        // Not thrown, which would fill the log for as long as the server is away.
                        return failed(before, failure);
                    }
                })
                .quiet()
                .cancellable()
                .onDone(this::arrived)
                .onFailure(failure -> arrived(failed(before, failure)))
                .onCancel(() -> arrived(failed(
                        before, new StokerException("Connecting was cancelled.", "Try again when you are ready."))))
                .start();
    }

    private static SourceState failed(SourceState before, Throwable failure) {
        return new SourceState(before.source(), before.queues(), failure, true);
    }

    private void arrived(SourceState next) {
        if (next.failure() != null && state.looked() && state.failure() == null) {
            warn.accept(Problem.of(next.failure()).cause());
        }
        next.live().forEach(queue -> queue.newAlerts().forEach(alert -> warn.accept(alert.message())));
        state = next;
        looking = false;
        onChange.run();
        if (lookAgain) {
            lookAgain = false;
            look();
        } else if (next.failure() == null && !counting && watch.needsCounting()) {
            count();
        }
    }

    /** A failure is left to the next look, which meets it too. */
    private void count() {
        counting = true;
        tasks.doing("Counting jobs", watch::count)
                .quiet()
                .cancellable()
                .onDone(done -> {
                    counting = false;
                    poll();
                })
                .onFailure(failure -> counting = false)
                .start();
    }
}
