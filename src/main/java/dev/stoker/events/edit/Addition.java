package dev.stoker.events.edit;

import dev.stoker.core.StokerException;
import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.read.CallbackReader;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.events.read.Registrations;
import dev.stoker.php.edit.SourceEditor;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.change.PlannedChange;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** Registers one more listener, leaving the others as they are. */
public final class Addition {
    private static final String EMPTY_FILE = "<?php\n\nnamespace Config;\n";

    private final ProjectCode code;
    private final EventName event;
    private final List<Listener> present;
    private final Path path;

    public Addition(ProjectCode code, EventName event, List<Listener> present) {
        this.code = code;
        this.event = event;
        this.present = present;
        this.path = code.project().paths().app().resolve("Config/Events.php");
    }

    /** How a class is called: {@code method} is {@code __invoke} or {@code handle}. */
    private record Target(String className, String method, boolean isStatic) {}

    public EventPlan plan(NewListener wanted) {
        if (event.computed() || event.text().isBlank()) {
            throw new StokerException(
                    "The event has no name that Stoker could write.", "Name an event, such as login.");
        }
        Scaffold scaffold = new Scaffold(code);
        String className = scaffold.listenerClass(wanted.name().strip());
        if (className.equals(event.text())) {
            throw new StokerException(className + " is the event itself.", "Give the listener another name.");
        }
        if (present.stream().anyMatch(listener -> isSame(listener.callback(), className))) {
            throw new StokerException(
                    Names.lastPart(className) + " already listens to " + event.shortText() + ".",
                    "Choose another listener.");
        }
        List<PlannedChange> changes = new ArrayList<>();
        boolean newEvent = scaffold.isMissingEvent(event);
        if (newEvent) {
            changes.add(scaffold.eventFile(event.text()));
        }
        boolean getsObject =
                newEvent || (event.isClass() && code.lineage(event.text(), null).isPresent());
        Target target = existing(className).orElseGet(() -> {
            boolean handle = wanted.style() == NewListener.Style.HANDLE;
            Target created = new Target(
                    className,
                    handle ? "handle" : "__invoke",
                    handle && code.edition().hasListenFunction());
            String signature = "public " + (created.isStatic() ? "static " : "") + "function " + created.method();
            changes.add(scaffold.listenerFile(className, event, getsObject, signature));
            return created;
        });

        Optional<Listener> lastListed = present.stream()
                .filter(listener ->
                        listener.form() == Listener.Form.LISTEN && listener.editable() && listener.condition() == null)
                .reduce((earlier, later) -> later);
        boolean listed =
                wanted.priority().isEmpty() && code.edition() != Edition.NONE && (getsObject || lastListed.isPresent());
        PhpFile file = lastListed
                .filter(last -> listed)
                .map(last -> last.site().file())
                .orElseGet(this::eventsFile);
        SourceEditor edited = listed ? inList(file, target) : asStatement(file, target, getsObject, wanted.priority());
        Path written = Objects.requireNonNull(file.path());
        changes.add(new PlannedChange(
                written,
                file.name(),
                code.autoloader().file(written).map(PhpFile::bytes).orElse(null),
                edited.file().bytes()));
        return new EventPlan(
                "Add " + Names.lastPart(className) + " to " + event.shortText(),
                event,
                changes,
                List.of(position(edited.file(), className)),
                List.of());
    }

    private static boolean isSame(Callback callback, String className) {
        return callback.label().equals(className) || callback.label().equals(className + "::handle");
    }

    private Optional<Target> existing(String className) {
        return code.autoloader()
                .find(className)
                .flatMap(type -> code.lineage(className, null))
                .map(lineage -> {
                    String name = lineage.method("__invoke").isPresent() ? "__invoke" : "handle";
                    PhpNode method = lineage.method(name)
                            .orElseThrow(() -> new StokerException(
                                    className + " has neither __invoke nor handle.", "Give it one of them first."))
                            .node();
                    boolean isStatic = method.child("static_modifier").isPresent();
                    CallbackReader reader = new CallbackReader(code, eventsFile(), false);
                    Callback.Defect defect =
                            reader.method(className, name, false).defect();
                    if (defect != null) {
                        throw new StokerException(className + " " + defect.problem() + ".", defect.nextStep());
                    }
                    if (!isStatic && CallbackReader.needsArguments(lineage)) {
                        throw new StokerException(
                                className + " cannot be built without arguments.",
                                "Register it in your editor, where you can pass them.");
                    }
                    return new Target(className, name, isStatic);
                });
    }

