package dev.stoker.ui.queues;

import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import dev.stoker.ui.queues.model.SourceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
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

    private final ListView<Entry> list;
    private final QueuesModel model;
    private final List<Row> rows = new ArrayList<>();
    private boolean filling;

    QueueList(ListView<Entry> list, QueuesModel model) {
        this.list = list;
        this.model = model;
        list.setCellFactory(view -> {
            rows.add(new Row());
            return rows.get(rows.size() - 1);
        });
        list.getSelectionModel()
                .selectedIndexProperty()
                .addListener((property, before, now) -> picked(before.intValue(), now.intValue()));
    }

    void update() {
        List<Entry> entries = new ArrayList<>(List.of(new Entry("All queues", null, null)));
        for (SourceState source : model.sources()) {
            String id = source.source().id();
            entries.add(new Entry(source.source().title().toUpperCase(Locale.ROOT), id, null));
            source.queues()
                    .forEach(status -> entries.add(new Entry(status.queue().name(), id, QueueRef.of(status.queue()))));
        }
        filling = true;
        if (!entries.equals(list.getItems())) {
            list.getItems().setAll(entries);
        }
        entries.stream()
                .filter(entry ->
                        Objects.equals(entry.queue(), model.place().get().queue()))
                .findFirst()
                .filter(entry -> !entry.equals(list.getSelectionModel().getSelectedItem()))
                .ifPresent(list.getSelectionModel()::select);
        filling = false;
        rows.forEach(Row::draw);
    }

    /** The arrow keys pass over headings. */
    private void picked(int before, int now) {
        if (filling || now < 0) {
            return;
        }
        Entry entry = list.getItems().get(now);
        if (entry.isHeading()) {
            Platform.runLater(() -> list.getSelectionModel()
                    .select(now < before || now + 1 == list.getItems().size() ? now - 1 : now + 1));
        } else {
            model.place().set(new Place(entry.queue(), model.place().get().section(), null, null));
        }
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
