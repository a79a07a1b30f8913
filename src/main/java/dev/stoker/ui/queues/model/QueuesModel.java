package dev.stoker.ui.queues.model;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.queues.DemoTraffic;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Cause;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.queues.watch.SourceWatch;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What the Queues tab knows and has chosen. It knows no control, and no clock: the tab calls {@link #poll()}. */
public final class QueuesModel {
    public enum Section {
        JOBS,
        FAILURES,
        ACTIVITY
    }

    /**
     * What the middle of the tab shows.
     *
     * @param queue null for all queues
     * @param state null for jobs in any state
     * @param cause narrows the jobs to one group of failures
     */
    public record Place(
            @Nullable QueueRef queue,
            Section section,
            @Nullable JobState state,
            @Nullable Cause cause) {
        public static final Place ALL = new Place(null, Section.JOBS, null, null);

        public static Place jobs(QueueRef queue, @Nullable JobState state) {
            return new Place(queue, Section.JOBS, state, null);
        }

        public Place in(Section other) {
            return new Place(queue, other, cause == null ? state : JobState.FAILED, null);
        }
    }

    private record Opened(Queues queues, List<SourceWatch> watches, Optional<DemoTraffic> traffic) {}

    private final StokerHome home;
    private final Tasks tasks;
    private final Tasks opening;
    private final Consumer<String> warn;
    private final ObjectProperty<Place> place = new SimpleObjectProperty<>(Place.ALL);
    private final List<Runnable> listeners = new ArrayList<>();
    private final List<Runnable> waiting = new ArrayList<>();
    private List<Watcher> watchers = List.of();
    private @Nullable Session session;
    private @Nullable Queues queues;
    private @Nullable Throwable failure;
    private @Nullable DemoTraffic traffic;
    private long changes;

    public QueuesModel(StokerHome home, Tasks tasks, Consumer<String> warn) {
        this.home = home;
        this.tasks = tasks;
        this.opening = tasks.inOrder();
        this.warn = warn;
        place.addListener((property, before, now) -> publish());
    }

    /** The listener runs after every look and every move. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public ObjectProperty<Place> place() {
        return place;
    }

    /** Null until the settings are read. */
    public @Nullable Queues queues() {
        return queues;
    }

    /** Why the settings could not be read. */
    public @Nullable Throwable failure() {
        return failure;
    }

    public List<SourceState> sources() {
        return watchers.stream().map(Watcher::state).toList();
    }

    /** The queues of the back ends that answer. */
    public List<QueueStatus> live() {
        return sources().stream().flatMap(source -> source.live().stream()).toList();
    }

    public Optional<QueueStatus> status(@Nullable QueueRef queue) {
        return live().stream()
                .filter(status -> QueueRef.of(status.queue()).equals(queue))
                .findFirst();
    }

    public Optional<QueueStatus> selected() {
        return status(place.get().queue());
    }

    public boolean hasDemoTraffic() {
        return traffic != null && traffic.isRunning();
    }

    /** Grows with each change that Stoker has made to a queue. */
    public long changes() {
        return changes;
    }

    /** Forgets the environment before. Nothing is read until {@link #reload()}. */
    public void use(@Nullable Session next, @Nullable Throwable unusable) {
        opening.close();
        stopWatching();
        session = next;
        failure = unusable;
        publish();
    }

    /** Reads the settings again if they have changed, and looks for new queues. */
    public void reload() {
        reload(() -> {});
    }

    /** The action runs once the back ends have been looked at with the new settings. */
    public void reload(Runnable then) {
        Session current = session;
        Queues known = queues;
        List<Watcher> before = watchers;
        if (current == null) {
            return;
        }
        opening.of(
                        "Reading the queues' settings",
                        progress -> known != null && known.isCurrent()
                                ? Optional.<Opened>empty()
                                : Optional.of(open(current, before)))
                .quiet()
                .onDone(opened -> {
                    opened.ifPresent(this::watch);
                    watchers.forEach(Watcher::rediscover);
                    whenLooked(then);
                })
                .onFailure(problem -> use(current, problem))
                .start();
    }

    public void poll() {
        watchers.forEach(Watcher::poll);
    }

    /** Stoker itself has changed this queue. */
    public void changed(JobQueue queue) {
        changes++;
        watchers.stream()
                .filter(watcher ->
                        watcher.state().source().id().equals(queue.source().id()))
                .forEach(watcher -> watcher.changed(queue.name()));
        publish();
    }

    /** Runs the action once every back end has answered or failed. */
    public void whenLooked(Runnable action) {
        waiting.add(action);
        publish();
    }

    public void close() {
        listeners.clear();
        waiting.clear();
        use(null, null);
    }

    private Opened open(Session in, List<Watcher> before) {
        before.forEach(Watcher::saveHistory);
        Queues opened = Queues.open(in, home);
        return new Opened(
                opened,
                opened.sources().stream()
                        .map(source -> new SourceWatch(opened, source))
                        .toList(),
                DemoTraffic.of(in, opened));
    }

    private void watch(Opened opened) {
        stopWatching();
        queues = opened.queues();
        failure = null;
        watchers = opened.watches().stream()
                .map(watch -> new Watcher(watch, tasks, this::publish, warn))
                .toList();
        traffic = opened.traffic().orElse(null);
        opened.traffic().ifPresent(DemoTraffic::start);
    }

    private void stopWatching() {
        List<Watcher> ended = watchers;
        Optional<DemoTraffic> playing = Optional.ofNullable(traffic);
        ended.forEach(Watcher::stop);
        if (!ended.isEmpty()) {
            // In a scope of its own, which closing the tab does not abandon.
            tasks.scope()
                    .doing("Saving the queues' history", progress -> {
                        playing.ifPresent(DemoTraffic::stop);
                        ended.forEach(Watcher::saveHistory);
                    })
                    .quiet()
                    .start();
        }
        watchers = List.of();
        queues = null;
        traffic = null;
    }

    private void publish() {
        listeners.forEach(Runnable::run);
        if (failure != null) {
            waiting.clear();
        } else if (queues != null && sources().stream().allMatch(SourceState::looked)) {
            List<Runnable> due = List.copyOf(waiting);
            waiting.clear();
            due.forEach(Runnable::run);
        }
    }
}
