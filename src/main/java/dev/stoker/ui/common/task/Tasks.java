package dev.stoker.ui.common.task;

import dev.stoker.core.Progress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs work off the JavaFX thread and brings its result back to it:
 * {@code tasks.of("Reading", progress -> read(progress)).cancellable().onDone(this::show).start()}.
 */
public final class Tasks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);

    private final Executor background;
    private final Executor window;
    private final Consumer<Throwable> errors;
    private final ObservableList<Job> shown;
    private final Set<Job> own = new HashSet<>();

    /** Failures that a task does not handle itself go to {@code errors}. */
    public Tasks(Executor background, Executor window, Consumer<Throwable> errors) {
        this(background, window, errors, FXCollections.observableArrayList());
    }

    private Tasks(Executor background, Executor window, Consumer<Throwable> errors, ObservableList<Job> shown) {
        this.background = background;
        this.window = window;
        this.errors = errors;
        this.shown = shown;
    }

    /** The twin for tests of view models: work and callbacks have run when {@code start} returns. */
    public static Tasks sameThread(Consumer<Throwable> errors) {
        return new Tasks(Runnable::run, Runnable::run, errors);
    }

    /** Shares the threads and the status bar, and can be closed on its own. */
    public Tasks scope() {
        return new Tasks(background, window, errors, shown);
    }

    /** A scope whose tasks run one at a time, in the order they were started. */
    public Tasks inOrder() {
        return new Tasks(new InOrder(background), window, errors, shown);
    }

    /** The title says what is going on, such as "Planning the upgrade". */
    public <T> Task<T> of(String title, Function<Progress, T> work) {
        return new Task<>(title, work);
    }

    /** For work with no result. */
    public Task<Boolean> doing(String title, Consumer<Progress> work) {
        return of(title, progress -> {
            work.accept(progress);
            return true;
        });
    }

    /** The running jobs of every scope, except the quiet ones. */
    public ObservableList<Job> running() {
        return shown;
    }

    /** Abandons this scope's jobs. Those that cannot be cancelled run to their end, and a failure is still shown. */
    @Override
    public void close() {
        List.copyOf(own).forEach(Job::abandon);
    }

    /** Work that has not started yet. Exactly one of its three callbacks runs, on the JavaFX thread. */
    public final class Task<T> {
        private final String title;
        private final Function<Progress, T> work;
        private Consumer<T> done = result -> {};
        private Consumer<Throwable> failed = errors;
        private Runnable cancelled = () -> {};
        private boolean cancellable;
        private boolean quiet;

        private Task(String title, Function<Progress, T> work) {
            this.title = title;
            this.work = work;
        }

        /** The work heeds {@link Progress#isCancelled()}. If it completes all the same, it counts as done. */
        public Task<T> cancellable() {
            cancellable = true;
            return this;
        }

        /** Keeps routine work, such as polling, out of the status bar. */
        public Task<T> quiet() {
            quiet = true;
            return this;
        }

        public Task<T> onDone(Consumer<T> callback) {
            done = callback;
            return this;
        }

        /** Replaces the error dialog. The failure is logged either way. */
        public Task<T> onFailure(Consumer<Throwable> callback) {
            failed = callback;
            return this;
        }

        public Task<T> onCancel(Runnable callback) {
            cancelled = callback;
            return this;
        }

        public Job start() {
            return start(job -> {});
        }

        /** Hands over the job before the work begins, which is the moment to show a busy state. */
        public Job start(Consumer<Job> starting) {
            Job job = new Job(title, cancellable);
            own.add(job);
            if (!quiet) {
                shown.add(job);
            }
            starting.accept(job);
            background.execute(() -> run(job));
            return job;
        }

        private void run(Job job) {
            try {
                Progress progress = job.progress(window);
                progress.stopIfCancelled();
                T result = work.apply(progress);
                end(job, () -> done.accept(result), () -> {});
            } catch (CancellationException stopped) {
                end(job, cancelled, () -> {});
            } catch (RuntimeException | Error failure) {
                LOG.warn("{} failed", title, failure);
                end(job, () -> failed.accept(failure), () -> {
                    if (!job.isCancelled() && !quiet) {
                        errors.accept(failure);
                    }
                });
            }
        }

        private void end(Job job, Runnable callback, Runnable ifAbandoned) {
            window.execute(() -> {
                own.remove(job);
                shown.remove(job);
                job.end();
                (job.isAbandoned() ? ifAbandoned : callback).run();
            });
        }
    }
}
