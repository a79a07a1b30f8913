package dev.stoker.cli.queues;

import dev.stoker.cli.Terminal;
import dev.stoker.core.StokerHome;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code stoker queues} and its verbs. */
public final class QueuesCommand {
    private QueuesCommand() {}

    public static CommandLine create(Terminal terminal, StokerHome home) {
        CommandSpec spec = CommandSpec.create().name("queues");
        spec.usageMessage().description("Watch and repair job queues.");
        CommandLine command = new CommandLine(spec);
        Stream.of(
                        new Overview.Stats(),
                        new Overview.Check(),
                        new Reading.Jobs(),
                        new Reading.Show(),
                        new Reading.Failures(),
                        new Reading.Export(),
                        new Publish(),
                        new Changing.Retry(),
                        new Changing.RunNow(),
                        new Changing.Repair(),
                        new Changing.Delete(),
                        new Changing.Expire(),
                        new Changing.Clear(),
                        new Work(),
                        new Setup.Alerts(),
                        new Setup.Sources(),
                        new Setup.AddRedis(),
                        new Setup.RemoveRedis(),
                        new Setup.AddQueue())
                .forEach(verb -> command.addSubcommand(verb.in(terminal, home)));
        return command;
    }
}
