package dev.stoker.events.read;

import dev.stoker.core.Finding.Severity;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Listener.Form;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Site;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The listeners that one file registers, in source order, and the registrations that go wrong as a whole. */
public final class Registrations {
    private final ProjectCode code;
    private final PhpFile file;
    private final List<Listener> listeners = new ArrayList<>();
    private final List<EventFinding> findings = new ArrayList<>();
    private final List<PhpNode> maps = new ArrayList<>();

    public Registrations(ProjectCode code, PhpFile file) {
        this.code = code;
        this.file = file;
        for (Call call : Call.in(file)) {
            switch (call.verb()) {
                case "on" -> readOn(call);
                case "listen" -> call.argument(0, "map").ifPresent(map -> readListen(call, map));
                case "subscribe" -> readSubscribe(call);
                case "removelistener", "removealllisteners" -> readRemoval(call);
                default -> {}
            }
        }
    }

    public List<Listener> listeners() {
        return List.copyOf(listeners);
    }

    List<EventFinding> findings() {
        return List.copyOf(findings);
    }

    /** The array of the first {@code listen} call that always runs. */
    public Optional<PhpNode> firstMap() {
        return maps.stream().findFirst();
    }

    /** The list of an entry in that array that names the event and has no listeners. */
    public Optional<PhpNode> emptyListOf(EventName event) {
        return firstMap().stream()
                .flatMap(map -> map.parts().stream())
                .filter(entry -> entry.parts().size() > 1
                        && code.eventName(file, entry.parts().get(0)).equals(event))
                .map(Registrations::last)
                .filter(list ->
                        list.is("array_creation_expression") && list.parts().isEmpty())
                .findFirst();
    }

    private void readOn(Call call) {
        call.argument(0, "eventName").ifPresent(event -> {
            PhpNode callback = call.argument(1, "callback").orElse(event);
            PhpNode priority = call.argument(2, "priority").orElse(null);
            add(
                    call,
                    Form.ON,
                    priority(priority),
                    new Site(file, call.node(), call.statement().orElse(null), event, callback, priority, null, null));
        });
    }

    private void readSubscribe(Call call) {
        PhpNode priority = call.argument(2, "priority").orElse(null);
        call.argument(0, "listener")
                .ifPresent(callback -> call.argument(1, "events").ifPresent(events -> {
                    if (!events.is("array_creation_expression")) {
                        unreadable(events);
                        return;
                    }
                    for (PhpNode entry : events.parts()) {
                        add(
                                call,
                                Form.SUBSCRIBE,
                                priority(priority),
                                new Site(
                                        file,
                                        call.node(),
                                        call.statement().orElse(null),
                                        last(entry),
                                        callback,
                                        priority,
                                        events,
                                        null));
                    }
                }));
    }

    private void readListen(Call call, PhpNode map) {
        if (call.isFunction() && !code.edition().hasListenFunction()) {
            if (!isEventsFile()) {
                return;
            }
            boolean absent = code.edition() == Edition.NONE;
            report(
                    absent ? Severity.WARNING : Severity.ERROR,
                    "no-listen-function",
                    call.place() + " calls listen(), but " + Edition.PACKAGE
                            + (absent ? " is not installed." : " no longer has it."),
                    absent
                            ? "Run composer require " + Edition.PACKAGE + "."
                            : "Call " + Edition.PACKAGE_CLASS + "::listen instead.",
                    null,
                    call.node());
        } else if (map.is("array_creation_expression") && condition(call) == null) {
            maps.add(map);
        }
        if (!map.is("array_creation_expression")) {
            unreadable(map);
            return;
        }
        Map<EventName, PhpNode> entries = new LinkedHashMap<>();
        for (PhpNode entry : map.parts()) {
            if (entry.parts().size() < 2) {
                unreadable(entry);
                continue;
            }
            EventName event = code.eventName(file, entry.parts().get(0));
            PhpNode lost = entries.put(event, entry);
            if (lost != null) {
                report(
                        Severity.WARNING,
                        "repeated-key",
                        event.shortText() + " is a key twice in one listen() call, so PHP drops the listeners at "
                                + Place.of(file, lost) + ".",
                        "Put them all in one list.",
                        event,
                        lost);
            }
        }
        entries.values().forEach(entry -> readEntry(call, map, entry));
    }

