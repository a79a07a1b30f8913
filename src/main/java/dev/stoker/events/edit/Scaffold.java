package dev.stoker.events.edit;

import dev.stoker.core.StokerException;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventName;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.php.model.Names;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.Autoloader.Root;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names and writes new event and listener classes, in the places where the package's own commands put them. */
public final class Scaffold {
    private static final Pattern CLASS_PATH =
            Pattern.compile("\\\\?[A-Za-z_]\\w{0,99}+(?:[/\\\\][A-Za-z_]\\w{0,99}+){0,9}+");
    private static final Set<String> RESERVED =
            Set.of(("abstract and array as bool break callable case catch class clone const continue"
                            + " declare default die do echo else elseif empty enddeclare endfor endforeach endif endswitch endwhile eval exit"
                            + " extends false final finally float fn for foreach function global goto if implements include include_once"
                            + " instanceof insteadof int interface isset iterable list match mixed namespace never new null object or parent"
                            + " print private protected public readonly require require_once return self static string switch throw trait"
                            + " true try unset use var void while xor yield")
                    .split(" "));

    private final ProjectCode code;
    private final Root folder;

    public Scaffold(ProjectCode code) {
        this.code = code;
        this.folder = code.eventsFolder();
    }

    public static boolean isClassPath(String name) {
        return CLASS_PATH.matcher(name).matches();
    }

    public String eventClass(String name) {
        return className(name, folder.namespace());
    }

    String listenerClass(String name) {
        return className(name, folder.namespace() + "\\Listeners");
    }

    public EventPlan event(String name) {
        String className = eventClass(name);
        String object = "new " + Names.lastPart(className) + "()";
        String firing = code.edition() == Edition.NONE
                ? "Events::trigger(" + Names.lastPart(className) + "::class, " + object + ")"
                : "event(" + object + ")";
        return new EventPlan(
                "Create the event " + Names.lastPart(className),
                EventName.of(className),
                List.of(eventFile(className)),
                List.of("Fire it with " + firing + "."),
                List.of());
    }

    boolean isMissingEvent(EventName event) {
        return event.isClass()
                && event.text().startsWith(folder.namespace() + "\\")
                && code.autoloader().candidates(event.text()).stream().noneMatch(Files::exists);
    }

    PlannedChange eventFile(String className) {
        return create(className, "", "    public function __construct()\n    {\n    }\n");
    }

    PlannedChange listenerFile(String className, EventName event, boolean getsObject, String signature) {
        boolean clash = Names.lastPart(className).equalsIgnoreCase(event.shortText());
        String parameter =
                !getsObject ? "mixed ...$arguments" : (clash ? "\\" + event.text() : event.shortText()) + " $event";
        return create(
                className,
                getsObject && !clash ? "use " + event.text() + ";\n\n" : "",
                "    " + signature + "(" + parameter + "): void\n    {\n    }\n");
    }

    private PlannedChange create(String className, String imports, String members) {
        String shortName = Names.lastPart(className);
        if (RESERVED.contains(Ascii.lower(shortName)) || shortName.startsWith("__")) {
            throw new StokerException(
                    "PHP reserves the word " + shortName + ", so no class can have that name.", "Choose another name.");
        }
        Path file = code.autoloader().candidates(className).stream()
                .filter(code::isOwn)
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "No folder of the project holds the namespace of " + className + ".",
                        "Give a name without a namespace."));
        String name = code.project().display(file);
        if (Files.exists(file)) {
            throw new StokerException(name + " exists already.", "Choose another name.");
        }
        String namespace = className.substring(0, className.length() - shortName.length() - 1);
        String php = "<?php\n\nnamespace " + namespace + ";\n\n" + imports + "class " + shortName + "\n{\n" + members
                + "}\n";
        return new PlannedChange(file, name, null, php.getBytes(StandardCharsets.UTF_8));
    }

    /** A name that starts with a known namespace is complete. Otherwise each part gets a capital. */
    private String className(String name, String namespace) {
        if (!isClassPath(name)) {
            throw new StokerException(
                    "\"" + name + "\" is not a class name.",
                    "Use letters, digits and underscores, with / between folders, as in Order/Shipped.");
        }
        String plain = Names.withoutRoot(name);
        if (name.contains("\\")
                && !name.contains("/")
                && !code.autoloader().candidates(plain).isEmpty()) {
            return plain;
        }
        return Stream.of(plain.split("[/\\\\]"))
                .map(part -> Ascii.upper(part.substring(0, 1)) + part.substring(1))
                .collect(Collectors.joining("\\", namespace + "\\", ""));
    }
}
