package dev.stoker.cli;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ProjectSettings;
import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.gate.Activity;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stoker connections}. */
@Command(
        name = "connections",
        description = "List the project's environments, test their connections, and read the activity log.")
final class ConnectionsCommand {
    private final Terminal terminal;
    private final StokerHome home;

    ConnectionsCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(description = "Show each environment and its database, without connecting.")
    int list(@Mixin ProjectOption project, @Option(names = "--json", description = "Print JSON.") boolean json) {
        Connections connections = connections(project);
        List<Listed> listed = connections.environments().stream()
                .map(environment -> describe(connections.projectSettings(), environment))
                .toList();
        if (json) {
            terminal.printJson(Map.of("environments", listed));
            return ExitStatus.DONE;
        }
        for (Listed environment : listed) {
            terminal.out().println(environment.name() + (environment.production() ? " (production)" : ""));
            terminal.out().println("  " + Objects.requireNonNullElse(environment.database(), environment.problem()));
            if (environment.tunnel() != null) {
                terminal.out().println("  through SSH " + environment.tunnel());
            }
        }
        return ExitStatus.DONE;
    }

    @Command(description = "Connect to the database and say what answered. Exit status 1 if that fails.")
    int test(
            @Mixin ProjectOption project,
            @Mixin EnvironmentOptions environment,
            @Option(names = "--group", paramLabel = "NAME", description = "A group of Config\\Database.") @Nullable
                    String group,
            @Option(names = "--service", paramLabel = "NAME", description = "Another service than the database.")
                    @Nullable
                    String service,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        Connections connections = connections(project);
        Environment chosen = connections.environment(environment.name());
        Optional<ServiceKind> kind = Optional.ofNullable(service).map(ConnectionsCommand::kind);
        Prompts prompts = new TerminalPrompts(terminal);
        Tested tested;
        try {
            String answer = kind.isPresent()
                    ? connections.testService(chosen, kind.get(), Map.of(), prompts)
                    : connections.test(chosen, group, Map.of(), prompts);
            tested = new Tested(chosen.name(), true, answer, null);
        } catch (StokerException failure) {
            tested = new Tested(chosen.name(), false, failure.getMessage(), failure.nextStep());
        }
        if (json) {
            terminal.printJson(tested);
        } else if (tested.connected()) {
            terminal.out().println("Connected to " + tested.detail());
        } else {
            terminal.err().println(tested.detail());
            terminal.err().println(tested.nextStep());
        }
        return tested.connected() ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
    }

    @Command(description = "Show what Stoker wrote to this project, newest first.")
    int activity(
            @Mixin ProjectOption project,
            @Option(names = "--limit", paramLabel = "N", defaultValue = "50", description = "Default: 50.") int limit,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        List<Activity> entries = connections(project).activity().latest(limit);
        if (json) {
            terminal.printJson(
                    Map.of("activity", entries.stream().map(Activity::fields).toList()));
            return ExitStatus.DONE;
        }
        for (Activity entry : entries) {
            terminal.out()
                    .println(entry.time() + "  " + entry.environment() + "  " + entry.summary()
                            + (entry.problem() == null ? "" : "  FAILED: " + entry.problem()));
        }
        return ExitStatus.DONE;
    }

    private static ServiceKind kind(String id) {
        return ServiceKind.all().stream()
                .filter(kind -> kind.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "There is no service \"" + id + "\".",
                        "Leave the option out to test the database, or name one of: "
                                + ServiceKind.all().stream()
                                        .map(ServiceKind::id)
                                        .collect(Collectors.joining(", ")) + "."));
    }

    private Connections connections(ProjectOption project) {
        return new Connections(project.open(), home, Keychain.ofSystem());
    }

    private static Listed describe(ProjectSettings settings, Environment environment) {
        String tunnel =
                environment.tunnel() == null ? null : environment.tunnel().describe();
        try {
            Address address = settings.address(environment);
            String database = address.driver().title() + " " + address.describe();
            return new Listed(environment.name(), environment.production(), database, tunnel, null);
        } catch (StokerException unusable) {
            return new Listed(environment.name(), environment.production(), null, tunnel, unusable.getMessage());
        }
    }

    record Listed(
            String name,
            boolean production,
            @Nullable String database,
            @Nullable String tunnel,
            @Nullable String problem) {}

    record Tested(
            String environment,
            boolean connected,
            String detail,
            @Nullable String nextStep) {}
}
