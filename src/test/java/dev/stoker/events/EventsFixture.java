package dev.stoker.events;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.ErrorConfig;
import dev.stoker.events.model.Event;
import dev.stoker.php.model.Names;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.TestProject;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A small project with events, for a test to add to. */
record EventsFixture(TestProject project) {
    static final String FILE = "app/Config/Events.php";
    static final String HEAD = "<?php\n\nnamespace Config;\n\nuse CodeIgniter\\Events\\Events;\n\n";
    private static final String PACKAGE = "vendor/" + Edition.PACKAGE + "/src/";

    static EventsFixture in(Path root, Edition edition) {
        TestProject project = TestProject.in(root).file(".env", "CI_ENVIRONMENT = development\n");
        if (edition != Edition.NONE) {
            project.file("vendor/composer/installed.json", """
                    {"packages": [{"name": "%s", "version": "dev-main",
                      "autoload": {"psr-4": {"Brunoggdev\\\\EventsExtended\\\\": "src/"}}}]}""".formatted(Edition.PACKAGE));
        }
        switch (edition) {
            case UNORDERED -> project.file(PACKAGE + "Helpers/events_helper.php", "<?php Events::on($a, $b);");
            case ORDERED -> project.file(PACKAGE + "Helpers/events_helper.php", "<?php Events::on($a, $b, $c + 1);");
            case CLASS_BASED ->
                project.file(
                        PACKAGE + "Events.php",
                        "<?php namespace Brunoggdev\\EventsExtended; class Events extends \\CodeIgniter\\Events\\Events {}");
            default ->
                ErrorConfig.of(edition)
                        .ifPresent(names -> project.file(
                                PACKAGE + "Config/" + names.className() + ".php", ErrorConfig.standIn(edition)));
        }
        return new EventsFixture(project);
    }

    EventsFixture registering(String php) {
        project.file(FILE, HEAD + php);
        return this;
    }

    /** Writes the class {@code App\NAME}, given what follows its name. */
    EventsFixture type(String name, String rest) {
        String className = "App\\" + name;
        project.file(
                "app/" + name.replace('\\', '/') + ".php",
                "<?php\nnamespace " + className.substring(0, className.lastIndexOf('\\'))
                        + ";\nuse CodeIgniter\\Events\\Events;\nclass " + Names.lastPart(className) + " " + rest
                        + "\n");
        return this;
    }

    EventsFixture invokable(String... names) {
        Stream.of(names).forEach(name -> type(name, "{ public function __invoke() { echo static::class, ' '; } }"));
        return this;
    }

    EventMap map() {
        return EventMap.read(project.open(), Progress.NONE);
    }

    Event event(String name) {
        return map().event(name).orElseThrow();
    }

    /** Each listener as its short name and priority, with a question mark if its place is not guaranteed. */
    List<String> order(String name) {
        Event event = event(name);
        return event.listeners().stream()
                .map(listener -> listener.callback().shortLabel() + " "
                        + (listener.priority().isPresent() ? listener.priority().getAsLong() : "unknown")
                        + (event.isOrderGuaranteed(listener) ? "" : "?"))
                .toList();
    }

    List<String> checks() {
        return map().findings().stream()
                .map(found -> found.finding().check().substring("events.".length()))
                .toList();
    }

    EventPlan apply(Function<EventMap, EventPlan> planning) {
        EventPlan plan = planning.apply(map());
        PlannedChange.applyAll(plan.changes());
        return plan;
    }

    EventsFixture move(String name, int from, int to) {
        apply(map -> map.editor().move(map.event(name).orElseThrow(), from, to));
        return this;
    }

    String text(String file) {
        return new String(SafeFiles.read(project.root().resolve(file)).orElseThrow(), StandardCharsets.UTF_8);
    }

    /** Runs the project's Events.php in PHP, on a few lines that register listeners as the contract of 0.1.2 says. */
    String runInPhp(String code) {
        return RealPhp.run(project.root(), """
                <?php
                namespace CodeIgniter\\Events {
                    class Events {
                        public static array $all = [];
                        public static function on(string $name, callable $callback, int $priority = 100): void {
                            self::$all[$name][$priority][] = $callback;
                        }
                        public static function trigger(string $name, mixed ...$arguments): void {
                            ksort(self::$all[$name]);
                            foreach (array_merge(...array_values(self::$all[$name])) as $callback) { $callback(...$arguments); }
                        }
                    }
                }
                namespace {
                    use CodeIgniter\\Events\\Events;
                    spl_autoload_register(fn (string $name) => require __DIR__ . '/app/' . strtr(substr($name, 4), '\\\\', '/') . '.php');
                    function listen(array $map): void {
                        foreach ($map as $name => $items) {
                            foreach ((array) $items as $i => $item) {
                                Events::on($name, is_callable($item) ? $item : (method_exists($item, '__invoke') ? new $item() : "$item::handle"), $i + 1);
                            }
                        }
                    }
                    require __DIR__ . '/app/Config/Events.php';
                """ + code + "}");
    }
}
