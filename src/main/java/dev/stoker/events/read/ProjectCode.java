package dev.stoker.events.read;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.ErrorConfig;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Extension;
import dev.stoker.events.model.Place;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import dev.stoker.project.config.Autoloader;
import dev.stoker.project.config.Autoloader.Root;
import dev.stoker.project.config.Configuration;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's PHP as the readers of events need it. */
public final class ProjectCode {
    private static final String PRIORITIES =
            "{ const PRIORITY_HIGH = 10; const PRIORITY_NORMAL = 100; const PRIORITY_LOW = 200; }";
    private static final String STAND_INS = "<?php namespace CodeIgniter\\Events; class Events " + PRIORITIES
            + " namespace Brunoggdev\\EventsExtended; class Events " + PRIORITIES;

    private final Project project;
    private final Extension extension;
    private final Configuration config;
    private final Evaluator evaluator;
    private final List<Path> foreignFolders;

    public ProjectCode(Project project) {
        this.project = project;
        extension = Extension.of(project);
        config = project.config().withDefaults(STAND_INS).withDefaults(ErrorConfig.standIn(extension.edition()));
        evaluator = config.evaluator();
        Map.of("EVENT_PRIORITY_HIGH", 10, "EVENT_PRIORITY_NORMAL", 100, "EVENT_PRIORITY_LOW", 200)
                .forEach((name, priority) -> evaluator.define(name, PhpValue.of(priority)));
        foreignFolders = Stream.concat(
                        Stream.of(project.paths().system(), project.root().resolve("vendor")),
                        project.packages().all().stream().map(InstalledPackage::folder))
                .toList();
    }

    public Project project() {
        return project;
    }

    public Extension extension() {
        return extension;
    }

    public Edition edition() {
        return extension.edition();
    }

    public Configuration config() {
        return config;
    }

    public Autoloader autoloader() {
        return config.autoloader();
    }

    /** False for the framework's files and Composer's packages. */
    public boolean isOwn(Path file) {
        return foreignFolders.stream().noneMatch(file::startsWith);
    }

    /** Where new event classes go: {@code app/Events}, or what the package's config says. */
    public Root eventsFolder() {
        ProjectPaths paths = project.paths();
        Path folder = Optional.of(edition())
                .filter(Edition.EVENTS_EXTENDED::equals)
                .flatMap(edition -> ProjectPaths.resolve(
                        paths.publicFolder(),
                        config.get("EventsExtended", "eventsPath").value()))
                .orElse(paths.app().resolve("Events"));
        Root module = autoloader().modules().stream()
                .filter(root -> folder.startsWith(root.folder()))
                .max(Comparator.comparingInt(root -> root.folder().getNameCount()))
                .orElseThrow(() -> new StokerException(
                        "No namespace leads to " + project.display(folder) + ", where event classes belong.",
                        "Add the folder to $psr4 in app/Config/Autoload.php."));
        String below = module.folder().relativize(folder).toString().replace(File.separatorChar, '\\');
        return new Root(Ascii.trim(module.namespace() + "\\" + below, "\\"), folder);
    }

    /** Empty too for a class whose file, or an ancestor's, has a syntax error. */
    public Optional<Lineage> lineage(String className, @Nullable PhpFile near) {
        try {
            return Stream.ofNullable(near)
                    .flatMap(file -> file.classes().stream())
                    .filter(type -> type.name().equalsIgnoreCase(className))
                    .findFirst()
                    .or(() -> autoloader().find(className))
                    .filter(type -> type.file().path() != null)
                    .map(evaluator::lineage);
        } catch (StokerException broken) {
            return Optional.empty();
        }
    }

    /** Whether a class that was not found is surely absent, rather than in a package that is not installed here. */
    boolean isSurelyMissing(String className) {
        List<Path> candidates = autoloader().candidates(className);
        if (candidates.stream()
                .anyMatch(file -> autoloader()
                        .file(file)
                        .filter(found -> !found.source().errors().isEmpty()
                                || found.classes().stream()
                                        .anyMatch(type -> type.name().equalsIgnoreCase(className)))
                        .isPresent())) {
            return false;
        }
        Path composer = project.packages().source().resolveSibling("autoload_classmap.php");
        String classMap = SafeFiles.read(composer)
                .map(bytes -> TextFile.decode(bytes).text())
                .orElse("");
        return !classMap.contains("'" + className.replace("\\", "\\\\") + "'")
                && (candidates.stream().anyMatch(this::isOwn) || Files.isRegularFile(composer));
    }

    /** Unknown too when it needs a class whose file has a syntax error. */
    synchronized PhpValue evaluate(PhpFile file, PhpNode expression) {
        try {
            return evaluator.evaluate(file, expression);
        } catch (StokerException broken) {
            return new PhpValue.Unknown(file.locate(expression), broken.getMessage());
        }
    }

    EventName eventName(PhpFile file, PhpNode expression) {
        return Casts.toText(evaluate(file, expression))
                .map(EventName::of)
                .orElseGet(() -> EventName.computedAt(Place.of(file, expression)));
    }

    /** The class after {@code new} or before {@code ::}; empty if it is computed or anonymous. */
    static Optional<String> className(PhpFile file, PhpNode written) {
        if (written.is("parenthesized_expression") || written.is("object_creation_expression")) {
            return written.parts().stream().findFirst().flatMap(inner -> className(file, inner));
        }
        if (written.text().matches("(?i)self|static|\\$this")) {
            return file.classAt(written.start()).map(PhpClass::name);
        }
        return Set.of("name", "qualified_name", "relative_name").contains(written.type())
                ? Optional.of(file.namesAt(written.start()).resolve(written.text()))
                : Optional.empty();
    }

    /** The class of the object that an expression such as {@code new Foo()} gives. */
    static Optional<String> objectClass(PhpFile file, PhpNode expression) {
        if (expression.is("parenthesized_expression")) {
            return objectClass(file, expression.parts().get(0));
        }
        return expression.is("object_creation_expression") || expression.text().equals("$this")
                ? className(file, expression)
                : Optional.empty();
    }
}
