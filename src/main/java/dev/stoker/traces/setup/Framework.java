package dev.stoker.traces.setup;

import dev.stoker.core.StokerException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The framework of an application that can be profiled. */
public enum Framework {
    CODEIGNITER("CodeIgniter 4", "perfbase/codeigniter4", "app/Config/Paths.php", "spark"),
    DRUPAL(
            "Drupal",
            "perfbase/drupal",
            "web/sites/default/settings.php",
            "docroot/sites/default/settings.php",
            "sites/default/settings.php"),
    CAKEPHP("CakePHP", "perfbase/cakephp", "bin/cake.php", "config/perfbase.php", "config/app.php"),
    YII("Yii 3", "perfbase/yii3", "config/params.php", "config/common/params.php"),
    OTHER("PHP", "perfbase/php-sdk");

    private final String label;
    private final String perfbasePackage;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> markers;

    Framework(String label, String perfbasePackage, String... markers) {
        this.label = label;
        this.perfbasePackage = perfbasePackage;
        this.markers = List.of(markers);
    }

    public static Framework of(Path folder) {
        if (!Files.isDirectory(folder.toAbsolutePath())) {
            throw new StokerException(folder + " is not a folder.", "Name the application's folder.");
        }
        return Stream.of(values())
                .filter(framework -> !framework.markersIn(folder).isEmpty())
                .findFirst()
                .orElse(OTHER);
    }

    public String label() {
        return label;
    }

    String perfbasePackage() {
        return perfbasePackage;
    }

    /** The files that show a folder to be of this framework. Outside CodeIgniter, they hold the settings too. */
    List<Path> markersIn(Path folder) {
        return markers.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .toList();
    }
}
