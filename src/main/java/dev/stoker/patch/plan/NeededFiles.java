package dev.stoker.patch.plan;

import dev.stoker.patch.base.ConfigClass;
import java.util.Optional;

/** Which files of its skeleton CodeIgniter loads by name. The rest are examples and placeholders. */
public final class NeededFiles {
    private NeededFiles() {}

    /** What goes wrong without the file, completing "Without it …"; empty if nothing does. */
    public static Optional<String> consequence(String path) {
        if (path.equals("public/index.php")) {
            return Optional.of("no web request can be served, unless you moved it elsewhere");
        }
        if (path.equals("spark")) {
            return Optional.of("no command can be run");
        }
        if (path.startsWith("app/Config/Boot/")) {
            return Optional.of("the application does not start in the "
                    + path.substring(path.lastIndexOf('/') + 1).replace(".php", "") + " environment");
        }
        if (ConfigClass.isConfigFile(path)) {
            return Optional.of("whatever reads this configuration fails");
        }
        if (path.startsWith("app/Views/errors/") && !path.endsWith("error_400.php")) {
            return Optional.of("errors cannot be shown properly");
        }
        return Optional.empty();
    }
}
