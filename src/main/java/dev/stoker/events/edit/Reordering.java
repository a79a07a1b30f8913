package dev.stoker.events.edit;

import dev.stoker.core.StokerException;
import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Site;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.php.edit.SourceEditor;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.project.change.PlannedChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves a listener to another place in its event's run order. It tries the edits from the smallest on, reads each result
 * back, and takes the first that gives the wanted order for certain.
 */
public final class Reordering {
    private final ProjectCode code;
    private final Event event;
    private final Listener moved;
    private final int to;
    private final List<Listener> wanted;

    public Reordering(ProjectCode code, Event event, int from, int to) {
        this.code = code;
        this.event = event;
        this.moved = event.listeners().get(from);
        this.to = to;
        wanted = new ArrayList<>(event.listeners());
        wanted.add(to, wanted.remove(from));
    }

    public EventPlan plan() {
        if (event.name().computed()) {
            throw refusal("only PHP can tell which event it listens to", "Change the order in your editor.");
        }
        wanted.stream()
                .filter(listener -> listener.priority().isEmpty())
                .findFirst()
                .ifPresent(listener -> {
                    throw refusal(
                            "only PHP can compute the priority at " + listener.place(), "Write a number there first.");
                });
        List<PhpFile> edited = Stream.<Supplier<Optional<List<PhpFile>>>>of(
                        this::withinList,
                        () -> withPriorities(wanted, List.of()),
                        () -> intoList(to - 1, 1),
                        () -> intoList(to + 1, 0),
                        this::outOfList)
                .map(attempt -> attempt.get().filter(this::givesWantedOrder))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> refusal(
                        "no priority is free there, and the listeners around it are in a package or in another listen() list",
                        "Choose another place, or register them in one list."));
        List<PlannedChange> changes =
                edited.stream().map(file -> Lists.change(original(file), file)).toList();
        String order = wanted.stream()
                .map(listener -> listener.callback().shortLabel())
                .collect(Collectors.joining(" → "));
        return new EventPlan(
                "Run " + moved.callback().shortLabel() + " " + position() + " on "
                        + event.name().shortText(),
                event.name(),
                changes,
                List.of("The order becomes " + order + "."),
                List.of());
    }

    private String position() {
        return to == 0
                ? "first"
                : to == wanted.size() - 1
                        ? "last"
                        : "after " + wanted.get(to - 1).callback().shortLabel();
    }

    private Optional<List<PhpFile>> withinList() {
        PhpNode list = moved.site().list();
        if (list == null || !moved.editable()) {
            return Optional.empty();
        }
        int index = (int) wanted.subList(0, to).stream()
                .filter(other -> list.equals(other.site().list()))
                .count();
        return Optional.of(List.of(
                editor(moved).moveEntry(list, moved.site().indexInList(), index).file()));
    }

    /** The listeners come from the original files or from those already edited. */
    private Optional<List<PhpFile>> withPriorities(List<Listener> order, List<PhpFile> alreadyEdited) {
        long[] current = order.stream()
                .mapToLong(listener -> listener.priority().orElseThrow())
                .toArray();
        boolean[] adjustable = new boolean[current.length];
        IntStream.range(0, current.length).forEach(i -> adjustable[i] = hasOwnPriority(order.get(i)));
        return new Priorities(current, adjustable, to).solve().map(priorities -> {
            Map<String, PhpFile> files = new LinkedHashMap<>();
            alreadyEdited.forEach(file -> files.put(file.name(), file));
            // From the end of each file, so that the offsets of the edits still to come stay true.
            IntStream.range(0, current.length)
                    .filter(i -> priorities[i] != current[i])
                    .boxed()
                    .sorted(Comparator.comparingInt(
                            i -> -order.get(i).site().call().end()))
                    .forEach(i -> {
                        Site site = order.get(i).site();
                        SourceEditor editor =
                                new SourceEditor(files.getOrDefault(site.file().name(), site.file()));
                        files.put(
                                site.file().name(),
                                withPriority(editor, site, priorities[i]).file());
                    });
            return List.copyOf(files.values());
        });
    }

    private static boolean hasOwnPriority(Listener listener) {
        PhpNode events = listener.site().array();
        return listener.editable()
                && listener.form() != Listener.Form.LISTEN
                && (events == null || events.parts().size() == 1);
    }

    private static SourceEditor withPriority(SourceEditor editor, Site site, long priority) {
        PhpNode written = site.priority();
        if (written != null) {
            return editor.replace(written, Long.toString(priority));
        }
        List<PhpNode> arguments = site.call().field("arguments").orElseThrow().parts();
        PhpNode last = arguments.get(arguments.size() - 1);
        return editor.splice(
                last.end(), last.end(), (last.field("name").isPresent() ? ", priority: " : ", ") + priority);
    }

    /** Makes the listener an item of its new neighbour's list, where no number lies between two positions. */
    private Optional<List<PhpFile>> intoList(int neighbourIndex, int offset) {
        if (neighbourIndex < 0 || neighbourIndex >= wanted.size()) {
            return Optional.empty();
        }
        Listener neighbour = wanted.get(neighbourIndex);
        if (neighbour.form() != Listener.Form.LISTEN
                || neighbour.condition() != null
                || !neighbour.site().file().equals(moved.site().file())) {
            return Optional.empty();
        }
        return portableCode().flatMap(item -> {
            SourceEditor without = Removal.cut(editor(moved), moved);
            return find(neighbour, reread(List.of(without.file())))
                    .map(Listener::site)
                    .map(site -> List.of(Lists.insert(without, site, site.indexInList() + offset, item)
                            .file()));
        });
    }

    /** Registers the listener by a statement of its own, which can have any priority. */
    private Optional<List<PhpFile>> outOfList() {
        if (moved.form() == Listener.Form.ON) {
            return Optional.empty();
        }
        return portableCode().flatMap(this::asCallable).flatMap(callable -> {
            SourceEditor editor = Removal.cut(editor(moved), moved);
            String name = moved.site().event().text();
            String statement;
            if (code.edition() == Edition.CLASS_BASED) {
                statement = editor.nameOf(Edition.PACKAGE_CLASS) + "::subscribe(" + callable + ", [" + name + "]);";
            } else {
                editor = Lists.withEventsClass(editor);
                statement = Lists.eventsClass(editor) + "::on(" + name + ", " + callable + ");";
            }
            List<PhpFile> edited = List.of(editor.appendStatement(statement).file());
            return inWantedOrder(reread(edited)).flatMap(order -> withPriorities(order, edited));
        });
    }

    /** What {@code listen()} makes of a bare class name. */
    private Optional<String> asCallable(String item) {
        String className = moved.callback().className();
        PhpNode written = moved.site().callback();
        boolean bareClass = className != null
                && className.equals(moved.callback().label())
                && !written.is("object_creation_expression");
        if (className == null || !bareClass || code.edition() == Edition.CLASS_BASED) {
            return Optional.of(item);
        }
        return switch (moved.callback().kind()) {
            case INVOKABLE -> Optional.of("new " + editor(moved).nameOf(className) + "()");
            case HANDLE -> Optional.of("[" + item + ", 'handle']");
            default -> Optional.empty();
        };
    }

    /** The listener's code, if it means the same anywhere at the top level of its file. */
    private Optional<String> portableCode() {
        Site site = moved.site();
        boolean usesVariables = site.file().source().root().parts().stream()
                .flatMap(statement ->
                        statement
                                .child("assignment_expression")
                                .flatMap(assignment -> assignment.field("left"))
                                .stream())
                .anyMatch(variable -> site.callback().text().contains(variable.text()));
        boolean portable = moved.editable()
                && moved.condition() == null
                && site.statement() != null
                && moved.callback().kind() != Callback.Kind.COMPUTED
                && !usesVariables;
        return portable ? editor(moved).codeOf(site.callback()) : Optional.empty();
    }

    private boolean givesWantedOrder(List<PhpFile> edited) {
        return inWantedOrder(reread(edited))
                .filter(order -> IntStream.range(1, order.size()).allMatch(i -> {
                    long gap = order.get(i).priority().orElseThrow()
                            - order.get(i - 1).priority().orElseThrow();
                    boolean wasTied = i != to
                            && i - 1 != to
                            && wanted.get(i).priority().equals(wanted.get(i - 1).priority());
                    return gap > 0 || (gap == 0 && wasTied);
                }))
                .isPresent();
    }

    /** The listeners of an edited state, matched to the wanted ones. */
    private Optional<List<Listener>> inWantedOrder(List<Listener> found) {
        List<Listener> left = new ArrayList<>(found);
        List<Listener> order = new ArrayList<>();
        for (Listener listener : wanted) {
            find(listener, left)
                    .filter(left::remove)
                    .filter(match -> match.priority().isPresent())
                    .ifPresent(order::add);
        }
        return left.isEmpty() && order.size() == wanted.size() ? Optional.of(order) : Optional.empty();
    }

    private static Optional<Listener> find(Listener listener, List<Listener> among) {
        return among.stream()
                .filter(other -> identity(other).equals(identity(listener)))
                .findFirst();
    }

    private static String identity(Listener listener) {
        Callback callback = listener.callback();
        return listener.site().file().name() + " "
                + (callback.className() == null
                        ? listener.site().callback().text().replaceAll("\\s", "")
                        : callback.label().replaceFirst("::handle$", ""));
    }

    private List<Listener> reread(List<PhpFile> edited) {
        return Lists.reread(code, event.name(), event.listeners(), edited);
    }

    private PhpFile original(PhpFile edited) {
        return wanted.stream()
                .map(listener -> listener.site().file())
                .filter(file -> file.name().equals(edited.name()))
                .findFirst()
                .orElseThrow();
    }

    private static SourceEditor editor(Listener listener) {
        return new SourceEditor(listener.site().file());
    }

    private StokerException refusal(String reason, String nextStep) {
        return new StokerException(
                "Stoker cannot run " + moved.callback().shortLabel() + " " + position() + ": " + reason + ".",
                nextStep);
    }
}
