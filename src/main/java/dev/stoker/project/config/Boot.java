package dev.stoker.project.config;

import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import dev.stoker.project.env.EnvVariables;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What CodeIgniter has set up by the time it builds a config class: paths, variables, constants and autoloading. */
record Boot(Path root, ProjectPaths paths, EnvVariables variables, Autoloader autoloader) {

    static Boot of(Project project, EnvVariables variables, List<PhpFile> standIns) {
        ProjectPaths paths = project.paths();
        Autoloader autoloader = new Autoloader(project, Layout.builtIn(paths), standIns);
        Boot boot = new Boot(project.root(), paths, variables, autoloader);
        Evaluator evaluator = boot.withConstants();
        String appNamespace =
                evaluator.constant("APP_NAMESPACE").flatMap(Casts::toText).orElse("App");
        autoloader.use(Layout.of(
                project, paths, appNamespace, boot.plain(evaluator, "Autoload"), boot.plain(evaluator, "Modules")));
        return boot;
    }

    static String environment(EnvVariables variables) {
        return variables.get("CI_ENVIRONMENT").orElse("production");
    }

    Evaluator newEvaluator() {
        Evaluator evaluator = withConstants();
        BaseConfig overrides = new BaseConfig(evaluator, autoloader, variables);
        evaluator.replaceConstructor(BaseConfig.CLASS_NAME, overrides);
        // Without vendor/ the parent is not there to read, and nearly every parent of a config class is a BaseConfig.
        evaluator.replaceConstructor(Evaluator.ANY_MISSING_CLASS, overrides);
        return evaluator;
    }

    private Evaluator withConstants() {
        Evaluator evaluator = new Evaluator(autoloader, variables);
        Map.of(
                        "APPPATH", paths.app(),
                        "ROOTPATH", paths.app().resolve("..").normalize(),
                        "SYSTEMPATH", paths.system(),
                        "WRITEPATH", paths.writable(),
                        "FCPATH", paths.publicFolder(),
                        "TESTPATH", root.resolve("tests"),
                        "VENDORPATH", root.resolve("vendor"))
                .forEach((name, folder) -> evaluator.define(name, PhpValue.of(folder + File.separator)));
        String environment = environment(variables);
        evaluator.define("ENVIRONMENT", PhpValue.of(environment));
        if (environment.matches("[\\w.-]+")) {
            include(evaluator, "Config/Boot/" + environment + ".php");
        }
        include(evaluator, "Config/Constants.php");
        evaluator.define("APP_NAMESPACE", PhpValue.of("App"));
        evaluator.replaceConstructor("CodeIgniter\\Config\\AutoloadConfig", object -> {});
        evaluator.replaceConstructor("CodeIgniter\\Modules\\Modules", object -> {});
        return evaluator;
    }

    private void include(Evaluator evaluator, String script) {
        autoloader.file(paths.app().resolve(script)).map(PhpFile::requireValid).ifPresent(evaluator::include);
    }

    /** A class that neither registrars nor variables change. */
    private ConfigValue plain(Evaluator evaluator, String name) {
        return autoloader
                .find("Config\\" + name)
                .map(evaluator::construct)
                .map(object -> new ConfigValue(name, object.properties(), object::origin))
                .orElseGet(() -> new ConfigValue(name, null, path -> Optional.empty()));
    }
}
