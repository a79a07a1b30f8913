package dev.stoker.cli.campaigns;

import dev.stoker.cli.EnvironmentOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A command that works on the campaigns of one project and environment. */
abstract class Verb implements Callable<Integer> {
    final Terminal terminal;
    final StokerHome home;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    private ProjectOption project = new ProjectOption();

    @Mixin
    private EnvironmentOptions environment = new EnvironmentOptions();

    Verb(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    abstract int run(Session session);

    @Override
    public final Integer call() {
        try (Session session = environment.open(project.open(), terminal, home)) {
            return run(session);
        }
    }

    void confirm(String question) {
        terminal.confirm(question, environment.yes());
    }

    /** Prints the result in the form that was asked for. */
    int print(Object result, String... lines) {
        if (json) {
            terminal.printJson(result);
        } else {
            Stream.of(lines).forEach(terminal.out()::println);
        }
        terminal.out().flush();
        return ExitStatus.DONE;
    }

    void warn(StokerException problem) {
        terminal.err().println(problem.getMessage());
        terminal.err().println(problem.nextStep());
    }

    static String line(Finding finding) {
        return finding.severity().name().toLowerCase(Locale.ROOT) + ": " + finding.problem() + " " + finding.nextStep();
    }

    static CommandLine group(String name, String description, Verb... verbs) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage().description(description);
        CommandLine group = new CommandLine(spec);
        Stream.of(verbs).forEach(group::addSubcommand);
        return group;
    }
}
