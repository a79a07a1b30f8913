package dev.stoker.cli.events;

import dev.stoker.cli.ChangeOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.events.EventMap;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.edit.NewListener;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.project.Project;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "events", description = "See what listens to what, and add, remove and reorder listeners.")
public final class EventsCommand {
    private final Terminal terminal;
    private final StokerHome home;

    public EventsCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(
            name = "list",
            sortOptions = false,
            description = "List the events, their listeners in run order, and their triggers.")
    int list(
            @Parameters(paramLabel = "EVENT", arity = "0..1", description = "Only this event.") @Nullable String event,
            @Option(names = "--json", description = "Print the map as JSON.") boolean json,
            @Mixin ProjectOption project) {
        EventMap map = EventMap.read(project.open(), Progress.NONE);
        List<Event> events = event == null ? map.events() : List.of(find(map, event));
        EventsReport report =
                new EventsReport(map, events, event == null ? map.findings() : map.findings(events.get(0)));
        if (json) {
            terminal.printJson(report.json());
        } else {
            report.print(terminal.out());
        }
        return ExitStatus.DONE;
    }

    @Command(name = "make-event", sortOptions = false, description = "Create an event class.")
    int makeEvent(
            @Parameters(paramLabel = "NAME", description = "Such as OrderShipped or user/registered.") String name,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption project) {
        return carryOut(project, change, false, map -> map.editor().makeEvent(name));
    }

    @Command(
            name = "make-listener",
            sortOptions = false,
            description = "Register a listener, creating its class and the event's if they are missing.")
    int makeListener(
            @Parameters(paramLabel = "NAME", description = "Such as SendReceipt, or an existing class's full name.")
                    String name,
            @Parameters(paramLabel = "EVENT", description = "An event on the map, or an event class to create.")
                    String event,
            @Option(names = "--handle", description = "Give the class a handle method instead of __invoke.")
                    boolean handle,
            @Option(names = "--named", description = "EVENT is a plain name for Events::trigger, not a class.")
                    boolean named,
            @Option(
                            names = "--priority",
                            paramLabel = "N",
                            description = "Register it with Events::on at this priority; lower runs first.")
                    @Nullable
                    Integer priority,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption project) {
        NewListener listener = new NewListener(
                name,
                handle ? NewListener.Style.HANDLE : NewListener.Style.INVOKE,
                priority == null ? OptionalLong.empty() : OptionalLong.of(priority));
        return carryOut(
                project,
                change,
                false,
                map -> named
                        ? map.editor().addListener(EventName.of(event), listener)
                        : map.editor().addListener(event, listener));
    }

    @Command(
            name = "move",
            sortOptions = false,
            description = "Give a listener another place in its event's run order.")
    int move(
            @Parameters(paramLabel = "EVENT") String name,
            @Parameters(paramLabel = "FROM", description = "The listener's number in events list.") int from,
            @Parameters(paramLabel = "TO", description = "The number that it shall have.") int to,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption project) {
        return carryOut(project, change, false, map -> {
            Event event = find(map, name);
            return map.editor().move(event, index(event, from), index(event, to));
        });
    }

    @Command(name = "remove", sortOptions = false, description = "Remove a listener's registration. Its class stays.")
    int remove(
            @Parameters(paramLabel = "EVENT") String name,
            @Parameters(paramLabel = "NUMBER", description = "The listener's number in events list.") int number,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption project) {
        return carryOut(project, change, true, map -> {
            Event event = find(map, name);
            return map.editor().remove(event.listeners().get(index(event, number)));
        });
    }

    @Command(
            name = "publish",
            sortOptions = false,
            description = "Create or change the config that says what happens when a listener throws.")
    int publish(
            @Option(
                            names = "--rethrow",
                            negatable = true,
                            description = "Pass the exception on to the caller instead of logging it.")
                    @Nullable
                    Boolean rethrow,
            @Option(
                            names = "--handler",
                            paramLabel = "CLASS::METHOD",
                            description = "A static method that gets the exception and the event; empty for none.")
                    @Nullable
                    String handler,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption project) {
        return carryOut(project, change, false, map -> map.editor().configureErrors(rethrow, handler));
    }

    private int carryOut(
            ProjectOption option, ChangeOptions change, boolean askFirst, Function<EventMap, EventPlan> planning) {
        Project project = option.open();
        EventPlan plan = planning.apply(EventMap.read(project, Progress.NONE));
        plan.warnings().forEach(terminal.err()::println);
        int status = change.carryOut(plan.summary(), plan.changes(), askFirst, project, terminal, home);
        plan.notes().forEach(terminal.out()::println);
        return status;
    }

    private static Event find(EventMap map, String name) {
        return map.event(name)
                .orElseThrow(() -> new StokerException(
                        "The project has no event " + name + ", or several classes of that name.",
                        "Give its name as events list prints it; the letter case counts."));
    }

    private static int index(Event event, int number) {
        if (number < 1 || number > event.listeners().size()) {
            throw new StokerException(
                    event.name().shortText() + " has no listener number " + number + ".",
                    "events list shows the numbers.");
        }
        return number - 1;
    }
}
