package dev.stoker.queues.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.source.Thresholds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    @TempDir
    Path temp;

    @Test
    void infersRatesAndTheTimeToEmptyAndRaisesEachAlertOnce() {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.STW, temp)) {
            JobQueue queue = fixture.queueAt(990);
            queue.publish(QueueFixture.numbered(100), Progress.NONE);
            QueueWatch watch = new QueueWatch(
                    queue, new History(temp.resolve("history.json")), new Thresholds("", 90L, 60L, null));
            assertThat(watch.look(1000, Progress.NONE).newAlerts())
                    .extracting(Alert::message)
                    .containsExactly("default has 100 jobs ready; the limit is 90.");
            assertThat(watch.look(1000, Progress.NONE).newAlerts()).isEmpty();

            queue.plan(Action.DELETE, QueueFixture.jobs(queue, JobState.READY).subList(0, 30))
                    .apply(Progress.NONE);
            fixture.queueAt(1030).publish(QueueFixture.numbered(10), Progress.NONE);
            fixture.stwFailures(5);
            QueueStatus status = watch.look(1060, Progress.NONE);

            assertThat(status.trend()).contains(new Trend(10, 30, 5, OptionalLong.of(240)));
            assertThat(status.alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.WAIT);
            assertThat(watch.look(5000, Progress.NONE).trend())
                    .as("after a gap")
                    .isEmpty();
        }
    }

    @Test
    void aLargeQueueShowsItsTotalsFirstAndItsFinerStatesLater() {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.STW, temp)) {
            fixture.stwFailures(1500);
            fixture.redis.client().lpush("default:failed", "rubbish");
            Queues queues = fixture.queues();
            SourceWatch watch = new SourceWatch(queues, queues.source("stw"));

            assertThat(watch.look(Progress.NONE))
                    .singleElement()
                    .matches(status -> !status.counted() && status.totals().count(JobState.FAILED) == 1501);
            watch.count(Progress.NONE);
            assertThat(Counts.byState(watch.look(Progress.NONE).get(0).totals().counts()))
                    .isEqualTo("1,500 failed, 1 damaged");
            assertThat(new History(queues.historyFile(queues.source("stw"))).of("default"))
                    .isNotEmpty();
        }
    }

    @Test
    void historyGrowsCoarserWithAgeAndADamagedFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(temp.resolve("history.json"), """
                {"version": 1, "data": {"queues": [{"name": "mail", "samples": ["5 2 1 1 1 1", "900002 2 7 1 0 0", "900004 2 9 3 1 1", "junk", "903000 2 4 0 5 0"]}]}}
                """);
        new History(file).save(903_000);
        assertThat(new History(file).of("mail"))
                .containsExactly(new Sample(900_004, 4, 9, 4, 1, 1), new Sample(903_000, 2, 4, 0, 5, 0));

        Files.writeString(file, "{");
        new History(file).save(903_000);
        assertThat(file).hasContent("{");
    }

    @Test
    void theChartsAddUpQueuesAndBreakWhereNobodyWatched() {
        List<Sample> mail = List.of(
                new Sample(50, 5, 99, 9, 9, 9),
                new Sample(105, 5, 4, 1, 0, 0),
                new Sample(110, 5, 6, 3, 1, 1),
                new Sample(300, 0, 2, 0, 0, 0));
        List<Sample> orders = List.of(new Sample(110, 10, 1, 1, 0, 0), new Sample(300, 0, 1, 0, 0, 0));

        assertThat(Moment.of(List.of(mail, orders), 100, 20))
                .containsExactly(
                        new Moment(110, 7, 30, 6, 6, false),
                        new Moment(300, 3, Double.NaN, Double.NaN, Double.NaN, true));
    }

    @Test
    void readsTheFirstFormatOfTheSettings() throws IOException {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.SQLITE, temp)) {
            fixture.queues().change(settings -> settings);
            Path file;
            try (Stream<Path> stored = Files.list(fixture.home.config().resolve("queues"))) {
                file = stored.findFirst().orElseThrow();
            }
            Files.writeString(file, """
                {"version": 1, "data": {"servers": [{"name": "live", "address": "redis://localhost:6379", "layout": "CODEIGNITER", "prefix": "a:"}],
                "queues": [{"source": "live", "name": "mail"}], "alerts": [{"queue": "mail", "depth": 5, "waitSeconds": 60}], "stuckAfterSeconds": 900}}
                """);

            assertThat(fixture.queues().settings())
                    .isEqualTo(QueueSettings.NONE
                            .with(new QueueSettings.AddedRedis(
                                    "live", "redis://localhost:6379", QueueSettings.Layout.CODEIGNITER, "a:"))
                            .with(new QueueSettings.AddedQueue("live", "mail"))
                            .with(new Thresholds("mail", 5L, 60L, null))
                            .withStuckAfter(900));
        }
    }
}
