package dev.stoker.ui.patch;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.base.Lag;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.releases.Version;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.ChecklistSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** The framework's version, how far behind the project's files are, and whether the application is known to fail. */
final class PatchGlance implements Glance.Source {
    private final Workspace workspace;
    private final Project project;
    private final Upgrader upgrader;

    private final Consumer<String> branch;
    private final Supplier<Optional<String>> failedVerify;

    /** Kept, so that the code is checked once for each commit. */
    private volatile ChecklistSource.@Nullable Planned lastCheck;

    /** The branch is told on the JavaFX thread, so that the status bar has it before the tab is first opened. */
    PatchGlance(Workspace workspace, Consumer<String> branch, Supplier<Optional<String>> failedVerify) {
        this.workspace = workspace;
        this.failedVerify = failedVerify;
        this.branch = branch;
        project = workspace.project();
        upgrader = new Upgrader(workspace.home(), project);
    }

    @Override
    public Glance read(Session session, Progress progress) {
        Glance.Line installed = line(
                "Installed",
                project.framework().map(InstalledFramework::version).orElse("unknown"));
        if (!ProjectRepository.exists(project.root())) {
            return new Glance(
                    "No git repository",
                    "warning",
                    "Upgrades need one. The Patch tab can make it.",
                    List.of(installed));
        }
        upgrader.currentBranch().ifPresent(name -> Platform.runLater(() -> branch.accept(name)));
        return upgrader.patch()
                .status()
                .map(status -> upgrading(status, installed, progress))
                .or(() -> upgrader.lag(progress).map(lag -> compared(lag, installed, progress)))
                .orElseGet(() -> new Glance(
                        "Not compared yet",
                        "neutral",
                        "Download CodeIgniter’s releases on the Patch tab to see how far behind your files are.",
                        List.of(installed)));
    }

    private Glance upgrading(PatchStatus status, Glance.Line installed, Progress progress) {
        String headline = "Upgrading to " + status.to();
        List<Glance.Line> lines = List.of(installed, line("Upgrading from", status.from()));
        if (status.phase() != Phase.COMMITTED) {
            int open = status.open().size();
            return new Glance(
                    headline,
                    "accent",
                    open == 0 ? "No conflict is left." : Words.count(open, "file") + " in conflict.",
                    lines);
        }
        ChecklistReading reading = new ChecklistSource.Committed(workspace).read(progress);
        if (reading.isBroken()) {
            return new Glance(headline, "danger", reading.breakages().get(0), lines);
        }
        return new Glance(headline, "accent", openThings(reading).orElse("It is not merged yet."), lines);
    }

    private Glance compared(Lag lag, Glance.Line installed, Progress progress) {
        List<Glance.Line> lines =
                List.of(installed, line("Your files come from", lag.files()), line("Newest known", lag.newest()));
        if (lag.releases() > 0) {
            return new Glance(Words.count(lag.releases(), "release") + " behind", "warning", "", lines);
        }
        ChecklistReading reading = check(lag.files(), progress);
        if (reading.isBroken()) {
            return new Glance(
                    "Fails on " + lag.files(), "danger", reading.breakages().get(0), lines);
        }
        Optional<String> failed = failedVerify.get();
        if (failed.isPresent()) {
            return new Glance("Merged with failures", "warning", failed.get(), lines);
        }
        if (isOlder(installed.figure(), lag.files())) {
            return new Glance(
                    lag.files() + " is not installed yet",
                    "warning",
                    "Your files need it. Install it with Composer.",
                    lines);
        }
        Optional<String> open = openThings(reading);
        return new Glance("Files are up to date", open.isPresent() ? "neutral" : "success", open.orElse(""), lines);
    }

    private ChecklistReading check(String release, Progress progress) {
        ChecklistSource.Planned source = lastCheck;
        if (source == null || !source.plan().to().name().equals(release) || !upgrader.isCurrent(source.plan())) {
            // A named release that is at hand asks no server.
            PatchRequest same = new PatchRequest(release, release, null, false);
            source = new ChecklistSource.Planned(workspace, upgrader.plan(same, progress));
            lastCheck = source;
        }
        return source.read(progress);
    }

    private static boolean isOlder(String version, String other) {
        return Version.parse(version)
                .flatMap(first -> Version.parse(other).filter(second -> first.compareTo(second) < 0))
                .isPresent();
    }

    private static Optional<String> openThings(ChecklistReading reading) {
        return Optional.of(reading.checklist().open().size())
                .filter(open -> open > 0)
                .map(open -> Words.count(open, "thing") + " to look at.");
    }

    private static Glance.Line line(String name, String version) {
        return new Glance.Line(name, version, "neutral", () -> {});
    }
}
