package dev.stoker.cli.queues;

import dev.stoker.cli.EnvironmentOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every verb has: a project, an environment, and a way to find a queue in it. */
abstract class Verb implements Callable<Integer> {
    @Mixin
    private ProjectOption project = new ProjectOption();

    @Mixin
    private EnvironmentOptions environment = new EnvironmentOptions();

    @Option(
            names = "--source",
            paramLabel = "ID",
            description = "The back end, where there are several. See: queues sources.")
    private @Nullable String source;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    private @Nullable Terminal terminal;
    private @Nullable StokerHome home;

    abstract int run(Queues queues);

    Verb in(Terminal newTerminal, StokerHome newHome) {
        terminal = newTerminal;
        home = newHome;
        return this;
    }

    @Override
    public Integer call() {
        StokerHome files = Objects.requireNonNull(home);
        try (Session session = environment.open(project.open(), terminal(), files)) {
            return run(Queues.open(session, files));
        }
    }

    Terminal terminal() {
        return Objects.requireNonNull(terminal);
    }

    void confirm(String question) {
        terminal().confirm(question, environment.yes());
    }

    /** Prints one or the other, and returns the status for success. */
    int print(Object asJson, String asText) {
        terminal().out().println(json ? Json.write(asJson) : printable(asText));
        return ExitStatus.DONE;
    }

    /** Jobs hold text from anywhere, which must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    static String table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    List<QueueSource> sources(Queues queues) {
        if (queues.sources().isEmpty()) {
            throw new StokerException(
                    "This project has no queue package.",
                    "Install one with composer require codeigniter4/queue, or name a Redis with: stoker queues add-redis");
        }
        return source == null ? queues.sources() : List.of(queues.source(source));
    }

    QueueSource onlySource(Queues queues) {
        List<QueueSource> sources = sources(queues);
        if (sources.size() > 1) {
            throw ambiguous(sources.stream());
        }
        return sources.get(0);
    }

    JobQueue existing(Queues queues, String name) {
        return find(queues, name)
                .orElseThrow(() -> new StokerException(
                        "There is no queue \"" + name + "\".", "List the queues with: stoker queues stats"));
    }

    JobQueue existingOrNew(Queues queues, String name) {
        return find(queues, name).orElseGet(() -> onlySource(queues).queue(name));
    }

    private Optional<JobQueue> find(Queues queues, String name) {
        List<JobQueue> found = sources(queues).stream()
                .flatMap(each -> each.discover(Progress.NONE).stream())
                .filter(queue -> queue.name().equals(name))
                .toList();
        if (found.size() > 1) {
            throw ambiguous(found.stream().map(JobQueue::source));
        }
        return found.stream().findFirst();
    }

    private static StokerException ambiguous(Stream<QueueSource> sources) {
        return new StokerException(
                "It is not clear which back end is meant.",
                "Add --source with one of: " + sources.map(QueueSource::id).collect(Collectors.joining(", ")) + ".");
    }
}
