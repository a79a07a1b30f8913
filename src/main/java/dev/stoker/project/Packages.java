package dev.stoker.project;

import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Composer packages of a project: those in {@code vendor}, or those in {@code composer.lock} when nothing is
 * installed.
 *
 * @param source the file that listed them
 */
public record Packages(List<InstalledPackage> all, Path source) {

    public Optional<InstalledPackage> find(String name) {
        return all.stream().filter(found -> found.name().equalsIgnoreCase(name)).findFirst();
    }

    static Packages read(Path root) {
        Path vendor = vendorFolder(root);
        Path installed = vendor.resolve("composer/installed.json");
        Path source = Files.isRegularFile(installed) ? installed : root.resolve("composer.lock");
        Map<String, Object> listing = readJson(source);
        List<InstalledPackage> all = new ArrayList<>();
        for (String section : List.of("packages", "packages-dev")) {
            if (listing.get(section) instanceof List<?> entries) {
                entries.forEach(entry -> all.add(describe(object(entry), vendor, source)));
            }
        }
        return new Packages(List.copyOf(all), source);
    }

    static Path vendorFolder(Path root) {
        return object(manifest(root).get("config")).get("vendor-dir") instanceof String chosen
                ? root.resolve(chosen).normalize()
                : root.resolve("vendor");
    }

    /** The PSR-4 prefixes of the project's own {@code composer.json}. */
    static Map<String, List<Path>> ownNamespaces(Path root) {
        return namespaces(manifest(root), root);
    }

    private static Map<String, Object> manifest(Path root) {
        return readJson(root.resolve("composer.json"));
    }

    private static Map<String, Object> readJson(Path file) {
        return SafeFiles.read(file)
                .map(bytes -> TextFile.decode(bytes).text().strip())
                // Composer 1 wrote installed.json as a bare list.
                .map(json -> json.startsWith("[") ? "{\"packages\":" + json + "}" : json)
                .map(json -> Json.readObject(json, file.toString()))
                .orElse(Map.of());
    }

    private static InstalledPackage describe(Map<?, ?> entry, Path vendor, Path source) {
        if (!(entry.get("name") instanceof String name) || !(entry.get("version") instanceof String version)) {
            throw new StokerException(
                    source + " lists a package without a name or version.",
                    "Restore the file, or run composer update.");
        }
        Path folder = entry.get("install-path") instanceof String path
                ? vendor.resolve("composer").resolve(path).normalize()
                : vendor.resolve(name);
        String reference = Stream.of("source", "dist")
                .map(kind -> object(entry.get(kind)).get("reference"))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst()
                .orElse(null);
        return new InstalledPackage(
                name, version.replaceFirst("^[vV](?=\\d)", ""), reference, folder, namespaces(entry, folder));
    }

    private static Map<String, List<Path>> namespaces(Map<?, ?> entry, Path folder) {
        Map<String, List<Path>> namespaces = new LinkedHashMap<>();
        object(object(entry.get("autoload")).get("psr-4")).forEach((prefix, paths) -> {
            List<?> relative = paths instanceof List<?> several ? several : Collections.singletonList(paths);
            namespaces.put(
                    prefix.toString().replaceFirst("\\\\$", ""),
                    relative.stream()
                            .map(path -> folder.resolve(String.valueOf(path)).normalize())
                            .toList());
        });
        return Collections.unmodifiableMap(namespaces);
    }

    private static Map<?, ?> object(@Nullable Object json) {
        return json instanceof Map<?, ?> map ? map : Map.of();
    }
}
