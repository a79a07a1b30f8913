package dev.stoker.cli.traces;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.traces.Imported;
import dev.stoker.traces.Traces;
import dev.stoker.traces.store.ActionStats;
import dev.stoker.traces.store.Retention;
import dev.stoker.traces.store.TraceSummary;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that fill, list and empty a store. */
final class StoreCommands {
    private StoreCommands() {}

    @Command(description = "Store the traces of files and folders. Exit status 1 if some files are refused.")
    static final class Import extends StoreCommand {
        @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, or folders to search.")
        private List<Path> paths = new ArrayList<>();

        Import(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Imported imported = traces.open(paths, Progress.NONE);
            imported.refused()
                    .forEach(refusal -> terminal.err().println(refusal.getMessage() + " " + refusal.nextStep()));
            if (json) {
                terminal.printJson(
                        new Outcome(imported.ids(), imported.refused().size(), imported.skipped()));
            } else {
                terminal.out()
                        .println("Traces stored: " + imported.ids().size() + ". Files refused: "
                                + imported.refused().size() + ". Other files skipped: " + imported.skipped() + ".");
            }
            return imported.refused().isEmpty()
                    ? ExitStatus.DONE
                    : imported.ids().isEmpty() ? ExitStatus.REFUSED : ExitStatus.NEEDS_ATTENTION;
        }

        record Outcome(List<Long> stored, int refused, int skipped) {}
    }

    @Command(description = "List stored traces, newest first.")
    static final class ListTraces extends StoreCommand {
        private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

        @Mixin
        private FilterOptions filter = new FilterOptions();

        @Option(names = "--slowest", description = "The slowest first.")
        private boolean slowest;

        @Option(names = "--limit", paramLabel = "N", description = "Default: 50.")
        private int limit = 50;

        ListTraces(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Page<TraceSummary> page = traces.store()
                    .list(filter.filter(), PageRequest.first(Math.max(0, limit)).sorted(slowest ? "cost" : "", true));
            if (json) {
                terminal.printJson(new Result(page.total(), page.map(Listed::of).rows()));
                return ExitStatus.DONE;
            }
            TextTable table = new TextTable("Id", "Recorded", "Took", "Status", "Queries", "Action");
            page.rows()
                    .forEach(trace -> table.row(
                            trace.id(),
                            TIME.format(trace.at().atZone(ZoneId.systemDefault())),
                            trace.costText(),
                            trace.status(),
                            trace.queries(),
                            trace.action() + (trace.incomplete() ? " (incomplete)" : "")));
            table.print(terminal);
            terminal.err().println(page.rows().size() + " of " + page.total());
            return ExitStatus.DONE;
        }

        record Result(long total, List<Listed> traces) {}

        record Listed(
                long id,
                String at,
                String action,
                String source,
                String status,
                boolean failed,
                String user,
                String environment,
                String version,
                String format,
                @Nullable Long cost,
                String unit,
                int queries,
                boolean incomplete) {
            static Listed of(TraceSummary trace) {
                return new Listed(
                        trace.id(),
                        trace.at().toString(),
                        trace.action(),
                        trace.source(),
                        trace.status(),
                        trace.failed(),
                        trace.user(),
                        trace.environment(),
                        trace.version(),
                        trace.format().label(),
                        trace.cost(),
                        trace.unit().symbol(),
                        trace.queries(),
                        trace.incomplete());
            }
        }
    }

    @Command(description = "Show each action's count, percentiles, error rate and trend. JSON times are nanoseconds.")
    static final class Actions extends StoreCommand {
        @Mixin
        private FilterOptions filter = new FilterOptions();

        Actions(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            List<ActionStats> actions = traces.store().actions(filter.filter());
            if (json) {
                terminal.printJson(Map.of("actions", actions));
                return ExitStatus.DONE;
            }
            TextTable table = new TextTable("Count", "p50", "p95", "p99", "Errors", "Trend", "Action");
            actions.forEach(action -> table.row(
                    action.count(),
                    ActionStats.duration(action.p50()),
                    ActionStats.duration(action.p95()),
                    ActionStats.duration(action.p99()),
                    action.errorRateText(),
                    action.trendText(),
                    action.action()));
            table.print(terminal);
            return ExitStatus.DONE;
        }
    }

    @Command(description = "Delete the stored traces that match; without a filter, all.")
    static final class Delete extends StoreCommand {
        @Mixin
        private FilterOptions filter = new FilterOptions();

        @Option(
                names = {"-y", "--yes"},
                description = "Do not ask for confirmation.")
        private boolean yes;

        Delete(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            List<Long> doomed = traces.store().all(filter.filter()).stream()
                    .map(TraceSummary::id)
                    .toList();
            terminal.confirm("Delete the stored traces that match (" + doomed.size() + ")?", yes || doomed.isEmpty());
            int deleted = traces.store().delete(doomed);
            terminal.out().println(json ? Json.write(Map.of("deleted", deleted)) : "Traces deleted: " + deleted + ".");
            return ExitStatus.DONE;
        }
    }

    @Command(description = "Show or set how much the store keeps.")
    static final class Keep extends StoreCommand {
        @Option(names = "--traces", paramLabel = "N", description = "The most traces.")
        private @Nullable Integer count;

        @Option(names = "--days", paramLabel = "N", description = "The most days since a trace was stored.")
        private @Nullable Integer days;

        @Option(names = "--megabytes", paramLabel = "N", description = "The most space.")
        private @Nullable Integer megabytes;

        @Option(
                names = {"-y", "--yes"},
                description = "Do not ask before lowering a limit.")
        private boolean yes;

        Keep(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Retention old = traces.store().retention();
            Retention limit = new Retention(
                    Objects.requireNonNullElse(count, old.traces()),
                    Objects.requireNonNullElse(days, old.days()),
                    Objects.requireNonNullElse(megabytes, old.megabytes()));
            terminal.confirm("Delete the traces that are past the lower limit?", yes || !limit.isLowerThan(old));
            int deleted = traces.store().keep(limit);
            terminal.out()
                    .println(
                            json
                                    ? Json.write(limit)
                                    : "Keeping up to " + limit.traces() + " traces, " + limit.days() + " days and "
                                            + limit.megabytes() + " MB. Traces deleted: " + deleted + ".");
            return ExitStatus.DONE;
        }
    }
}
