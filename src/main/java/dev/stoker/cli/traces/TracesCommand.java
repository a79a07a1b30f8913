package dev.stoker.cli.traces;

import dev.stoker.cli.Terminal;
import dev.stoker.core.StokerHome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;

/** {@code stoker traces}. Its verbs are built on demand, because {@code top} is timed from the start of the process. */
public final class TracesCommand {
    private TracesCommand() {}

    /** With only the verb that the arguments name, or else with all of them. */
    public static CommandLine create(Terminal terminal, StokerHome home, List<String> args) {
        Map<String, Supplier<Object>> verbs = new LinkedHashMap<>();
        verbs.put("top", () -> new TopCommand(terminal));
        verbs.put("import", () -> new StoreCommands.Import(terminal, home));
        verbs.put("list", () -> new StoreCommands.ListTraces(terminal, home));
        verbs.put("actions", () -> new StoreCommands.Actions(terminal, home));
        verbs.put("show", () -> new TraceCommands.Show(terminal, home));
        verbs.put("compare", () -> new TraceCommands.Compare(terminal, home));
        verbs.put("export", () -> new TraceCommands.Export(terminal, home));
        verbs.put("delete", () -> new StoreCommands.Delete(terminal, home));
        verbs.put("retention", () -> new StoreCommands.Keep(terminal, home));
        verbs.put("serve", () -> new ServeCommand(terminal, home));
        verbs.put("install", () -> new SetupCommands.Install(terminal, home));
        verbs.put("check", () -> new SetupCommands.Checks(terminal));
        verbs.put("test", () -> new SetupCommands.TestPattern(terminal));
        if (args.size() > 1 && verbs.containsKey(args.get(1))) {
            verbs.keySet().retainAll(Set.of(args.get(1)));
        }
        CommandLine.Model.CommandSpec spec =
                CommandLine.Model.CommandSpec.create().name("traces");
        spec.usageMessage().description("Record slow requests and see why they are slow.");
        CommandLine traces = new CommandLine(spec);
        verbs.forEach((name, verb) -> traces.addSubcommand(name, verb.get()));
        return traces;
    }
}
