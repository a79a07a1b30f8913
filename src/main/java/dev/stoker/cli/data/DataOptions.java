package dev.stoker.cli.data;

import dev.stoker.cli.EnvironmentOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import dev.stoker.data.DataBrowser;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every {@code data} command takes to find its database. */
final class DataOptions {
    @Mixin
    private ProjectOption project = new ProjectOption();

    @Mixin
    private EnvironmentOptions environment = new EnvironmentOptions();

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "A group of Config\\Database. Default: the default group.")
    private String group = "";

    boolean yes() {
        return environment.yes();
    }

    int run(Terminal terminal, StokerHome home, Consumer<DataBrowser> command) {
        try (Session session = environment.open(project.open(), terminal, home)) {
            DataBrowser data = DataBrowser.open(session, group);
            data.models().problems().forEach(problem -> terminal.err().println("Warning: " + problem));
            command.accept(data);
            return ExitStatus.DONE;
        }
    }
}
