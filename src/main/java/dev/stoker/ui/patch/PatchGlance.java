package dev.stoker.ui.patch;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;

/** The framework's version, and how far behind the project's files are. */
final class PatchGlance implements Glance.Source {
    private final Project project;
    private final Upgrader upgrader;

    private final Consumer<String> branch;

    /** The branch is told on the JavaFX thread, so that the status bar has it before the tab is first opened. */
    PatchGlance(Workspace workspace, Consumer<String> branch) {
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
                .map(status -> new Glance(
                        "Upgrading to " + status.to(),
                        "accent",
                        status.open().isEmpty()
                                ? "No conflict is left."
                                : Words.count(status.open().size(), "file") + " in conflict.",
                        List.of(installed, line("Upgrading from", status.from()))))
                .or(() -> upgrader.lag(progress)
                        .map(lag -> new Glance(
                                lag.releases() == 0
                                        ? "Files are up to date"
                                        : Words.count(lag.releases(), "release") + " behind",
                                lag.releases() == 0 ? "success" : "warning",
                                "",
                                List.of(
                                        installed,
                                        line("Your files come from", lag.files()),
                                        line("Newest known", lag.newest())))))
                .orElseGet(() -> new Glance(
                        "Not compared yet",
                        "neutral",
                        "Download CodeIgniter’s releases on the Patch tab to see how far behind your files are.",
                        List.of(installed)));
    }

    private static Glance.Line line(String name, String version) {
        return new Glance.Line(name, version, "neutral", () -> {});
    }
}
