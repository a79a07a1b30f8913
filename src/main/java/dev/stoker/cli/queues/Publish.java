package dev.stoker.cli.queues;

import dev.stoker.core.StokerException;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.file.JobLines;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.Times;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "publish", description = "Add a job, or every job of a JSON Lines file.")
final class Publish extends Verb {
    @Parameters(index = "0", paramLabel = "QUEUE")
    private String name = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "TYPE")
    private String type = "";

    @Parameters(index = "2", arity = "0..1", paramLabel = "PAYLOAD", description = "JSON. Default: [].")
    private String payload = "[]";

    @Option(names = "--delay", paramLabel = "TIME", description = "Such as 90s or 2h.")
    private String delay = "0";

    @Option(names = "--priority", paramLabel = "NAME")
    private String priority = "";

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description =
                    "One job a line, with type, data, delay and priority. Nothing is published unless all are valid.")
    private @Nullable Path file;

    @Override
    int run(Queues queues) {
        NewJob job = new NewJob(type, payload, Times.parse(delay), priority);
        if (file != null && !job.equals(new NewJob("", "[]"))) {
            throw new StokerException(
                    "With --file, each line gives its own type, delay and priority.", "Leave them off the command.");
        }
        JobQueue queue = existingOrNew(queues, name);
        if (file == null) {
            String id = queue.publish(job);
            return print(Map.of("published", 1, "id", id), id);
        }
        long count =
                queue.publish(JobLines.read(file, queue.validator()), terminal().progress());
        return print(Map.of("published", count), "Published " + Counts.jobs(count) + ".");
    }
}