    private PhpFile eventsFile() {
        return code.autoloader()
                .file(path)
                .orElseGet(() ->
                        PhpFile.parse(path, code.project().display(path), EMPTY_FILE.getBytes(StandardCharsets.UTF_8)));
    }

    private SourceEditor inList(PhpFile file, Target target) {
        SourceEditor editor = new SourceEditor(file).addImport(target.className());
        // listen() would call an ordinary handle() statically, and fail.
        boolean needsObject = target.method().equals("handle")
                && !target.isStatic()
                && code.edition().hasListenFunction();
        String item = needsObject ? callable(editor, target) : editor.nameOf(target.className()) + "::class";
        Optional<Listener> last = new Registrations(code, editor.file())
                .listeners().stream()
                        .filter(listener -> listener.event().equals(event)
                                && listener.form() == Listener.Form.LISTEN
                                && listener.condition() == null)
                        .max(Comparator.comparingLong((Listener listener) ->
                                        listener.priority().orElse(0))
                                .thenComparingInt(
                                        listener -> listener.site().callback().start()));
        if (last.isPresent()) {
            return Lists.insert(editor, last.get().site(), Integer.MAX_VALUE, item);
        }
        Optional<PhpNode> emptyList = new Registrations(code, editor.file()).emptyListOf(event);
        if (emptyList.isPresent()) {
            return editor.insertEntry(emptyList.get(), 0, null, item);
        }
        editor = event.isClass() ? editor.addImport(event.text()) : editor;
        String list = "[\n    " + item + ",\n]";
        Optional<PhpNode> map = new Registrations(code, editor.file()).firstMap();
        if (map.isPresent()) {
            return editor.insertEntry(map.get(), map.get().parts().size(), eventCode(editor, event.isClass()), list);
        }
        boolean function = code.edition().hasListenFunction();
        editor = function ? editor : editor.addImport(Edition.PACKAGE_CLASS);
        return editor.appendStatement((function ? "" : editor.nameOf(Edition.PACKAGE_CLASS) + "::") + "listen([\n    "
                + eventCode(editor, event.isClass()) + " => " + list.replace("\n", "\n    ") + ",\n]);");
    }

    private SourceEditor asStatement(PhpFile file, Target target, boolean eventIsClass, OptionalLong priority) {
        SourceEditor editor = Lists.withEventsClass(new SourceEditor(file)).addImport(target.className());
        editor = eventIsClass ? editor.addImport(event.text()) : editor;
        long latest = present.stream()
                .flatMapToLong(listener -> listener.priority().stream())
                .max()
                .orElse(0);
        long chosen = priority.orElse(
                latest < Listener.NORMAL_PRIORITY ? Listener.NORMAL_PRIORITY : latest + Priorities.STEP);
        return editor.appendStatement(Lists.eventsClass(editor) + "::on(" + eventCode(editor, eventIsClass) + ", "
                + callable(editor, target) + (chosen == Listener.NORMAL_PRIORITY ? "" : ", " + chosen) + ");");
    }

    private String eventCode(SourceEditor editor, boolean asClass) {
        return asClass ? editor.nameOf(event.text()) + "::class" : editor.literal(PhpValue.of(event.text()));
    }

    private static String callable(SourceEditor editor, Target target) {
        String name = editor.nameOf(target.className());
        if (target.method().equals("__invoke")) {
            return "new " + name + "()";
        }
        return "[" + (target.isStatic() ? name + "::class" : "new " + name + "()") + ", 'handle']";
    }

    private String position(PhpFile edited, String className) {
        List<Listener> after = Lists.reread(code, event, present, List.of(edited));
        Listener added = after.stream()
                .filter(listener -> isSame(listener.callback(), className))
                .findFirst()
                .orElseThrow();
        if (after.size() == 1) {
            return "It is the event's only listener.";
        }
        return after.stream()
                                .filter(other -> other.priority().equals(added.priority()))
                                .count()
                        > 1
                ? "It shares its priority with another listener, so their order is not guaranteed."
                : "It runs as number " + (after.indexOf(added) + 1) + " of " + after.size() + ".";
    }
}
