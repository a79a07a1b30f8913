package dev.stoker.cli;

import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.project.Project;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Create a small shop to try Stoker on. It needs no network, PHP or server.")
final class DemoCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final StokerHome home;

    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder = Path.of("");

    DemoCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() {
        Project demo = Demo.create(folder, home, terminal.progress());
        terminal.out().println("The demo is in " + demo.root() + ". Open it with: stoker " + folder);
        return ExitStatus.DONE;
    }
}
