package dev.stoker.project.config;

import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import dev.stoker.project.config.Autoloader.Root;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Where classes are, by {@code Config\Autoload}, {@code Config\Modules} and Composer's records.
 *
 * @param modules the part of {@code all} that CodeIgniter searches for modules' files
 */
record Layout(List<Root> all, List<Root> modules, Map<String, Path> classMap, Predicate<String> discovers) {
    private static final String FRAMEWORK = "CodeIgniter";

    static Layout builtIn(ProjectPaths paths) {
        List<Root> roots =
                List.of(new Root("Config", paths.app().resolve("Config")), new Root(FRAMEWORK, paths.system()));
        return new Layout(roots, roots, Map.of(), alias -> true);
    }

    static Layout of(
            Project project, ProjectPaths paths, String appNamespace, ConfigValue autoload, ConfigValue modules) {
        Map<String, List<Path>> prefixes = new LinkedHashMap<>();
        builtIn(paths).all().forEach(root -> prefixes.put(root.namespace(), List.of(root.folder())));
        if (!autoload.get("psr4", appNamespace).exists()) {
            prefixes.put(appNamespace, List.of(paths.app()));
        }
        for (String prefix : autoload.get("psr4").keys()) {
            prefixes.put(
                    Ascii.trim(prefix, "\\"),
                    folders(autoload.get("psr4", prefix).value(), paths));
        }
        List<Root> all = new ArrayList<>(roots(prefixes));
        List<Root> searched = new ArrayList<>(all);
        Map<Root, String> ofComposer = composerRoots(project);
        all.addAll(ofComposer.keySet());
        ofComposer.forEach((root, owner) -> {
            if (isDiscovered(modules, owner)
                    && !List.of(FRAMEWORK, appNamespace, "Config").contains(root.namespace())) {
                searched.add(root);
            }
        });
        List<String> order = searched.stream().map(Root::namespace).distinct().toList();
        searched.sort(Comparator.comparing((Root root) -> root.namespace().equals(FRAMEWORK))
                .thenComparing(root -> order.indexOf(root.namespace())));

        Map<String, Path> classMap = new HashMap<>();
        for (String name : autoload.get("classmap").keys()) {
            folders(autoload.get("classmap", name).value(), paths).forEach(file -> classMap.put(name, file));
        }
        ConfigValue aliases = modules.get("aliases").exists() ? modules.get("aliases") : modules.get("activeExplorers");
        return new Layout(
                all,
                List.copyOf(searched),
                classMap,
                alias -> modules.get("enabled").flag(true)
                        && (!aliases.exists() || aliases.texts().contains(alias)));
    }

    /** Each with the name of its package. Composer sorts its prefixes backwards. */
    private static Map<Root, String> composerRoots(Project project) {
        Map<Root, String> owners = new LinkedHashMap<>();
        roots(project.composerNamespaces()).forEach(root -> owners.put(root, ""));
        for (InstalledPackage installed : project.packages().all()) {
            roots(installed.namespaces()).forEach(root -> owners.putIfAbsent(root, installed.name()));
        }
        Map<Root, String> sorted = new LinkedHashMap<>();
        owners.keySet().stream()
                .sorted(Comparator.comparing((Root root) -> root.namespace() + "\\")
                        .reversed())
                .forEach(root -> sorted.put(root, owners.getOrDefault(root, "")));
        return sorted;
    }

    private static boolean isDiscovered(ConfigValue modules, String packageName) {
        List<String> only = modules.get("composerPackages", "only").texts();
        return modules.get("discoverInComposer").flag(true)
                && (only.isEmpty()
                        ? !modules.get("composerPackages", "exclude").texts().contains(packageName)
                        : only.contains(packageName));
    }

    private static List<Root> roots(Map<String, List<Path>> prefixes) {
        return prefixes.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(folder -> new Root(entry.getKey(), folder)))
                .toList();
    }

    /** A folder that only PHP could compute is left out, so its classes count as not installed. */
    private static List<Path> folders(PhpValue value, ProjectPaths paths) {
        return (value instanceof PhpArray several ? several.values() : List.of(value))
                .stream()
                        .flatMap(item -> ProjectPaths.resolve(paths.publicFolder(), item).stream())
                        .toList();
    }
}
