package dev.stoker.cli.traces;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.traces.Traces;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.insight.Insight;
import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.insight.SpeedscopeExport;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.perfbase.Payload;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.ActionStats;
import dev.stoker.traces.store.TraceFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that read one or two traces, stored or in files. */
final class TraceCommands {
    private static final String TRACE = "A stored trace's number, or a file.";

    private TraceCommands() {}

    @Command(description = "Show a trace's attributes, and say in plain words why it is slow.")
    static final class Show extends StoreCommand {
        @Parameters(paramLabel = "TRACE", description = TRACE)
        private String which = "";

        Show(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Trace trace = find(traces, which);
            List<Insight> findings = Insights.of(trace);
            Long duration = trace.duration().isPresent() ? trace.duration().getAsLong() : null;
            Upload upload = trace.upload();
            Payload payload = upload == null ? null : PerfbaseUploads.decode(upload);
            if (json) {
                terminal.printJson(new Shown(
                        trace.format().label(),
                        duration,
                        trace.incomplete(),
                        trace.queries().size(),
                        trace.attributes().all(),
                        findings,
                        upload == null ? null : upload.headers(),
                        payload));
                return ExitStatus.DONE;
            }
            print(trace.action() + " (" + trace.format().label()
                    + (duration == null ? "" : ", " + ActionStats.duration(duration))
                    + (trace.incomplete() ? ", incomplete" : "") + ")");
            trace.attributes().all().forEach((name, value) -> print("  " + name + ": " + value));
            for (Insight finding : findings) {
                print("");
                print(finding.title());
                Frame place = finding.place();
                Stream.of(finding.code(), place == null ? "" : place.where(), finding.advice())
                        .filter(line -> !line.isEmpty())
                        .forEach(line -> print("  " + line));
            }
            if (payload != null) {
                print(payload.explanation() + " Pass --json for the headers and fields.");
            }
            return ExitStatus.DONE;
        }

        private void print(String line) {
            terminal.out().println(TextTable.printable(line));
        }

        record Shown(
                String format,
                @Nullable Long duration,
                boolean incomplete,
                int queries,
                Map<String, String> attributes,
                List<Insight> findings,
                @Nullable Map<String, String> headers,
                @Nullable Payload payload) {}
    }

    @Command(description = "Compare two traces, or with --action two of its app versions.")
    static final class Compare extends StoreCommand {
        @Parameters(index = "0", paramLabel = "BEFORE", description = TRACE + " With --action, a version.")
        private String before = "";

        @Parameters(index = "1", paramLabel = "AFTER", description = "Likewise.")
        private String after = "";

        @Option(names = "--action", paramLabel = "NAME", description = "Such as 'GET /orders'.")
        private String action = "";

        @Option(names = "--limit", paramLabel = "N", description = "How many functions. Default: 20.")
        private int limit = 20;

        Compare(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Comparison comparison = action.isEmpty()
                    ? Comparison.of(find(traces, before), find(traces, after))
                    : traces.compareVersions(
                            TraceFilter.ALL.with(TraceFilter.Field.ACTION, action), before, after, Progress.NONE);
            comparison.caveat().ifPresent(terminal.err()::println);
            List<Comparison.Change> changes =
                    comparison.changes().stream().limit(Math.max(0, limit)).toList();
            Unit unit = comparison.unit();
            if (json) {
                terminal.printJson(new Result(
                        unit.symbol(),
                        comparison.before().total(),
                        comparison.after().total(),
                        changes));
                return ExitStatus.DONE;
            }
            terminal.out()
                    .println("Total "
                            + comparison.describe(
                                    comparison.before().total(),
                                    comparison.after().total()));
            TextTable table = new TextTable("Self before", "Self after", "Change", "Inclusive change", "Function");
            changes.forEach(change -> table.row(
                    unit.format(change.selfBefore()),
                    unit.format(change.selfAfter()),
                    unit.formatChange(change.self()),
                    unit.formatChange(change.inclusive()),
                    change.frame().name()));
            table.print(terminal);
            return ExitStatus.DONE;
        }

        record Result(String unit, long before, long after, List<Comparison.Change> functions) {}
    }

    @Command(description = "Write a trace in speedscope's format.")
    static final class Export extends StoreCommand {
        @Parameters(index = "0", paramLabel = "TRACE", description = TRACE)
        private String which = "";

        @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
        private Path file = Path.of("");

        @Option(
                names = {"-y", "--yes"},
                description = "Replace the file if it exists.")
        private boolean yes;

        Export(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Traces traces) {
            Trace trace = find(traces, which);
            terminal.confirm("Replace " + file + "?", yes || !Files.exists(file));
            SpeedscopeExport.write(trace, file);
            terminal.out().println(json ? Json.write(Map.of("file", file.toString())) : "Wrote " + file + ".");
            return ExitStatus.DONE;
        }
    }
}
