package dev.stoker.traces.setup.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.Configuration;
import dev.stoker.project.env.DotEnv;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plans the edits that add the recorder to an application, and those that take it out again. */
public final class RecorderInstaller {
    private static final String INSTALL = "Install the trace recorder";
    private static final String REMOVE = "Remove the trace recorder";
    private static final String ALIAS = "stoker";
    private static final String BEGIN = "// Begin Stoker's recorder";
    private static final String END = "// End Stoker's recorder";
    private static final Pattern BLOCK = Pattern.compile("(?ms)^\\n?[ \\t]*" + BEGIN + "$.*?" + END + "\\n");
    private static final String EVENTS = """
            if (PHP_SAPI === 'cli' && class_exists(%1$s::class)) {
                \\CodeIgniter\\Events\\Events::on('pre_command', [%1$s::class, 'beforeCommand']);
                \\CodeIgniter\\Events\\Events::on('post_command', [%1$s::class, 'afterCommand']);
            }
            """;
    /** Common.php is loaded before CodeIgniter registers its own shutdown function, whose exit() skips all later ones. */
    private static final String COMMON = """
        register_shutdown_function(static fn () => class_exists(\\Stoker\\Recorder::class, false) && \\Stoker\\Recorder::finishIfFatal());
        """;

    private static final String SERVICE = """
            public static function commands(bool $getShared = true): \\CodeIgniter\\CLI\\Commands
            {
                if ($getShared) {
                    return static::getSharedInstance('commands');
                }

                return class_exists(%1$s::class) ? %1$s::commands() : new \\CodeIgniter\\CLI\\Commands();
            }
            """;

    private final Project project;
    private final Configuration config;
    private final String filters;

    public RecorderInstaller(Project project) {
        this.project = project;
        this.config = project.config();
        this.filters = "\\" + RecorderFiles.namespace(project) + "\\Filters\\";
    }

    /** Each file is written before any that refers to it, so that a running application never meets a gap. */
    public InstallPlan install() {
        List<PlannedChange> changes = new ArrayList<>();
        RecorderFiles.ofCodeIgniter(project)
                .forEach((file, text) -> changes.add(change(file, project.display(file), old -> text)));
        changes.add(config.edit("Filters", this::addFilter));
        changes.add(edit(configFile(project, "Events"), text -> append(text, EVENTS)));
        if (Files.exists(commonFile())) {
            changes.add(edit(commonFile(), text -> append(text, COMMON)));
        }
        if (Files.exists(configFile(project, "Services"))
                && project.packages().find("perfbase/codeigniter4").isEmpty()) {
            changes.add(edit(configFile(project, "Services"), this::addService));
        }
        DotEnv env = project.env();
        if (env.variables().all().keySet().stream().noneMatch(name -> name.matches("stoker\\..*|STOKER_.*"))) {
            // Each line of .env slows every request a little, so the default rate is not written out.
            env = env.with("stoker.enabled", "true");
            env = config.environment().equals("development") ? env.with("stoker.sampleRate", "1") : env;
        }
        changes.add(env.change());
        return new InstallPlan(
                INSTALL,
                changes,
                "Load a page or run a spark command. Traces are written to "
                        + project.display(project.paths().writable().resolve("traces")) + ", where Stoker finds them.");
    }

    public InstallPlan uninstall() {
        List<PlannedChange> changes = new ArrayList<>(List.of(config.edit("Filters", RecorderInstaller::removeFilter)));
        Stream.of(configFile(project, "Events"), configFile(project, "Services"), commonFile())
                .filter(Files::exists)
                .forEach(file ->
                        changes.add(edit(file, text -> BLOCK.matcher(text).replaceAll(""))));
        DotEnv env = project.env();
        for (String name : env.variables().all().keySet()) {
            env = name.startsWith("stoker.") ? env.without(name) : env;
        }
        changes.add(env.change());
        RecorderFiles.ofCodeIgniter(project)
                .keySet()
                .forEach(file -> changes.add(deletion(file, project.display(file))));
        return new InstallPlan(
                REMOVE,
                changes,
                "Remove any calls of StokerHooks::wrap() that you added. If config caching is on, run php spark cache:clear afterwards. The traces are kept.");
    }

    /** For any other framework. Settings that are there already stay. */
    public static InstallPlan installBeside(Path folder) {
        Path recorder = folder.resolve(RecorderFiles.RECORDER);
        return new InstallPlan(
                INSTALL,
                List.of(
                        change(recorder, RecorderFiles.RECORDER, old -> RecorderFiles.source(RecorderFiles.RECORDER)),
                        change(
                                folder.resolve(RecorderFiles.SETTINGS),
                                RecorderFiles.SETTINGS,
                                old -> old.isEmpty() ? RecorderFiles.source(RecorderFiles.SETTINGS) : old)),
                "Add this line to php.ini or .user.ini: auto_prepend_file = \"" + recorder + "\"");
    }

