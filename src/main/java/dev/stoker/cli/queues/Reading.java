package dev.stoker.cli.queues;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.file.JobExport;
import dev.stoker.queues.file.JobLines;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that show jobs. */
final class Reading {
    private static final List<JobState> ANY = List.of(JobState.values());
    private static final int WIDEST = 70;

    private Reading() {}

    /** Written out by hand, so that payloads keep their digits. */
    private static int printJobs(Terminal terminal, List<QueuedJob> jobs) {
        terminal.out()
                .println(jobs.stream()
                        .map(job -> "\n" + JobLines.line(job))
                        .collect(Collectors.joining(",", "{\"jobs\":[", "\n]}")));
        return ExitStatus.DONE;
    }

    private static String cut(String text) {
        String line = text.replaceAll("\\s+", " ");
        return line.length() > WIDEST ? line.substring(0, WIDEST - 3) + "..." : line;
    }

    @Command(name = "jobs", description = "List a queue's jobs.")
    static final class Jobs extends Verb {
        @Mixin
        private Choice choice = new Choice();

        @Option(names = "--offset", paramLabel = "N", description = "Skip this many.")
        private long offset;

        @Option(names = "--limit", paramLabel = "N", description = "List at most this many. Default: 50.")
        private int limit = 50;

        @Override
        int run(Queues queues) {
            if (limit < 1 || limit > 10_000 || offset < 0) {
                throw new StokerException(
                        "The limit must be from 1 to 10000, and the offset not negative.",
                        "For all jobs, use: stoker queues export");
            }
            JobQueue queue = existing(queues, choice.queue);
            List<QueuedJob> jobs =
                    queue.page(choice.filter(ANY), offset, limit, Progress.NONE).rows();
            if (json) {
                return printJobs(terminal(), jobs);
            }
            long now = queue.source().now();
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("ID", "STATE", "TYPE", "TIME", "ERROR OR PAYLOAD")));
            jobs.forEach(job -> rows.add(List.of(
                    job.id(),
                    job.state().key(),
                    cut(job.type()),
                    Times.relative(job.time(), now),
                    cut(job.error().isEmpty() ? job.payload() : job.errorSummary()))));
            return print(jobs, jobs.isEmpty() ? "No such jobs." : table(rows));
        }
    }

    @Command(name = "show", description = "Show jobs in full.")
    static final class Show extends Verb {
        @Mixin
        private Choice choice = new Choice();

        @Override
        int run(Queues queues) {
            if (choice.ids.isEmpty()) {
                throw new StokerException("No job was named.", "Give its id after the queue's name.");
            }
            JobQueue queue = existing(queues, choice.queue);
            List<QueuedJob> jobs =
                    queue.page(choice.filter(ANY), 0, 1000, Progress.NONE).rows();
            if (jobs.isEmpty()) {
                throw new StokerException(
                        "The queue " + queue.name() + " has no such job.",
                        "It may have been completed, which leaves no trace.");
            }
            return json
                    ? printJobs(terminal(), jobs)
                    : print(jobs, jobs.stream().map(job -> describe(queue, job)).collect(Collectors.joining("\n\n")));
        }

        private static String describe(JobQueue queue, QueuedJob job) {
            List<List<String>> rows = new ArrayList<>(List.of(
                    List.of("Id", job.id()),
                    List.of("State", job.state().label() + ". " + job.state().meaning())));
            job.facts(time -> Times.instant(time).toString()).forEach((name, value) -> rows.add(List.of(name, value)));
            queue.store().warnings(job).forEach(warning -> rows.add(List.of("Note", warning)));
            return table(rows) + (job.error().isEmpty() ? "" : "\n\n" + job.error()) + "\n\n"
                    + PhpJson.readable(job.payload());
        }
    }

    @Command(name = "failures", description = "Group a queue's failures by type and error.")
    static final class Failures extends Verb {
        @Parameters(paramLabel = "QUEUE")
        private String name = "";

        record Row(String key, long count, String type, String error, String first, String last) {}

        @Override
        int run(Queues queues) {
            List<Row> groups = existing(queues, name).failureGroups("", Progress.NONE).stream()
                    .map(group -> new Row(
                            group.cause().key(),
                            group.count(),
                            group.cause().type(),
                            group.cause().error(),
                            Times.instant(group.firstAt()).toString(),
                            Times.instant(group.lastAt()).toString()))
                    .toList();
            List<List<String>> rows = new ArrayList<>(List.of(List.of("GROUP", "JOBS", "LAST", "TYPE", "ERROR")));
            groups.forEach(group -> rows.add(List.of(
                    group.key(), Counts.number(group.count()), group.last(), cut(group.type()), group.error())));
            return print(Map.of("groups", groups), groups.isEmpty() ? "No job has failed." : table(rows));
        }
    }

    @Command(name = "export", description = "Write jobs as JSON Lines, which publish --file reads.")
    static final class Export extends Verb {
        @Mixin
        private Choice choice = new Choice();

        @Option(
                names = {"-o", "--output"},
                paramLabel = "FILE",
                description = "Instead of standard output. A name ending in .csv gives CSV.")
        private @Nullable Path output;

        @Override
        int run(Queues queues) {
            JobExport export = new JobExport(existing(queues, choice.queue), choice.filter(ANY), Progress.NONE);
            long count = output == null ? export.lines(terminal().out()) : export.save(output);
            terminal().err().println("Exported " + Counts.jobs(count) + ".");
            return ExitStatus.DONE;
        }
    }
}
