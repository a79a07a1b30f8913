package dev.stoker.cli;

import dev.stoker.cli.campaigns.CampaignsCommand;
import dev.stoker.cli.campaigns.ContactsCommand;
import dev.stoker.cli.config.ConfigCommand;
import dev.stoker.cli.data.DataCommand;
import dev.stoker.cli.events.EventsCommand;
import dev.stoker.cli.patch.PatchCommand;
import dev.stoker.cli.permissions.PermissionsCommand;
import dev.stoker.cli.queues.QueuesCommand;
import dev.stoker.cli.traces.TracesCommand;
import dev.stoker.core.StokerHome;
import java.util.List;

/** The commands by name. Only the one that runs is built, because reading a command's annotations is slow. */
final class Commands {
    static final List<String> NAMES = List.of(
            "patch",
            "permissions",
            "contacts",
            "campaigns",
            "queues",
            "connections",
            "traces",
            "data",
            "events",
            "config",
            "php",
            "doctor",
            "demo");

    private Commands() {}

    static Object create(String name, Terminal terminal, StokerHome home, List<String> args) {
        return switch (name) {
            case "patch" -> new PatchCommand(terminal, home);
            case "contacts" -> ContactsCommand.create(terminal, home);
            case "campaigns" -> CampaignsCommand.create(terminal, home);
            case "queues" -> QueuesCommand.create(terminal, home);
            case "connections" -> new ConnectionsCommand(terminal, home);
            case "traces" -> TracesCommand.create(terminal, home, args);
            case "data" -> new DataCommand(terminal, home);
            case "events" -> new EventsCommand(terminal, home);
            case "config" -> new ConfigCommand(terminal, home);
            case "permissions" -> new PermissionsCommand(terminal, home);
            case "php" -> new PhpConsentCommand(terminal, home);
            case "demo" -> new DemoCommand(terminal, home);
            case "doctor" -> new DoctorCommand(terminal, home);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
