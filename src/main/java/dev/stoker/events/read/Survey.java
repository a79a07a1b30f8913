package dev.stoker.events.read;

import dev.stoker.core.Finding.Severity;
import dev.stoker.core.Progress;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Trigger;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.project.config.Autoloader;
import dev.stoker.project.config.Autoloader.Root;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a project's events, their listeners and their triggers. */
public final class Survey {
    private final ProjectCode code;
    private final List<Listener> listeners = new ArrayList<>();
    private final List<Trigger> triggers = new ArrayList<>();
    private final List<EventFinding> findings = new ArrayList<>();
    private final Map<String, String> about = new HashMap<>();
    private final List<String> listenerClasses = new ArrayList<>();
    private final List<Event> events;

    public Survey(ProjectCode code, Progress progress) {
        this.code = code;
        Map<String, PhpFile> files = new LinkedHashMap<>();
        eventsFiles().forEach(file -> files.put(file.name(), file));
        Set<String> loaded = Set.copyOf(files.keySet());
        SourceFiles.withCalls(code, progress).forEach(file -> files.putIfAbsent(file.name(), file));
        files.values().forEach(file -> read(file, loaded.contains(file.name())));
        for (KnownEvents.Known known : KnownEvents.of(code.project())) {
            about.put(known.name(), known.about());
            EventName name = EventName.of(known.name());
            if (triggers.stream().noneMatch(trigger -> trigger.event().equals(name) && !trigger.own())) {
                triggers.add(new Trigger(name, Trigger.Form.TRIGGER, known.by(), null, false));
            }
        }
        events = assemble(declaredEvents());
        boolean complete = files.values().stream()
                .noneMatch(file ->
                        loaded.contains(file.name()) && !file.source().errors().isEmpty());
        findings.addAll(Checks.of(events, computedTriggers(), complete));
        findings.sort(Comparator.comparing(found -> found.finding().severity()));
    }

    /** The project's own first, each group by name. */
    public List<Event> events() {
        return events;
    }

    public List<EventFinding> findings() {
        return List.copyOf(findings);
    }

    /** Triggers whose event only PHP can name. */
    public List<Trigger> computedTriggers() {
        return triggers.stream().filter(trigger -> trigger.event().computed()).toList();
    }

    /** The classes beside the events that have {@code __invoke} or {@code handle}. */
    public List<String> listenerClasses() {
        return List.copyOf(listenerClasses);
    }

    private List<PhpFile> eventsFiles() {
        Autoloader autoloader = code.autoloader();
        return Stream.concat(
                        autoloader.discovers("events")
                                ? autoloader.search("Config/Events.php").stream()
                                : Stream.empty(),
                        autoloader.file(code.project().paths().app().resolve("Config/Events.php")).stream())
                .toList();
    }

    private void read(PhpFile file, boolean loaded) {
        Path path = Objects.requireNonNull(file.path());
        boolean own = code.isOwn(path);
        if (!file.source().errors().isEmpty()) {
            Place place =
                    new Place(path, file.name(), file.source().errors().get(0).line());
            if (own || loaded) {
                report(
                        loaded ? Severity.ERROR : Severity.NOTE,
                        "syntax-error",
                        place + " has a syntax error, so its events are not on the map.",
                        "Repair it. php -l shows the exact place.",
                        place);
            }
        } else if (!loaded && path.endsWith("Config/Events.php")) {
            if (own) {
                report(
                        Severity.WARNING,
                        "not-discovered",
                        "CodeIgniter does not load " + file.name() + ", so its listeners never run.",
                        "Give its module a namespace in app/Config/Autoload.php, and keep events among the $aliases of app/Config/Modules.php.",
                        new Place(path, file.name(), 1));
            }
        } else {
            triggers.addAll(Triggers.in(file, code));
            if (own || loaded) {
                Registrations registered = new Registrations(code, file);
                listeners.addAll(registered.listeners());
                findings.addAll(registered.findings());
            }
        }
    }

    /** Classes in the events folder count before anything mentions them. */
    private List<EventName> declaredEvents() {
        Root folder = code.eventsFolder();
        Set<String> called = listeners.stream()
                .flatMap(listener -> Stream.ofNullable(listener.callback().className()))
                .collect(Collectors.toSet());
        List<EventName> declared = new ArrayList<>();
        List<PhpClass> classes = Stream.of(
                        folder.folder(), code.project().paths().app().resolve("Listeners"))
                .flatMap(start -> SourceFiles.under(start).stream())
                .distinct()
                .flatMap(path -> code.autoloader().file(path).stream())
                .flatMap(file -> file.classes().stream())
                .filter(PhpClass::isInstantiable)
                .toList();
        for (PhpClass type : classes) {
            if (type.method("__invoke").or(() -> type.method("handle")).isPresent()) {
                listenerClasses.add(type.name());
            } else if (!called.contains(type.name())
                    && !type.name().contains("\\Listeners\\")
                    && type.node().find(member -> member.is("static_modifier")).isEmpty()) {
                declared.add(EventName.of(type.name()));
            }
        }
        return declared;
    }

    private List<Event> assemble(List<EventName> declared) {
        Map<EventName, List<Listener>> heard =
                listeners.stream().sorted(Listener.RUN_ORDER).collect(Collectors.groupingBy(Listener::event));
        Map<EventName, List<Trigger>> fired = new HashMap<>();
        for (Trigger trigger : triggers) {
            List<EventName> reached =
                    trigger.form() == Trigger.Form.TRIGGER ? List.of() : supertypes(trigger.event(), heard.keySet());
            Stream.concat(Stream.of(trigger.event()).filter(name -> !name.computed()), reached.stream())
                    .forEach(name -> fired.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(trigger));
        }
        return Stream.of(heard.keySet(), fired.keySet(), declared)
                .flatMap(Collection::stream)
                .distinct()
                .map(name -> new Event(
                        name,
                        about.getOrDefault(name.text(), ""),
                        lineage(name)
                                .map(found -> Place.of(
                                        found.self().file(), found.self().node()))
                                .orElse(null),
                        List.copyOf(heard.getOrDefault(name, List.of())),
                        List.copyOf(fired.getOrDefault(name, List.of())),
                        supertypes(name, heard.keySet())))
                .sorted(Comparator.comparing(Event::isForeign)
                        .thenComparing(event -> event.name().shortText(), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(event -> event.name().text()))
                .toList();
    }

    private List<EventName> supertypes(EventName event, Set<EventName> heard) {
        return lineage(event).filter(found -> code.edition() == Edition.CLASS_BASED).stream()
                .flatMap(found -> Supertypes.of(found, code).stream())
                .map(EventName::of)
                .filter(heard::contains)
                .toList();
    }

    private Optional<Lineage> lineage(EventName event) {
        return event.isClass() ? code.lineage(event.text(), null) : Optional.empty();
    }

    private void report(Severity severity, String check, String problem, String nextStep, Place place) {
        findings.add(EventFinding.of(severity, check, problem, nextStep, null, place));
    }
}