    private void readEntry(Call call, PhpNode map, PhpNode entry) {
        PhpNode event = entry.parts().get(0);
        PhpNode value = last(entry);
        PhpNode statement = call.statement().orElse(null);
        boolean array = value.is("array_creation_expression");
        boolean pair = array && new CallbackReader(code, file, true).isPair(value);
        if (call.isFunction() && (pair || value.is("object_creation_expression"))) {
            report(
                    Severity.ERROR,
                    "needs-brackets",
                    "listen() takes the listener at " + Place.of(file, value) + " apart instead of registering it.",
                    "Put it inside a list: [ … ].",
                    code.eventName(file, event),
                    value);
        } else if (!array || pair) {
            add(
                    call,
                    Form.LISTEN,
                    listed(OptionalLong.of(0)),
                    new Site(file, call.node(), statement, event, value, null, map, null));
        } else {
            OptionalLong index = OptionalLong.of(-1);
            for (PhpNode item : value.parts()) {
                index = next(index, item, call.isFunction());
                add(
                        call,
                        Form.LISTEN,
                        listed(index),
                        new Site(file, call.node(), statement, event, last(item), null, map, value));
            }
        }
    }

    /** The function takes an item's key for its index, where one is written. */
    private OptionalLong next(OptionalLong previous, PhpNode item, boolean keysCount) {
        if (keysCount && item.parts().size() > 1) {
            return code.evaluate(file, item.parts().get(0)) instanceof PhpValue.Int key
                    ? OptionalLong.of(key.value())
                    : OptionalLong.empty();
        }
        return last(item).is("variadic_unpacking")
                ? OptionalLong.empty()
                : previous.stream().map(index -> index + 1).findAny();
    }

    private OptionalLong listed(OptionalLong index) {
        return code.edition() == Edition.UNORDERED
                ? OptionalLong.of(Listener.NORMAL_PRIORITY)
                : index.stream().map(position -> position + 1).findAny();
    }

    private OptionalLong priority(@Nullable PhpNode written) {
        return written == null
                ? OptionalLong.of(Listener.NORMAL_PRIORITY)
                : Optional.of(code.evaluate(file, written))
                        .filter(value -> !(value instanceof PhpValue.Real))
                        .flatMap(Casts::toLong)
                        .map(OptionalLong::of)
                        .orElse(OptionalLong.empty());
    }

    private void readRemoval(Call call) {
        EventName event = call.argument(0, "eventName")
                .map(name -> code.eventName(file, name))
                .filter(name -> !name.computed())
                .orElse(null);
        report(
                Severity.NOTE,
                "removed-at-run-time",
                call.place() + " removes listeners" + (event == null ? "" : " of " + event.shortText())
                        + " while the application runs.",
                "The map shows them as they are registered, before that.",
                event,
                call.node());
    }

    private void add(Call call, Form form, OptionalLong priority, Site site) {
        listeners.add(new Listener(
                code.eventName(file, site.event()),
                new CallbackReader(code, file, form != Form.ON).read(site.callback()),
                priority,
                form,
                condition(call),
                code.isOwn(call.place().file()),
                site));
    }

    private @Nullable String condition(Call call) {
        return Conditions.of(call).orElse(isEventsFile() ? null : "once its file is loaded");
    }

    private boolean isEventsFile() {
        return Objects.requireNonNull(file.path()).endsWith("Config/Events.php");
    }

    private void unreadable(PhpNode node) {
        report(
                Severity.NOTE,
                "computed",
                "Only PHP can tell which listeners " + Place.of(file, node) + " registers.",
                "Write them out in the call to have them on the map.",
                null,
                node);
    }

    private void report(
            Severity severity, String check, String problem, String nextStep, @Nullable EventName event, PhpNode node) {
        findings.add(EventFinding.of(severity, check, problem, nextStep, event, Place.of(file, node)));
    }

    private static PhpNode last(PhpNode entry) {
        return entry.parts().get(entry.parts().size() - 1);
    }
}
