package dev.stoker.cli;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import picocli.CommandLine.Option;

/** The {@code --environment} and {@code --yes} options, for commands that use the application's services to mix in. */
public final class EnvironmentOptions {
    @Option(
            names = "--environment",
            paramLabel = "NAME",
            description = "An environment added in the window. Default: local, which is the project's .env.")
    private String name = Environment.LOCAL;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask for confirmation. On production this also unlocks writing.")
    private boolean yes;

    public boolean yes() {
        return yes;
    }

    /** The caller closes it. Production stays locked without {@code --yes}. */
    public Session open(Project project, Terminal terminal, StokerHome home) {
        Session session = new Connections(project, home, Keychain.ofSystem()).open(name, new TerminalPrompts(terminal));
        if (yes) {
            session.gate().unlock();
        }
        return session;
    }

    String name() {
        return name;
    }
}
