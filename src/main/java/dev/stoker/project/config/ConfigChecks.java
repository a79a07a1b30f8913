package dev.stoker.project.config;

import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.env.EnvVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds settings that look as if they applied, and do not. */
public final class ConfigChecks {
    private ConfigChecks() {}

    public static List<Finding> findings(Project project) {
        Configuration config = project.config();
        EnvVariables variables = config.variables();
        List<Finding> findings = new ArrayList<>(ofEnvFile(project, config));
        for (String name : variables.all().keySet()) {
            variables
                    .where(name)
                    .filter(where -> isIgnored(config, name))
                    .ifPresent(where -> findings.add(new Finding(
                            Severity.NOTE,
                            "env.overrides-nothing",
                            name + " at " + where + " overrides no config value.",
                            "Check its letter case, and that the class declares that key. It is fine if the code reads it with env().",
                            where.file())));
        }
        if (config.get("Optimize", "configCacheEnabled").value().equals(PhpValue.of(true))) {
            findings.add(new Finding(
                    Severity.NOTE,
                    "config.cached",
                    "Config caching is on, so the application does not see changes to its config files or .env.",
                    "Run php spark cache:clear after each change.",
                    "app/Config/Optimize.php"));
        }
        return findings;
    }

    /** What makes CodeIgniter misread {@code .env}, or refuse to start with it. */
    public static List<Finding> ofEnvFile(Project project, Configuration config) {
        List<Finding> findings = new ArrayList<>(project.env().findings());
        // Listed, not looked up: the server's file system may mind the letter case where this one does not.
        List<String> known = Stream.ofNullable(
                        project.paths().app().resolve("Config/Boot").toFile().list())
                .flatMap(Stream::of)
                .filter(file -> file.endsWith(".php"))
                .map(file -> file.replaceFirst("\\.php$", ""))
                .sorted()
                .toList();
        config.variables()
                .where("CI_ENVIRONMENT")
                .filter(where -> !known.isEmpty() && !known.contains(config.environment()))
                .ifPresent(where -> findings.add(new Finding(
                        Severity.ERROR,
                        "env.unknown-environment",
                        "CI_ENVIRONMENT at " + where + " is \"" + config.environment()
                                + "\", which has no file in app/Config/Boot, so CodeIgniter does not start.",
                        "Set it to one of " + String.join(", ", known) + ".",
                        where.file())));
        return findings;
    }

    private static boolean isIgnored(Configuration config, String variable) {
        int dot = variable.indexOf('.');
        return dot > 0
                && config.classNamed(variable.substring(0, dot))
                        .filter(className -> isComplete(config, className))
                        .filter(className ->
                                config.get(className).leaves().noneMatch(leaf -> mayBeSetBy(leaf, className, variable)))
                        .isPresent();
    }

    private static boolean mayBeSetBy(ConfigValue leaf, String className, String variable) {
        String name = Ascii.lower(className) + leaf.name().substring(className.length());
        return variable.equals(name) || (leaf.unknown().isPresent() && variable.startsWith(name + "."));
    }

    /** A parent in a package that is not installed may declare more properties. */
    private static boolean isComplete(Configuration config, String className) {
        return config.find(className).stream()
                .flatMap(type -> Lineage.of(type, config.autoloader()).missing().stream())
                .allMatch(parent ->
                        parent.equals(BaseConfig.CLASS_NAME) || parent.equals("CodeIgniter\\Database\\Config"));
    }
}