    public static InstallPlan uninstallBeside(Path folder) {
        return new InstallPlan(
                REMOVE,
                Stream.of(RecorderFiles.RECORDER, RecorderFiles.SETTINGS)
                        .map(name -> deletion(folder.resolve(name), name))
                        .toList(),
                "Take the auto_prepend_file line out of php.ini or .user.ini first: PHP runs nothing while it names a missing file.");
    }

    /** Whether this file of {@code app/Config} has the recorder's lines. */
    public static boolean hasBlock(Project project, String name) {
        return SafeFiles.read(configFile(project, name))
                .filter(bytes -> BLOCK.matcher(TextFile.decode(bytes).text()).find())
                .isPresent();
    }

    /** A list of filters names one by a value, or by a key when it has options. */
    public static Optional<String> keyOf(String alias, PhpValue list) {
        return (list instanceof PhpArray array ? array : PhpArray.EMPTY)
                .entries().entrySet().stream()
                        .filter(entry ->
                                entry.getKey().equals(alias) || entry.getValue().equals(PhpValue.of(alias)))
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    /** First before and last after, so that the other filters are inside the trace. */
    private PhpEditor addFilter(PhpEditor start) {
        List<String> alias = List.of("aliases", ALIAS);
        PhpEditor editor = start.get(alias).isPresent() ? start : start.setCode(alias, filters + "StokerFilter::class");
        for (String position : List.of("before", "after")) {
            List<String> list = List.of("globals", position);
            Optional<PhpValue> present = editor.get(list);
            if (present.isEmpty()) {
                editor = editor.set(list, PhpValue.of(List.of(ALIAS)));
            } else if (keyOf(ALIAS, present.get()).isEmpty()) {
                editor = position.equals("before")
                        ? editor.insert(list, 0, null, PhpValue.of(ALIAS))
                        : editor.append(list, PhpValue.of(ALIAS));
            }
        }
        return editor;
    }

    private static PhpEditor removeFilter(PhpEditor start) {
        PhpEditor editor = start;
        for (String property : List.of("globals", "required")) {
            for (String position : List.of("before", "after")) {
                Optional<String> key = editor.get(List.of(property, position)).flatMap(list -> keyOf(ALIAS, list));
                editor = key.isPresent() ? editor.remove(List.of(property, position, key.get())) : editor;
            }
        }
        return editor.remove(List.of("aliases", ALIAS));
    }

    private String append(String text, String template) {
        String php = text.isBlank() ? "<?php\n" : text;
        Matcher closingTag = Pattern.compile("\\?>\\s*\\z").matcher(php);
        return withBlock(php, closingTag.find() ? closingTag.start() : php.length(), block(template));
    }

    private String addService(String text) {
        Optional<PhpClass> services =
                PhpFile.parse(null, "app/Config/Services.php", text.getBytes(UTF_8)).requireValid().classes().stream()
                        .findFirst();
        boolean free = services.isPresent()
                && (BLOCK.matcher(text).find()
                        || (services.get().method("commands").isEmpty()
                                && services.get().traitNames().isEmpty()));
        return free
                ? withBlock(
                        text,
                        services.orElseThrow().node().end() - 1,
                        block(SERVICE).replaceAll("(?m)^(?=.)", "    "))
                : text;
    }

    private String block(String template) {
        return "\n" + BEGIN + "\n" + template.formatted(filters + "StokerHooks") + END + "\n";
    }

    /** A block that is there already is replaced where it stands. */
    private static String withBlock(String text, int at, String block) {
        Matcher present = BLOCK.matcher(text);
        if (present.find()) {
            return present.replaceFirst(Matcher.quoteReplacement(block));
        }
        return text.substring(0, at) + (text.startsWith("\n", at - 1) ? "" : "\n") + block + text.substring(at);
    }

    private PlannedChange edit(Path file, UnaryOperator<String> edit) {
        return change(file, project.display(file), text -> {
            String edited = edit.apply(text);
            PhpFile.parse(file, project.display(file), edited.getBytes(UTF_8)).requireValid();
            return edited;
        });
    }

    private static PlannedChange change(Path file, String name, UnaryOperator<String> edit) {
        Optional<byte[]> before = SafeFiles.read(file);
        TextFile text = TextFile.decode(before.orElse(new byte[0]));
        return new PlannedChange(file, name, before.orElse(null), text.withText(edit.apply(text.text())));
    }

    private static PlannedChange deletion(Path file, String name) {
        return new PlannedChange(file, name, SafeFiles.read(file).orElse(null), new byte[0]);
    }

    private Path commonFile() {
        return project.paths().app().resolve("Common.php");
    }

    private static Path configFile(Project project, String name) {
        return project.paths().app().resolve("Config/" + name + ".php");
    }
}
