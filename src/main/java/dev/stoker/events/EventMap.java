package dev.stoker.events;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.events.model.ErrorHandling;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.Extension;
import dev.stoker.events.model.Trigger;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.events.read.Survey;
import dev.stoker.php.model.Names;
import dev.stoker.project.Project;
import java.util.List;
import java.util.Optional;

/** A project's events as they were when {@link #read} ran. Changes are planned from it with {@link #editor()}. */
public final class EventMap {
    private final ProjectCode code;
    private final Survey survey;
    private final ErrorHandling errorHandling;

    private EventMap(ProjectCode code, Progress progress) {
        this.code = code;
        survey = new Survey(code, progress);
        errorHandling = ErrorHandling.read(code.edition(), code.config());
    }

    public static EventMap read(Project project, Progress progress) {
        return new EventMap(new ProjectCode(project), progress);
    }

    /** For the doctor. */
    public static List<Finding> findings(Project project, Progress progress) {
        return read(project, progress).findings().stream()
                .map(EventFinding::located)
                .toList();
    }

    /** The gravest first. */
    public List<EventFinding> findings() {
        return survey.findings();
    }

    public List<EventFinding> findings(Event event) {
        return findings().stream()
                .filter(finding -> event.name().equals(finding.event()))
                .toList();
    }

    /** The project's own first, each group by name. */
    public List<Event> events() {
        return survey.events();
    }

    /** By its full name, or by a class name without namespace that only one event has. */
    public Optional<Event> event(String name) {
        List<Event> byShortName = events().stream()
                .filter(event -> event.name().shortText().equals(name))
                .toList();
        return events().stream()
                .filter(event -> event.name().text().equals(Names.withoutRoot(name)))
                .findFirst()
                .or(() -> byShortName.stream()
                        .filter(event -> byShortName.size() == 1)
                        .findFirst());
    }

    /** Triggers whose event only PHP can name. */
    public List<Trigger> computedTriggers() {
        return survey.computedTriggers();
    }

    /** Existing classes that could be registered as listeners. */
    public List<String> listenerClasses() {
        return survey.listenerClasses();
    }

    public Extension extension() {
        return code.extension();
    }

    public ErrorHandling errorHandling() {
        return errorHandling;
    }

    public EventEditor editor() {
        return new EventEditor(this, code);
    }
}
