package dev.stoker.queues;

import dev.stoker.connect.Session;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.source.Thresholds;
import dev.stoker.queues.watch.Alert;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code doctor} says about a project's queues. */
public final class QueueFindings {
    public static final String BROKEN_JOBS = "queues.broken-jobs";

    private static final int SAMPLE = 1000;

    private QueueFindings() {}

    /** Empty for a project with no queue package. */
    public static List<Finding> findings(Session session, StokerHome home, Progress progress) {
        Queues queues = Queues.open(session, home);
        List<Finding> findings = new ArrayList<>();
        for (QueueSource source : queues.sources()) {
            source.defect()
                    .ifPresent(defect -> findings.add(new Finding(
                            Severity.WARNING,
                            "queues.package-defect",
                            ProjectRedis.STW_PACKAGE + ": " + defect,
                            "Upgrade the package to 0.1.22 or later.",
                            "composer.lock")));
            try {
                source.discover(progress)
                        .forEach(queue ->
                                examine(queue, queues.settings().thresholds(queue.name()), progress, findings));
            } catch (StokerException failure) {
                findings.add(new Finding(
                        Severity.ERROR, "queues.unreadable", failure.getMessage(), failure.nextStep(), null));
            }
        }
        return findings;
    }

    /** Whether one of these findings names that queue. */
    public static boolean isAbout(Finding finding, String queue) {
        return Stream.of(queue + " has ", "The oldest job in " + queue + " has ", "A job in " + queue + ": ")
                .anyMatch(finding.problem()::startsWith);
    }

    private static void examine(JobQueue queue, Thresholds limits, Progress progress, List<Finding> findings) {
        String name = queue.name();
        Totals totals = queue.exactTotals(progress);
        for (Alert alert : Alert.of(name, totals, limits)) {
            findings.add(new Finding(
                    Severity.WARNING,
                    "queues.alert",
                    alert.message(),
                    alert.kind() == Alert.Kind.FAILED
                            ? "See the causes with: stoker queues failures " + name
                            : "Check that the queue's workers are running, and that there are enough.",
                    null));
        }
        if (totals.count(JobState.BROKEN) > 0) {
            Map<JobState, Long> broken = new EnumMap<>(totals.counts());
            broken.keySet().retainAll(JobState.BROKEN);
            findings.add(new Finding(
                    Severity.WARNING,
                    BROKEN_JOBS,
                    name + " has jobs that no worker will finish: " + Counts.byState(broken) + ".",
                    "Review them with: stoker queues repair " + name,
                    null));
        }
        Stream.of(JobState.READY, JobState.DELAYED, JobState.FAILED)
                .flatMap(state -> queue.page(JobFilter.of(state), 0, SAMPLE, progress).rows().stream())
                .flatMap(job -> queue.store().warnings(job).stream())
                .distinct()
                .forEach(warning -> findings.add(new Finding(
                        Severity.NOTE,
                        "queues.job",
                        "A job in " + name + ": " + warning,
                        "Find it in the Queues tab.",
                        null)));
    }
}
