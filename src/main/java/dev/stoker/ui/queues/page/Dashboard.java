package dev.stoker.ui.queues.page;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.queues.watch.Trend;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.SourceState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The health of all queues, or of one: what needs attention, the main figures, the charts and the counts. */
public final class Dashboard extends ScrollPane {
    private static final int MOST_ALERTS = 4;

    private record Notice(String text, String tone, boolean mayRetry) {}

    private final QueuesModel model;
    private final VBox notices = Nodes.styled(new VBox(), "stack");
    private final StatTile ready = new StatTile("Ready", "accent");
    private final StatTile wait = new StatTile("Oldest wait", "neutral");
    private final StatTile drain = new StatTile("Drain rate", "neutral");
    private final StatTile empty = new StatTile("Empty in", "neutral");
    private final StatTile failed = new StatTile("Failed", "neutral");
    private final Charts charts = new Charts();
    private final QueueGrid grid;
    private List<Notice> noticed = List.of();

    public Dashboard(QueuesModel model) {
        this.model = model;
        grid = new QueueGrid(model);
        Nodes.show(notices, false);
        setContent(Nodes.styled(
                new VBox(notices, Nodes.styled(new HBox(ready, wait, drain, empty, failed), "stat-row"), charts, grid),
                "page"));
        VBox.setVgrow(charts, Priority.ALWAYS);
        setFitToWidth(true);
        setFitToHeight(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
    }

    /** The back ends are those of these queues, and any others whose absence the figures should mention. */
    public void show(List<SourceState> sources, List<QueueStatus> queues) {
        notice(sources, queues);
        List<Trend> trends =
                queues.stream().flatMap(status -> status.trend().stream()).toList();
        long failures = count(queues, JobState.FAILED);
        ready.show(
                Counts.number(count(queues, JobState.READY)),
                Counts.number(count(queues, JobState.DELAYED) + count(queues, JobState.RETRYING))
                        + " more not due yet");
        wait.show(
                oldestWait(queues),
                queues.stream()
                        .filter(status -> status.totals().count(JobState.READY) > 0)
                        .max(Comparator.comparingLong(status -> status.totals().oldestWait()))
                        .map(status -> "in " + status.queue().name())
                        .orElse("no job is waiting"));
        drain.show(
                trends.isEmpty() ? "–" : rate(trends, Trend::drain) + " / min",
                trends.isEmpty() ? "still watching" : rate(trends, Trend::arrivals) + " arrive; inferred");
        empty.show(timeToEmpty(queues), "inferred from 5 min");
        failed.show(
                Counts.number(failures),
                trends.isEmpty() ? "still watching" : rate(trends, Trend::failures) + " a minute; inferred");
        Styles.addStyleClass(failed, failures > 0 ? "danger" : "neutral", "danger", "neutral");
        charts.show(queues);
        grid.show(queues);
    }

    static String oldestWait(List<QueueStatus> queues) {
        return count(queues, JobState.READY) == 0
                ? "–"
                : Times.rough(queues.stream()
                        .mapToLong(status -> status.totals().oldestWait())
                        .max()
                        .orElse(0));
    }

    /** At the recent rates of the queues in which jobs wait, taken together. */
    static String timeToEmpty(List<QueueStatus> queues) {
        List<Trend> waiting = queues.stream()
                .filter(status -> status.totals().count(JobState.READY) > 0)
                .flatMap(status -> status.trend().stream())
                .toList();
        double net = waiting.stream()
                .mapToDouble(trend -> trend.drain() - trend.arrivals())
                .sum();
        return waiting.isEmpty()
                ? "–"
                : net <= 0 ? "Not shrinking" : Times.rough(Math.round(count(queues, JobState.READY) * 60 / net));
    }

    private static long count(List<QueueStatus> queues, JobState state) {
        return queues.stream().mapToLong(status -> status.totals().count(state)).sum();
    }

    private static String rate(List<Trend> trends, ToDoubleFunction<Trend> part) {
        double sum = trends.stream().mapToDouble(part).sum();
        return TimeSeriesChart.compact(sum < 10 ? sum : Math.rint(sum));
    }

    private void notice(List<SourceState> sources, List<QueueStatus> queues) {
        List<Notice> all = new ArrayList<>();
        for (SourceState source : sources) {
            if (source.failure() != null) {
                all.add(new Notice(
                        source.source().title() + " is missing from these figures. "
                                + Problem.of(source.failure()).text(),
                        "danger",
                        !source.mayRecover()));
            }
            source.source()
                    .defect()
                    .ifPresent(
                            defect -> all.add(new Notice(ProjectRedis.STW_PACKAGE + ": " + defect, "neutral", false)));
        }
        queues.stream()
                .flatMap(status -> status.alerts().stream())
                .limit(MOST_ALERTS)
                .forEach(alert -> all.add(new Notice(alert.message(), "warning", false)));
        if (!all.equals(noticed)) {
            noticed = all;
            notices.getChildren().clear();
            for (Notice notice : all) {
                notices.getChildren().add(Nodes.callout(notice.text(), notice.tone()));
                if (notice.mayRetry()) {
                    notices.getChildren().add(Nodes.button("Try again", model::reload));
                }
            }
            Nodes.show(notices, !all.isEmpty());
        }
    }
}
