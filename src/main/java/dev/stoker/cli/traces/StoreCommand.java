package dev.stoker.cli.traces;

import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.traces.Traces;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.TraceReader;
import dev.stoker.traces.setup.Setup;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** A command on a store of traces: the project's, or outside a CodeIgniter project the common one. */
abstract class StoreCommand implements Callable<Integer> {
    final Terminal terminal;
    private final StokerHome home;

    @Option(
            names = "--project",
            paramLabel = "DIR",
            description = "The project's folder. Default: the current one. It need not be a CodeIgniter project.")
    private Path folder = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    StoreCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    abstract int run(Traces traces);

    @Override
    public final Integer call() {
        try (Traces traces = new Traces(home, new Setup(folder).project())) {
            traces.store().expire();
            traces.collect(Progress.NONE);
            return run(traces);
        }
    }

    /** A stored trace's number, or a file. */
    static Trace find(Traces traces, String idOrFile) {
        return idOrFile.matches("\\d{1,18}")
                ? traces.store().load(Long.parseLong(idOrFile))
                : TraceReader.whole().read(Path.of(idOrFile)).get(0);
    }
}
