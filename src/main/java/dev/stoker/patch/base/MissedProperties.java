package dev.stoker.patch.base;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.git.FileContent;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Takes out of a config file's base the properties that the project never received, so that the merge adds them. That
 * happens when a file was upgraded by hand, in part.
 */
final class MissedProperties {
    private static final Pattern DECLARATION = Pattern.compile("(?m)^\\s*public [^$(\\n]*\\$(\\w+)");

    private MissedProperties() {}

    static FileContent without(String path, int release, FileContent ours, ReleaseHistory history) {
        FileContent base = requireNonNull(history.file(release, path));
        if (!ConfigClass.isConfigFile(path) || !ours.isText() || base.saysTheSameAs(ours)) {
            return base;
        }
        // A property that the project commented out was received, and one that the file always had was deleted.
        List<String> missed = DECLARATION
                .matcher(base.text())
                .results()
                .map(found -> found.group(1))
                .filter(name -> !mentions(ours, name))
                .filter(name -> IntStream.range(0, release)
                        .mapToObj(earlier -> history.file(earlier, path))
                        .anyMatch(earlier -> earlier != null && !mentions(earlier, name)))
                .toList();
        if (missed.isEmpty()) {
            return base;
        }
        StringBuilder text = new StringBuilder(base.text());
        ConfigClass.in(base.text()).stream()
                .flatMap(config -> missed.stream().map(config.properties()::get))
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Comparator.comparingInt(ConfigClass.Span::start).reversed())
                .forEach(span -> text.delete(span.start(), span.end()));
        return base.withText(text.toString());
    }

    private static boolean mentions(FileContent file, String property) {
        return Pattern.compile("\\$" + property + "\\b").matcher(file.text()).find();
    }
}
