package dev.stoker.patch.checks;

import dev.stoker.patch.base.ConfigClass;
import dev.stoker.patch.git.FileContent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the PHP files in a release's {@code system/} say about the config that they need. */
final class SystemSources {
    private static final Pattern PROPERTY_READ = Pattern.compile(
            "(?<guard>(?:isset|empty)\\([^()]*(?:\\([^()]*\\))?)?(?<!\\$this)->(?<name>\\w++)(?!\\()(?<fallback>(?:\\[[^\\]]*\\])* \\?\\?)?");

    private final Map<String, String> texts;
    private @Nullable Set<String> unguardedReads;

    /** By path, starting with {@code system/}. */
    SystemSources(Map<String, FileContent> files) {
        this.texts = new HashMap<>();
        files.forEach((path, file) -> {
            if (path.endsWith(".php") && !path.startsWith("system/ThirdParty/") && !path.startsWith("system/Test/")) {
                texts.put(path, file.text());
            }
        });
    }

    boolean usesConfigClass(String name) {
        Pattern use = Pattern.compile(
                "\\bConfig[\\\\/]" + Pattern.quote(name) + "\\b|config\\('" + Pattern.quote(name) + "'\\)");
        return texts.values().stream()
                .anyMatch(text -> text.contains(name)
                        && !text.contains("class_exists(" + name + "::class)")
                        && use.matcher(text).find());
    }

    /** Whether some file reads a property of this name with no fallback for its absence. */
    boolean reliesOn(String property) {
        if (unguardedReads == null) {
            unguardedReads = new HashSet<>();
            for (String text : texts.values()) {
                unguardedReads.addAll(unguardedReadsIn(text));
            }
        }
        return unguardedReads.contains(property);
    }

    private static Set<String> unguardedReadsIn(String text) {
        Set<String> read = new HashSet<>();
        Set<String> guarded = new HashSet<>();
        for (Matcher found = PROPERTY_READ.matcher(text); found.find(); ) {
            (found.group("guard") != null || found.group("fallback") != null ? guarded : read).add(found.group("name"));
        }
        read.removeAll(guarded);
        return read;
    }

    /** The properties that a class gets from this parent. Empty if the parent is not the framework's, and so unknown. */
    Optional<Set<String>> inheritedFrom(String parent) {
        if (parent.isEmpty() || parent.endsWith("BaseConfig")) {
            return Optional.of(Set.of());
        }
        return Optional.ofNullable(
                        texts.get(parent.replaceFirst("^CodeIgniter", "system").replace('\\', '/') + ".php"))
                .flatMap(ConfigClass::in)
                .map(config -> config.properties().keySet());
    }
}
