package dev.stoker.ui.traces.model;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.traces.Traces;
import dev.stoker.traces.store.ActionStats;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What the store holds under the chosen filters, and which part of it is shown. It knows no control. */
public final class TracesModel {
    /** After a failure, only every so many polls try again. */
    private static final int POLLS_PER_RETRY = 15;

    private final Traces traces;
    private final Tasks tasks;
    private final ObjectProperty<TraceFilter> filter = new SimpleObjectProperty<>(TraceFilter.ALL);
    private final ObjectProperty<Period> period = new SimpleObjectProperty<>(Period.ANY);
    private final ObjectProperty<Section> section = new SimpleObjectProperty<>(Section.ACTIONS);
    private final ReadOnlyObjectWrapper<@Nullable Contents> contents = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Throwable> failure = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Job> firstReading = new ReadOnlyObjectWrapper<>();
    private @Nullable Job reading;
    private int polls;

    /**
     * One reading of the store.
     *
     * @param stored how many traces there are, whatever the filter
     * @param traces those that pass the filter, oldest first
     */
    public record Contents(
            String revision,
            TraceFilter filter,
            long stored,
            List<TraceSummary> traces,
            List<ActionStats> actions,
            Map<Field, List<String>> choices) {}

    public TracesModel(Traces traces, Tasks tasks) {
        this.traces = traces;
        this.tasks = tasks;
        Stream.of(filter, period).forEach(choice -> choice.addListener((property, before, now) -> reload()));
    }

    public ObjectProperty<TraceFilter> filter() {
        return filter;
    }

    public ObjectProperty<Period> period() {
        return period;
    }

    public ObjectProperty<Section> section() {
        return section;
    }

    /** Null until the store has been read, and after a failure. */
    public ReadOnlyObjectProperty<@Nullable Contents> contents() {
        return contents.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<@Nullable Throwable> failure() {
        return failure.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<@Nullable Job> firstReading() {
        return firstReading.getReadOnlyProperty();
    }

    public void clearFilters() {
        filter.set(TraceFilter.ALL);
        period.set(Period.ANY);
    }

    /** Looks for new traces, unless a reading is under way or the user has cancelled the first. */
    public void poll() {
        boolean due = contents.get() != null || (failure.get() != null && ++polls % POLLS_PER_RETRY == 0);
        if (due && (reading == null || !reading.running().get())) {
            reload();
        }
    }

    /** Takes in the files of the watched folders, and reads the lists again if anything has changed. */
    public void reload() {
        if (reading != null) {
            reading.abandon();
        }
        Contents known = contents.get();
        TraceFilter wanted = filter.get().between(period.get().start(Instant.now()), null);
        reading = tasks.of("Reading the traces", progress -> read(known, wanted, progress))
                .cancellable()
                .quiet()
                .onDone(read -> end(read, null))
                .onFailure(problem -> end(null, problem))
                .onCancel(() -> end(known, null))
                .start(job -> firstReading.set(known == null && failure.get() == null ? job : null));
    }

    private void end(@Nullable Contents read, @Nullable Throwable problem) {
        failure.set(problem);
        contents.set(read);
        firstReading.set(null);
    }

    private Contents read(@Nullable Contents known, TraceFilter wanted, Progress progress) {
        TraceStore store = traces.store();
        if (known == null) {
            store.expire();
        }
        traces.collect(progress);
        String revision = store.revision();
        if (known != null && known.revision().equals(revision) && known.filter().equals(wanted)) {
            return known;
        }
        return new Contents(
                revision,
                wanted,
                store.list(TraceFilter.ALL, PageRequest.first(1)).total(),
                store.all(wanted),
                store.actions(wanted),
                Stream.of(Field.values())
                        .collect(Collectors.toMap(field -> field, field -> store.values(field, TraceFilter.ALL))));
    }
}
