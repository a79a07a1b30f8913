package dev.stoker.traces.setup;

import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.StokerException;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.Configuration;
import dev.stoker.project.env.DotEnv;
import dev.stoker.traces.setup.install.InstallPlan;
import dev.stoker.traces.setup.install.RecorderFiles;
import dev.stoker.traces.setup.install.RecorderInstaller;
import dev.stoker.traces.setup.patterns.PatternTester;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How an application is set up for profiling, as its files say now. */
public final class Setup {
    private static final String INSTALL = "Run stoker traces install.";

    private final Path folder;
    private final Framework framework;
    private final Optional<Project> project;
    private final Optional<Configuration> config;

    /** A folder of any PHP application. */
    public Setup(Path folder) {
        this(
                folder,
                Framework.of(folder) == Framework.CODEIGNITER ? Optional.of(Project.open(folder)) : Optional.empty());
    }

    public Setup(Project project) {
        this(project.root(), Optional.of(project));
    }

    private Setup(Path folder, Optional<Project> project) {
        this.folder = project.map(Project::root).orElse(folder.toAbsolutePath().normalize());
        this.framework = project.isPresent() ? Framework.CODEIGNITER : Framework.of(folder);
        this.project = project;
        this.config = project.map(Project::config);
    }

    /** Empty if the project uses neither tool. */
    public static List<Finding> findings(Project project) {
        Setup setup = new Setup(project);
        return setup.tools().stream()
                .flatMap(tool -> setup.checks(setup.settings(tool), PhpExtensions.installed()).stream()
                        .filter(check -> check.answer() == Check.Answer.NO)
                        .flatMap(check -> Stream.ofNullable(check.severity())
                                .map(severity -> new Finding(
                                        severity,
                                        "traces." + check.id(),
                                        tool.label() + " fails the check \"" + check.label() + "\".",
                                        check.advice(),
                                        null))))
                .toList();
    }

    public Path folder() {
        return folder;
    }

    public Framework framework() {
        return framework;
    }

    /** Present for CodeIgniter, whose settings Stoker can edit. */
    public Optional<Project> project() {
        return project;
    }

    /** The tools that the application has, in whole or in part. */
    public List<Tool> tools() {
        boolean recorder = files().keySet().stream().anyMatch(Files::exists) || hasFilter("aliases", Tool.RECORDER);
        boolean perfbase = project.map(open -> open.packages()
                                .find(framework.perfbasePackage())
                                .isPresent())
                        .orElse(false)
                || Files.isDirectory(folder.resolve("vendor/" + framework.perfbasePackage()))
                || settings(Tool.PERFBASE).values().values().stream().anyMatch(ToolSettings.Value::known);
        return Stream.of(Tool.values())
                .filter(tool -> tool == Tool.RECORDER ? recorder : perfbase)
                .toList();
    }

    public ToolSettings settings(Tool tool) {
        return config.map(known -> SettingsReader.ofCodeIgniter(known, tool))
                .orElseGet(() -> SettingsReader.ofOther(folder, framework, tool));
    }

    /** The credentials that the application would upload with. */
    public List<String> tokens() {
        return Stream.of(Tool.values())
                .map(tool -> settings(tool).get(Setting.TOKEN).text())
                .toList();
    }

    /** Writes the values to {@code .env}, which beats every other place. */
    public PlannedChange edit(Tool tool, Map<Setting, String> values) {
        DotEnv env = project.orElseThrow(() -> new StokerException(
                        "Stoker edits these settings for CodeIgniter only.",
                        "Change them in the application's own files."))
                .env();
        for (Map.Entry<Setting, String> value : new TreeMap<>(values).entrySet()) {
            env = env.with(value.getKey().variable(tool), value.getValue());
        }
        return env.change();
    }

    public PatternTester tester(ToolSettings settings) {
        return new PatternTester(settings, indexPage(settings.tool()));
    }

    /** The extensions are those of {@link PhpExtensions}. */
    public List<Check> checks(ToolSettings settings, Optional<Set<String>> extensions) {
        Tool tool = settings.tool();
        boolean oldSdk = project.flatMap(open -> open.packages().find("perfbase/php-sdk"))
                .filter(sdk -> sdk.version().startsWith("0."))
                .isPresent();
        List<Check> checks = new ArrayList<>(SettingChecks.of(settings, !oldSdk, indexPage(tool)));
        if (tool == Tool.RECORDER) {
            checks.add(Check.of(
                    "files",
                    "Recorder's files present",
                    files().keySet().stream().allMatch(Files::exists),
                    Severity.ERROR,
                    INSTALL));
            checks.add(Check.of(
                    "version", "Recorder up to date", RecorderFiles.areCurrent(files()), Severity.WARNING, INSTALL));
        }
        project.ifPresent(open -> checks.addAll(wiring(open, tool)));
        checks.add(extension(tool, extensions));
        return checks;
    }

