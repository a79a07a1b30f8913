package dev.stoker.ui.queues;

import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.common.input.ListPicks;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import dev.stoker.ui.queues.model.SourceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The side bar's list: all queues first, then each back end's. */
final class QueueList {
    /** A heading has a source and no queue; the first entry has neither. */
    record Entry(
            String text, @Nullable String source, @Nullable QueueRef queue) {
        boolean isHeading() {
            return source != null && queue == null;
        }
    }

    private final QueuesModel model;
    private final List<Row> rows = new ArrayList<>();
    private final ListPicks<Entry> picks;

    QueueList(ListView<Entry> list, QueuesModel model) {
        this.model = model;
        list.setCellFactory(view -> {
            rows.add(new Row());
            return rows.get(rows.size() - 1);
        });
        picks = new ListPicks<>(
                list,
                Entry::isHeading,
                entry -> model.place()
                        .set(new Place(entry.queue(), model.place().get().section(), null, null)));
    }

    void update() {
        List<Entry> entries = new ArrayList<>(List.of(new Entry("All queues", null, null)));
        for (SourceState source : model.sources()) {
            String id = source.source().id();
            entries.add(new Entry(source.source().title().toUpperCase(Locale.ROOT), id, null));
            source.queues()
                    .forEach(status -> entries.add(new Entry(status.queue().name(), id, QueueRef.of(status.queue()))));
        }
        picks.fill(entries);
        entries.stream()
                .filter(entry ->
                        Objects.equals(entry.queue(), model.place().get().queue()))
                .findFirst()
                .ifPresent(picks::select);
        rows.forEach(Row::draw);
    }

    private final class Row extends ListCell<Entry> {
        Row() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            draw();
        }

        void draw() {
            Entry entry = getItem();
            setMouseTransparent(entry != null && entry.isHeading());
            setAccessibleText(entry == null ? null : entry.text());
            setGraphic(entry == null || isEmpty() ? null : entry.isHeading() ? heading(entry) : line(entry));
        }

        private Node heading(Entry entry) {
            HBox line =
                    Nodes.styled(new HBox(Nodes.label(entry.text(), "section-title"), Nodes.spacer()), "line", "group");
            if (model.sources().stream()
                    .anyMatch(source -> source.source().id().equals(entry.source()) && source.failure() != null)) {
                line.getChildren().add(Nodes.badge("No answer", "danger"));
            }
            return line;
        }

        private Node line(Entry entry) {
            Optional<QueueStatus> status = model.status(entry.queue());
            boolean alarming = status.filter(
                            queue -> !queue.alerts().isEmpty() || queue.totals().count(JobState.BROKEN) > 0)
                    .isPresent();
            HBox line = Nodes.line(
                    alarming
                            ? Nodes.icon(Feather.ALERT_TRIANGLE, "flag")
                            : Nodes.icon(entry.queue() == null ? Feather.ACTIVITY : Feather.LAYERS, "muted"),
                    Nodes.label(entry.text()),
                    Nodes.spacer());
            // Redrawn at every look, it would otherwise swallow a click that began before.
            line.setMouseTransparent(true);
            status.map(QueueStatus::totals).ifPresent(totals -> {
                if (totals.count(JobState.FAILED) > 0) {
                    line.getChildren()
                            .add(Nodes.badge(
                                    TimeSeriesChart.compact((double) totals.count(JobState.FAILED)) + " failed",
                                    "danger"));
                }
                line.getChildren()
                        .add(Nodes.badge(TimeSeriesChart.compact((double) totals.count(JobState.READY)), "neutral"));
                setAccessibleText(entry.text() + ", " + Counts.byState(totals.counts()));
            });
            return line;
        }
    }
}
