package dev.stoker.cli;

import dev.stoker.core.LogFile;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Runs a command line, and turns whatever goes wrong into a message and an exit status. */
public final class StokerCommand implements Callable<Integer> {
    private final Consumer<Optional<Path>> window;
    private final PositionalParamSpec folder = PositionalParamSpec.builder()
            .paramLabel("DIR")
            .arity("0..1")
            .type(Path.class)
            .description("A project to open in the window.")
            .build();

    private StokerCommand(Consumer<Optional<Path>> window) {
        this.window = window;
    }

    /** The window is opened, and waited for, when no command is named. */
    public static int run(Terminal terminal, StokerHome home, Consumer<Optional<Path>> window, String... args) {
        if (args.length == 0) {
            return openWindow(terminal, home, window);
        }
        // Looking up converters for types that no option has loads dozens of classes.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
        CommandLine root = new CommandLine(new StokerCommand(window).spec());
        boolean named = Commands.NAMES.contains(args[0]);
        for (String name : named ? List.of(args[0]) : Commands.NAMES) {
            root.addSubcommand(name, Commands.create(name, terminal, home, List.of(args)));
        }
        int status = root.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, given) -> misuse(failure, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, terminal, home))
                .execute(args);
        terminal.out().flush();
        return status;
    }

    /** With nothing to parse, the window does not wait for the parser to load. */
    private static int openWindow(Terminal terminal, StokerHome home, Consumer<Optional<Path>> window) {
        try {
            window.accept(Optional.empty());
            return ExitStatus.DONE;
        } catch (RuntimeException failure) {
            return report(failure, terminal, home);
        }
    }

    private CommandSpec spec() {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(this)
                .name("stoker")
                .version("Stoker "
                        + Objects.requireNonNullElse(
                                getClass().getPackage().getImplementationVersion(), "(development)"))
                .addPositional(folder)
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .scopeType(ScopeType.INHERIT)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show Stoker's version.")
                        .build());
        spec.usageMessage()
                .description("A workbench for CodeIgniter 4 applications. Without a command it opens the window.")
                .footer("%nExit status: 0 done, 1 needs attention, 2 refused or failed.");
        return spec;
    }

    @Override
    public Integer call() {
        Optional<Path> project = Optional.ofNullable(folder.getValue());
        if (project.isPresent() && !Files.exists(project.get())) {
            throw new StokerException(
                    project.get() + " is neither a command nor a folder.",
                    "The commands are " + String.join(", ", Commands.NAMES) + ".");
        }
        window.accept(project);
        return ExitStatus.DONE;
    }

    private static int misuse(ParameterException failure, Terminal terminal) {
        terminal.err().println(failure.getMessage());
        terminal.err()
                .println("See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitStatus.REFUSED;
    }

    private static int report(Exception failure, Terminal terminal, StokerHome home) {
        terminal.out().flush();
        if (failure instanceof StokerException refusal) {
            terminal.err().println(refusal.getMessage());
            terminal.err().println(refusal.nextStep());
        } else {
            LoggerFactory.getLogger(StokerCommand.class).error("A command failed", failure);
            terminal.err().println("Stoker failed unexpectedly: " + failure);
            terminal.err().println("The details are in " + LogFile.of(home) + ".");
        }
        return ExitStatus.REFUSED;
    }
}
