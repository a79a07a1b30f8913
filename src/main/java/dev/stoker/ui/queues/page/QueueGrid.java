package dev.stoker.ui.queues.page;

import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** The queues' counts by state. Each count leads to its jobs; the keyboard reaches those through the side bar. */
final class QueueGrid extends GridPane {
    private record Column(String title, String tone, Set<JobState> states) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("Ready", "accent", Set.of(JobState.READY)),
            new Column("Delayed", "neutral", Set.of(JobState.DELAYED)),
            new Column("Retrying", "neutral", Set.of(JobState.RETRYING)),
            new Column("With a worker", "neutral", Set.of(JobState.PROCESSING, JobState.RESERVED)),
            new Column("Failed", "danger", Set.of(JobState.FAILED)),
            new Column("To repair", "warning", JobState.BROKEN));

    private final QueuesModel model;
    private final List<Consumer<QueueStatus>> rows = new ArrayList<>();
    private List<QueueRef> shown = List.of();

    QueueGrid(QueuesModel model) {
        this.model = model;
        getStyleClass().addAll("panel", "queue-grid");
        for (int column = 0; column < COLUMNS.size() + 3; column++) {
            ColumnConstraints constraints = new ColumnConstraints();
            constraints.setPercentWidth(column == 0 ? 18 : column > COLUMNS.size() ? 11 : 10);
            constraints.setHalignment(column == 0 ? HPos.LEFT : HPos.RIGHT);
            getColumnConstraints().add(constraints);
        }
    }

    void show(List<QueueStatus> queues) {
        List<QueueRef> wanted =
                queues.stream().map(status -> QueueRef.of(status.queue())).toList();
        if (!wanted.equals(shown)) {
            shown = wanted;
            getChildren().clear();
            rows.clear();
            Stream.of(
                            Stream.of("Queue"),
                            COLUMNS.stream().map(Column::title),
                            Stream.of("Oldest wait", "Empty in about"))
                    .flatMap(titles -> titles)
                    .forEach(title -> addRow(0, Nodes.label(title, "hint")));
            wanted.forEach(this::addQueue);
        }
        for (int row = 0; row < queues.size(); row++) {
            rows.get(row).accept(queues.get(row));
        }
    }

    private void addQueue(QueueRef queue) {
        int row = rows.size() + 1;
        boolean ambiguous = shown.stream()
                        .filter(other -> other.name().equals(queue.name()))
                        .count()
                > 1;
        Hyperlink name = link("strong", () -> Place.jobs(queue, null));
        name.setText(queue.name() + (ambiguous ? " (" + queue.source() + ")" : ""));
        List<Hyperlink> counts = COLUMNS.stream()
                .map(column -> link(column.tone(), () -> place(queue, column)))
                .toList();
        Label wait = new Label();
        Label empty = new Label();
        addRow(row, name);
        counts.forEach(count -> addRow(row, count));
        addRow(row, wait, empty);
        rows.add(status -> {
            for (int at = 0; at < counts.size(); at++) {
                long count = status.totals().count(COLUMNS.get(at).states());
                counts.get(at).setText(Counts.number(count));
                counts.get(at).setDisable(count == 0);
            }
            wait.setText(Dashboard.oldestWait(List.of(status)));
            empty.setText(Dashboard.timeToEmpty(List.of(status)));
        });
    }

    private Place place(QueueRef queue, Column column) {
        JobState state = column.states().stream()
                .sorted()
                .filter(each -> model.status(queue)
                        .filter(status -> status.totals().count(each) > 0)
                        .isPresent())
                .findFirst()
                .orElse(null);
        return Place.jobs(queue, state)
                .in(state == JobState.FAILED ? QueuesModel.Section.FAILURES : QueuesModel.Section.JOBS);
    }

    private Hyperlink link(String styleClass, Supplier<Place> target) {
        Hyperlink link = Nodes.link("", () -> model.place().set(target.get()), styleClass);
        link.setFocusTraversable(false);
        return link;
    }
}
