package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.releases.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** One mapping in a release's file of rules. The fields are described at the top of {@code 4.0.yaml}. */
public record CatalogEntry(Version release, Map<?, ?> fields) {

    public String text(String name) {
        return optional(name).orElseThrow(() -> new IllegalStateException("No " + name + " in " + fields));
    }

    public Optional<String> optional(String name) {
        return Optional.ofNullable(fields.get(name)).map(Object::toString);
    }

    public boolean has(String name) {
        return fields.containsKey(name);
    }

    /** A single value counts as a list of one. */
    public List<String> texts(String name) {
        return fields.get(name) instanceof List<?> several
                ? several.stream().map(String::valueOf).toList()
                : optional(name).stream().toList();
    }

    public CatalogEntry part(String name) {
        return new CatalogEntry(release, fields.get(name) instanceof Map<?, ?> inner ? inner : Map.of());
    }

    /** In a pattern, {@code {q}} stands for either quote. */
    public Optional<Pattern> pattern(String name) {
        return optional(name).map(regex -> Pattern.compile(regex.replace("{q}", "['\"]")));
    }

    public Optional<Version> version(String name) {
        return optional(name).flatMap(Version::parse);
    }

    /** Whether the entry has something to say about this upgrade. */
    public boolean appliesTo(ReleaseSpan span) {
        return (has("always") ? span.reaches(release) : span.crosses(release))
                && version("since").map(span::ranOn).orElse(true)
                && !version("until").map(span::reaches).orElse(false);
    }
}
