package dev.stoker.traces.setup.install;

import dev.stoker.core.Resources;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.value.Casts;
import dev.stoker.project.Project;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The recorder's PHP files: where each goes, and what it holds. */
public final class RecorderFiles {
    public static final String RECORDER = "StokerRecorder.php";
    public static final String SETTINGS = "stoker.config.php";

    private RecorderFiles() {}

    public static Map<Path, String> ofCodeIgniter(Project project) {
        Path app = project.paths().app();
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(app.resolve("ThirdParty/" + RECORDER), source(RECORDER));
        for (String name : List.of("StokerHooks.php", "StokerFilter.php")) {
            files.put(
                    app.resolve("Filters/" + name),
                    source(name).replace("namespace App\\", "namespace " + namespace(project) + "\\"));
        }
        return files;
    }

    public static Map<Path, String> ofOther(Path folder) {
        return Map.of(folder.resolve(RECORDER), source(RECORDER));
    }

    /** Files that are missing do not count, nor do line ends. */
    public static boolean areCurrent(Map<Path, String> files) {
        return files.entrySet().stream()
                .allMatch(file -> SafeFiles.read(file.getKey())
                        .map(bytes -> TextFile.decode(bytes).text().equals(file.getValue()))
                        .orElse(true));
    }

    static String namespace(Project project) {
        return project.config()
                .evaluator()
                .constant("APP_NAMESPACE")
                .flatMap(Casts::toText)
                .filter(name -> name.matches("\\w+(\\\\\\w+)*"))
                .orElse("App");
    }

    static String source(String name) {
        return Resources.text(RecorderFiles.class, name);
    }
}
