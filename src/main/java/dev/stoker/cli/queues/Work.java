package dev.stoker.cli.queues;

import dev.stoker.core.StokerException;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.store.QueueStore.Settled;
import dev.stoker.queues.work.CommandHandler;
import dev.stoker.queues.work.Worker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "work",
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = "Hand each job to a command as JSON on its standard input. Exit status 0 completes the job.")
final class Work extends Verb {
    @Parameters(index = "0", paramLabel = "QUEUE")
    private String name = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "After --. It is run without a shell.")
    private List<String> command = new ArrayList<>();

    @Option(
            names = "--tries",
            paramLabel = "N",
            description = "Attempts in all. Default: the job's max_attempts, or 1 for codeigniter4/queue.")
    private @Nullable Integer tries;

    @Option(
            names = "--retry-after",
            paramLabel = "TIME",
            description = "The pause before another attempt. Default: the package's.")
    private @Nullable String retryAfter;

    @Option(
            names = "--priority",
            split = ",",
            paramLabel = "NAME",
            description = "The priorities to take from, first to last.")
    private List<String> priorities = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "End a command that runs longer, and count a failure.")
    private String timeout = "0";

    @Option(names = "--sleep", paramLabel = "TIME", description = "The pause when the queue is empty. Default: 1s.")
    private String sleep = "1s";

    @Option(names = "--max-jobs", paramLabel = "N", description = "End after this many jobs.")
    private long maxJobs;

    @Option(names = "--stop-when-empty", description = "End when no job is due.")
    private boolean stopWhenEmpty;

    @Override
    int run(Queues queues) {
        if (maxJobs < 0 || (tries != null && tries < 1)) {
            throw new StokerException(
                    "--tries and --max-jobs must be at least 1.", "Leave them out for the usual behaviour.");
        }
        Integer pause =
                retryAfter == null ? null : Integer.valueOf((int) Math.min(Times.parse(retryAfter), 365 * Times.DAY));
        CommandHandler handler =
                new CommandHandler(command, Path.of("").toAbsolutePath(), Times.parse(timeout), tries, pause);
        Worker worker = new Worker(
                existingOrNew(queues, name),
                new Worker.Options(priorities, Math.max(50, Times.parse(sleep) * 1000), maxJobs, stopWhenEmpty),
                line -> terminal().err().println(printable(line)));
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Thread finishFirst = new Thread(() -> {
            worker.stop();
            ended.join();
        });
        Runtime.getRuntime().addShutdownHook(finishFirst);
        try {
            Map<Settled, Long> ends = worker.run(handler);
            Map<String, Long> counts = new LinkedHashMap<>();
            Stream.of(Settled.values())
                    .forEach(end -> counts.put(end.name().toLowerCase(Locale.ROOT), ends.getOrDefault(end, 0L)));
            return print(
                    counts,
                    "Completed " + counts.get("completed") + ", to be retried " + counts.get("retrying") + ", failed "
                            + counts.get("failed") + ".");
        } finally {
            terminal().out().flush();
            ended.complete(true);
        }
    }
}
