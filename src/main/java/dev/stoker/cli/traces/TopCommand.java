package dev.stoker.cli.traces;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.TraceReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "List the functions of a profile file by their own cost.")
final class TopCommand implements Callable<Integer> {
    private static final int USUAL_ROWS = 20;

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "In any format that Stoker reads, gzipped or not.")
    private Path file = Path.of("");

    @Option(names = "--run", paramLabel = "N", description = "Which of a file's runs. Default: the first.")
    private int run = 1;

    @Option(names = "--limit", paramLabel = "N", description = "Default: 20, and all in JSON.")
    private @Nullable Integer limit;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    /** Every command takes this option, so a script may pass it here too. */
    @Mixin
    @SuppressWarnings("unused")
    private ProjectOption project = new ProjectOption();

    TopCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        AtomicInteger runs = new AtomicInteger();
        List<Trace> chosen = new ArrayList<>();
        TraceReader.totalsOnly().read(file, Progress.NONE, trace -> {
            if (runs.incrementAndGet() == run) {
                chosen.add(trace);
            }
        });
        if (chosen.isEmpty()) {
            throw new StokerException(file + " has no run " + run + ".", "Give --run a number from 1 to " + runs + ".");
        }
        Trace trace = chosen.get(0);
        Profile profile = trace.requireProfile();
        warn(trace, profile, runs.get());
        List<FunctionCost> functions = profile.graph().bySelfCost();
        int rows = limit != null ? Math.max(0, limit) : json ? Integer.MAX_VALUE : USUAL_ROWS;
        functions = functions.subList(0, Math.min(rows, functions.size()));
        if (json) {
            printJson(trace, profile, functions, runs.get());
        } else {
            printTable(profile, functions);
        }
        return ExitStatus.DONE;
    }

    private void warn(Trace trace, Profile profile, int runs) {
        if (runs > 1) {
            terminal.err().println("This is run " + run + " of " + runs + ". Choose another with --run.");
        }
        if (trace.incomplete()) {
            terminal.err().println("The trace is incomplete: it stops before the run did.");
        }
        if (profile.basis() == Profile.Basis.ENTRIES || profile.basis() == Profile.Basis.SPANS) {
            profile.basis().caveat().ifPresent(terminal.err()::println);
        }
    }

    private void printJson(Trace trace, Profile profile, List<FunctionCost> functions, int runs) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (FunctionCost function : functions) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("name", function.frame().name());
            row.put("self", function.self());
            row.put("inclusive", function.inclusive());
            if (profile.basis().countsCalls()) {
                row.put("calls", function.calls());
            }
            if (profile.hasMemory()) {
                row.put("selfMemory", function.selfMemory());
            }
            rows.add(row);
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("unit", profile.unit().symbol());
        result.put("total", profile.total());
        result.put("runs", runs);
        result.put("incomplete", trace.incomplete());
        result.put("estimated", profile.basis() == Profile.Basis.ENTRIES);
        result.put("functions", rows);
        terminal.printJson(result);
    }

    private void printTable(Profile profile, List<FunctionCost> functions) {
        Unit unit = profile.unit();
        TextTable table = new TextTable("Self", "Share", "Inclusive", "Calls", "Memory", "Function");
        for (FunctionCost function : functions) {
            table.row(
                    unit.format(function.self()),
                    Unit.percent(function.self(), profile.total()),
                    unit.format(function.inclusive()),
                    profile.basis().countsCalls() ? function.calls() : "–",
                    profile.hasMemory() ? Unit.BYTES.format(function.selfMemory()) : "–",
                    function.frame().name());
        }
        terminal.out().println("Total " + unit.format(profile.total()));
        table.print(terminal);
    }
}