    /** The names of the flags that are on, by the project's own SDK: their numbers differ between releases. */
    public List<String> featureFlags(ToolSettings settings) {
        Optional<Long> mask =
                Casts.toLong(new PhpValue.Text(settings.get(Setting.FLAGS).text()));
        Optional<PhpClass> flags = config.flatMap(known -> known.autoloader().find("Perfbase\\SDK\\FeatureFlags"));
        if (mask.isEmpty() || flags.isEmpty()) {
            return List.of();
        }
        Evaluator evaluator = config.orElseThrow().evaluator();
        return flags.get().node().find(node -> node.is("const_element")).stream()
                .filter(constant -> Casts.toLong(
                                evaluator.evaluate(flags.get(), constant.parts().get(1)))
                        .filter(bit -> bit.equals(mask.get()) || (Long.bitCount(bit) == 1 && (bit & mask.get()) != 0))
                        .isPresent())
                .map(constant -> constant.parts().get(0).text())
                .toList();
    }

    private List<Check> wiring(Project open, Tool tool) {
        String advice = tool == Tool.RECORDER ? INSTALL : "Run php spark perfbase:install.";
        List<Check> checks = new ArrayList<>(List.of(
                Check.of("filter-alias", "Filter alias configured", hasFilter("aliases", tool), Severity.ERROR, advice),
                Check.of(
                        "filter-before",
                        "Global before filter configured",
                        hasFilter("before", tool),
                        Severity.ERROR,
                        advice),
                Check.of(
                        "filter-after",
                        "Global after filter configured",
                        hasFilter("after", tool),
                        Severity.ERROR,
                        advice)));
        if (tool == Tool.RECORDER) {
            checks.add(Check.of(
                    "events",
                    "Spark events configured",
                    RecorderInstaller.hasBlock(open, "Events"),
                    Severity.WARNING,
                    "Commands are not recorded. " + INSTALL));
            checks.add(
                    Check.of(
                            "exit-codes",
                            "Exit codes recorded",
                            RecorderInstaller.hasBlock(open, "Services"),
                            Severity.NOTE,
                            "Stoker needs the commands service for that, and leaves it alone if the application or Perfbase replaces it."));
        }
        checks.add(Check.of(
                "shield",
                "Shield detected",
                open.packages().find("codeigniter4/shield").isPresent(),
                null,
                "Name a user resolver to record who made a request."));
        checks.add(Check.of(
                "worker",
                "Worker mode configured",
                Files.exists(open.paths().publicFolder().resolve("frankenphp-worker.php")),
                null,
                ""));
        return checks;
    }

    /** Only a note, because the server's PHP may well differ from this machine's. */
    private static Check extension(Tool tool, Optional<Set<String>> extensions) {
        Set<String> wanted =
                tool == Tool.RECORDER ? Set.of("excimer", "xhprof", "tideways_xhprof") : Set.of("perfbase");
        String label = tool == Tool.RECORDER ? "Profiler extension available" : "Extension available";
        String advice = tool == Tool.RECORDER
                ? "This machine's PHP has neither Excimer nor XHProf. Without one, traces have timings and queries but no functions."
                : "This machine's PHP lacks the perfbase extension, without which the SDK does not boot.";
        return extensions
                .map(loaded ->
                        Check.of("extension", label, !Collections.disjoint(loaded, wanted), Severity.NOTE, advice))
                .orElse(new Check(
                        "extension",
                        label,
                        Check.Answer.UNKNOWN,
                        Severity.NOTE,
                        "There is no php command on this machine to ask."));
    }

    /** The place is {@code aliases}, {@code before} or {@code after}. */
    private boolean hasFilter(String place, Tool tool) {
        return config.map(known -> known.get("Filters"))
                .filter(filters -> place.equals("aliases")
                        ? filters.get(place).keys().contains(tool.prefix())
                        : Stream.of("globals", "required")
                                .anyMatch(list -> RecorderInstaller.keyOf(
                                                tool.prefix(),
                                                filters.get(list, place).value())
                                        .isPresent()))
                .isPresent();
    }

    private String indexPage(Tool tool) {
        return config.filter(known -> tool == Tool.PERFBASE)
                .flatMap(known -> Casts.toText(known.get("App", "indexPage").value()))
                .orElse("");
    }

    private Map<Path, String> files() {
        return project.map(RecorderFiles::ofCodeIgniter).orElseGet(() -> RecorderFiles.ofOther(folder));
    }

    /** Adds the recorder, or brings it up to date. Repeating it changes nothing. */
    public InstallPlan install() {
        return project.map(open -> new RecorderInstaller(open).install())
                .orElseGet(() -> RecorderInstaller.installBeside(folder));
    }

    public InstallPlan uninstall() {
        return project.map(open -> new RecorderInstaller(open).uninstall())
                .orElseGet(() -> RecorderInstaller.uninstallBeside(folder));
    }
}
