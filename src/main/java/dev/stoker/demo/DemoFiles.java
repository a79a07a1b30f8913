package dev.stoker.demo;

import dev.stoker.core.Json;
import dev.stoker.core.Resources;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The demo project's files and Composer packages, before they are written. */
public final class DemoFiles {
    private static final Pattern HEADER = Pattern.compile("(?m)^-- (\\S+) --\\n");

    private final SortedMap<String, String> texts = new TreeMap<>();
    private final SortedMap<String, Map<String, Object>> packages = new TreeMap<>();

    /** Replaces a file of that path. */
    public DemoFiles put(String path, String text) {
        texts.put(path, text);
        return this;
    }

    /** For files that several parts add to, such as {@code .env}. */
    public DemoFiles append(String path, String text) {
        texts.merge(path, text, String::concat);
        return this;
    }

    /** Adds the files of a resource beside the class, in which each file follows a line {@code -- path --}. */
    public DemoFiles bundle(Class<?> owner, String resource) {
        String bundle = Resources.text(owner, resource);
        List<MatchResult> headers = HEADER.matcher(bundle).results().toList();
        for (int i = 0; i < headers.size(); i++) {
            int end = i + 1 < headers.size() ? headers.get(i + 1).start() : bundle.length();
            put(headers.get(i).group(1), bundle.substring(headers.get(i).end(), end));
        }
        return this;
    }

    /** Lists a package as installed. Its namespace, without a final backslash, leads to {@code vendor/NAME/src}. */
    public DemoFiles requires(String name, String version, String namespace) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        entry.put("version", version);
        entry.put("autoload", Map.of("psr-4", Map.of(namespace + "\\", "src")));
        packages.put(name, entry);
        return this;
    }

    DemoFiles remove(String path) {
        texts.remove(path);
        return this;
    }

    /** With Composer's files, if any package is required. */
    SortedMap<String, String> all() {
        SortedMap<String, String> all = new TreeMap<>(texts);
        if (!packages.isEmpty()) {
            SortedMap<String, String> constraints = new TreeMap<>();
            packages.forEach((name, entry) -> constraints.put(name, "^" + entry.get("version")));
            Map<String, Object> manifest = new LinkedHashMap<>();
            manifest.put("name", "example/ember-and-oak");
            manifest.put("require", constraints);
            manifest.put("autoload", Map.of("psr-4", Map.of("App\\", "app/")));
            String listing = Json.write(Map.of("packages", List.copyOf(packages.values()))) + "\n";
            all.put("composer.json", Json.write(manifest) + "\n");
            all.put("composer.lock", listing);
            all.put("vendor/composer/installed.json", listing);
        }
        return all;
    }
}
