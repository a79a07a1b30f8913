package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Run;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.reports.Sends;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.core.paging.PageRequest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that mails contacts. Ctrl+C lets the messages under way finish, so that none is left uncertain. */
abstract class SendingVerb extends Verb {
    private final CountDownLatch stop = new CountDownLatch(1);

    @Option(
            names = "--connections",
            paramLabel = "N",
            description = "SMTP connections to use. Default: 8, or as set in the window.")
    private @Nullable Integer connections;

    @Option(names = "--rate", paramLabel = "N", description = "At most this many messages a minute; 0 for no limit.")
    private @Nullable Integer perMinute;

    SendingVerb(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    Delivery delivery(Campaigns campaigns) {
        SendingSettings saved = campaigns.settings();
        return campaigns.delivery(saved.withPace(
                Objects.requireNonNullElse(connections, saved.connections()),
                Objects.requireNonNullElse(perMinute, saved.perMinute())));
    }

    int stoppably(ToIntFunction<Progress> work) {
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> {
            stop.countDown();
            await(ended, Duration.ofSeconds(90));
        });
        Runtime.getRuntime().addShutdownHook(hook);
        Progress shown = terminal.progress();
        try {
            return work.applyAsInt(new Progress() {
                @Override
                public void update(String step, long done, long total) {
                    shown.update(step, done, total);
                }

                @Override
                public boolean isCancelled() {
                    return stop.getCount() == 0;
                }
            });
        } finally {
            ended.countDown();
            if (stop.getCount() > 0) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        }
    }

    /** False if the process was asked to stop in the meantime. */
    boolean rest(Duration time) {
        return !await(stop, time);
    }

    private static boolean await(CountDownLatch latch, Duration time) {
        try {
            return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** A blast after a run. The figures other than {@code mailed} are of all its runs together. */
    record Outcome(
            long id,
            String name,
            String status,
            int mailed,
            int sent,
            int failed,
            int uncertain,
            List<Sends.Trouble> troubles) {
        static Outcome of(Campaigns campaigns, long id, Run run) {
            Campaign campaign = campaigns.find(id);
            Funnel funnel = campaigns.reports().funnel(id);
            return new Outcome(
                    id,
                    campaign.name(),
                    campaign.status(),
                    run.sent(),
                    funnel.sent(),
                    funnel.failed(),
                    funnel.uncertain(),
                    new Sends(campaigns.store())
                            .troubles(id, PageRequest.first(100))
                            .rows());
        }

        boolean needsAttention() {
            return !status.equals("sent") || !troubles.isEmpty();
        }

        Stream<String> lines() {
            return Stream.concat(
                    Stream.of("%s: %d mailed now; in all %d sent, %d failed, %d uncertain. %s"
                            .formatted(
                                    name,
                                    mailed,
                                    sent,
                                    failed,
                                    uncertain,
                                    status.equals("sent") ? "Finished." : "Stopped early (" + status + ").")),
                    troubles.stream()
                            .map(trouble -> (trouble.uncertain() ? "uncertain  " : "failed     ") + trouble.email()
                                    + "  " + trouble.reason()));
        }
    }
}
