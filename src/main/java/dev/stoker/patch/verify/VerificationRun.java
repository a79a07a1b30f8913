package dev.stoker.patch.verify;

import dev.stoker.connect.php.PhpRunner;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.state.RunningRelease;
import dev.stoker.patch.verify.copy.FrameworkFiles;
import dev.stoker.patch.verify.copy.Observation;
import dev.stoker.patch.verify.copy.Observation.Failure;
import dev.stoker.patch.verify.copy.ProjectCopy;
import dev.stoker.patch.verify.copy.Sandbox;
import dev.stoker.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;

/** One verification: it copies the project twice, runs both copies, and compares what they did. */
record VerificationRun(
        Project project, Journal journal, PhpRunner php, List<PageAddress> addresses, Progress progress) {
    private static final int STEPS = 6;

    Verification run(StokerHome home, ProjectRepository repository) throws IOException {
        progress.update("Starting PHP", 0, STEPS);
        String version = php.version(progress);
        FrameworkFiles former;
        FrameworkFiles target;
        String address = Objects.requireNonNullElse(journal.framework(), FrameworkLocation.RELEASES.address());
        try (FrameworkRepository framework = FrameworkRepository.open(home, new FrameworkLocation(address), progress)) {
            Release to = journal.to();
            target = FrameworkFiles.read(
                    framework, framework.require(to.version().isPresent() ? to.name() : to.commit(), progress));
            former = FrameworkFiles.read(
                    framework,
                    RunningRelease.find(project, repository, journal.start(), journal.from(), framework)
                            .orElseThrow(() -> new StokerException(
                                    "The framework source has no release " + journal.from() + " to compare with.",
                                    "Fetch its tags, then verify again.")));
        }
        String needed = target.lowestPhp().orElse("7.4");
        Findings findings = isOlder(version, needed) || isOlder(version, "7.4")
                ? nothingChecked((isOlder(version, needed)
                                ? "CodeIgniter " + journal.to().name() + " needs PHP " + needed
                                : "Verify needs PHP 7.4")
                        + " or newer, and " + php.command() + " is PHP " + version
                        + ". Install a newer PHP, and choose it with \"Use my PHP\" or stoker php allow.")
                : observe(repository, former, target);
        return findings.toVerification(former.release().name(), journal.to().name(), version);
    }

    private Findings observe(ProjectRepository repository, FrameworkFiles former, FrameworkFiles target)
            throws IOException {
        try (Sandbox sandbox = new Sandbox(php)) {
            progress.update("Copying the project", 1, STEPS);
            ProjectCopy old =
                    ProjectCopy.before(project, repository, journal.start(), former, sandbox.side(true), progress);
            ProjectCopy now = ProjectCopy.now(project, former, target, sandbox.side(false), progress);
            progress.update("Running it as it was, on " + former.release().name(), 2, STEPS);
            Observation before = sandbox.observe(old, true, addresses, progress);
            progress.update("Running it as it is now, on " + target.release().name(), 3, STEPS);
            Observation after = sandbox.observe(now, true, addresses, progress);
            if (!after.missingExtensions().isEmpty()) {
                return nothingChecked("CodeIgniter " + journal.to().name() + " needs PHP extensions that "
                        + php.command() + " does not load: " + String.join(", ", after.missingExtensions())
                        + ". Switch them on in php.ini.");
            }
            // The second runs come last, so that whatever follows the clock differs within a side too.
            boolean comparable = before.startup() == null && after.startup() == null;
            progress.update("Running both again, to tell what changes by itself", 4, STEPS);
            return compare(
                    new ObservedCopy(
                            old, before, comparable ? sandbox.observe(old, false, addresses, progress) : before),
                    new ObservedCopy(
                            now, after, comparable ? sandbox.observe(now, false, addresses, progress) : after));
        }
    }

    private Findings compare(ObservedCopy old, ObservedCopy now) {
        progress.update("Comparing", 5, STEPS);
        Findings findings = new Findings(SettingComparison.secrets(old, now));
        String system = now.copy().system();
        if (!system.equals(old.copy().system())
                && !Files.isDirectory(project.paths().system())) {
            // The copy has the framework wherever Paths.php says, which would hide this.
            findings.failed(
                    Difference.Kind.STARTUP,
                    "app/Config/Paths.php",
                    0,
                    "$systemDirectory was " + old.copy().system() + " and is now " + system
                            + ", which does not exist.");
        }
        Failure oldStartup = old.seen().startup();
        Failure startup = now.seen().startup();
        if (startup != null) {
            findings.judge(
                    Difference.Kind.STARTUP, "The application does not start", startup, oldStartup, oldStartup == null);
            findings.notChecked("Classes, routes, settings and pages cannot be checked until the application starts.");
            return findings;
        }
        ClassComparison.compare(old, now, findings);
        RouteComparison.compare(old, now, findings);
        if (oldStartup == null) {
            SettingComparison.compare(old, now, findings);
        } else {
            findings.notChecked(
                    "Routes, settings and pages were not compared, because the project as it was, on CodeIgniter "
                            + old.copy().framework().release().name() + ", does not start with this PHP: "
                            + Findings.describe(oldStartup));
        }
        new PageComparison(old, now, addresses, findings).compare();
        return findings;
    }

    private static Findings nothingChecked(String reason) {
        Findings findings = new Findings(List.of());
        findings.notChecked(reason);
        return findings;
    }

    private static boolean isOlder(String php, String needed) {
        return Version.parse(php)
                        .flatMap(have -> Version.parse(needed + ".0").map(have::compareTo))
                        .orElse(0)
                < 0;
    }
}
