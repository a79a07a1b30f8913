package dev.stoker.patch.verify.copy;

import dev.stoker.core.Json;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.project.InstalledFramework;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A release, as far as a copy needs it.
 *
 * @param files its {@code system/}, {@code app/Config/} and {@code composer.json}
 */
public record FrameworkFiles(Release release, SortedMap<String, FileContent> files) {
    public static FrameworkFiles read(FrameworkRepository framework, Release release) throws IOException {
        return new FrameworkFiles(release, framework.files(release, List.of("system", "app/Config", "composer.json")));
    }

    /** As its code declares it, which a branch does too. */
    public String version() {
        return InstalledFramework.versionIn(text("system/CodeIgniter.php")).orElse(release.name());
    }

    /** Empty for a file that the release lacks. */
    public String text(String path) {
        return Optional.ofNullable(files.get(path)).map(FileContent::text).orElse("");
    }

    /** The lowest PHP that it runs on, such as {@code 8.2}. */
    public Optional<String> lowestPhp() {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(constraint("php"))
                .results()
                .map(MatchResult::group)
                .findFirst();
    }

    List<String> extensions() {
        return requirements(text("composer.json")).keySet().stream()
                .map(String::valueOf)
                .filter(name -> name.startsWith("ext-"))
                .map(name -> name.substring("ext-".length()))
                .toList();
    }

    /** Empty for a package that it does not require. */
    String constraint(String name) {
        return requirements(text("composer.json")).get(name) instanceof String constraint ? constraint : "";
    }

    SortedMap<String, FileContent> system() {
        return files.subMap("system/", "system0");
    }

    static Map<?, ?> requirements(String composerJson) {
        return !composerJson.isBlank()
                        && Json.readObject(composerJson, "composer.json").get("require") instanceof Map<?, ?> map
                ? map
                : Map.of();
    }
}
