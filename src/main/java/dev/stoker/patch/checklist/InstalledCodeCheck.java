package dev.stoker.patch.checklist;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.api.OverriddenMembers;
import dev.stoker.patch.fixes.behaviour.MovedSettingUses;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.rules.ReleaseRules;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.code.FrameworkCode;
import dev.stoker.project.code.OwnCode;
import dev.stoker.project.code.PackageClasses;
import dev.stoker.project.code.SourceTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds the project's own code, as it is on disk, against the release that is installed. */
public final class InstalledCodeCheck {
    private static final Set<String> SKIPPED = Set.of("writable");

    private InstalledCodeCheck() {}

    /** One finding for each rule and file where code is sure to fail. None while the framework's files are not there. */
    public static List<Finding> findings(Project project, Progress progress) {
        Path system = project.paths().system();
        Optional<Version> installed =
                project.framework().map(InstalledFramework::version).flatMap(Version::parse);
        if (installed.isEmpty() || !Files.isDirectory(system)) {
            return List.of();
        }
        FrameworkCode framework = new FrameworkCode(SourceTree.onDisk(
                OwnCode.filesUnder(system, Set.of("ThirdParty")),
                file -> "system/" + system.relativize(file).toString().replace('\\', '/')));
        List<Path> files = OwnCode.filesUnder(project.root(), SKIPPED).stream()
                .filter(file -> !file.startsWith(system))
                .toList();
        Set<String> own =
                new HashSet<>(OwnCode.among(files.stream().map(project::display).toList()));
        SourceTree tree = SourceTree.onDisk(
                files.stream()
                        .filter(file -> own.contains(project.display(file)))
                        .toList(),
                project::display);
        ReleaseSpan span = ReleaseSpan.within(installed.get(), framework);
        UpgradeCode code = UpgradeCode.read(span, tree, tree, List.of(), new PackageClasses(project), progress);
        Map<String, Finding> findings = new LinkedHashMap<>();
        Stream.concat(ReleaseRules.between(span).stream(), Stream.of(OverriddenMembers.CHECK))
                .flatMap(check -> check.find(code).stream())
                .filter(problem -> problem.risk() == Risk.BREAKS)
                .forEach(problem ->
                        findings.putIfAbsent(problem.rule() + problem.path(), finding(problem, installed.get())));
        Path env = project.paths().env().resolve(".env");
        String variables = Files.isRegularFile(env)
                ? SafeFiles.read(env)
                        .map(bytes -> TextFile.decode(bytes).text())
                        .orElse("")
                : "";
        for (CodeProblem problem : MovedSettingUses.inEnv(code, project.display(env), variables)) {
            findings.put(
                    problem.path() + problem.line(),
                    new Finding(
                            Finding.Severity.WARNING,
                            "patch." + problem.rule(),
                            problem.path() + ":" + problem.line() + ": " + problem.message(),
                            "Change the name in that line.",
                            problem.path()));
        }
        return List.copyOf(findings.values());
    }

    private static Finding finding(CodeProblem problem, Version installed) {
        return new Finding(
                Finding.Severity.ERROR,
                "patch.code." + problem.rule(),
                problem.path() + ":" + problem.line() + " does not work on CodeIgniter " + installed + ". "
                        + problem.message(),
                problem.isFixable()
                        ? "Stoker can fix it on a branch: use the Patch tab, or run stoker patch --fix -v " + installed
                                + "."
                        : "Change the code at that line.",
                problem.path());
    }
}
