package dev.stoker.ui.patch;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.run.Author;
import dev.stoker.project.Project;
import dev.stoker.testing.CodeWindow;
import dev.stoker.testing.TestRepository;
import dev.stoker.ui.code.StyledLine;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** The Patch tab on a project that began as a copy of framework 4.1.0. Each test changes both, then opens the tab. */
abstract class PatchWindow extends CodeWindow {
    static final String JOBS = "app/jobs.php";
    static final String NOTES = "app/notes.txt";
    static final String NINE_LINES = "one\ntwo\nthree\nfour\nfive\nsix\nseven\neight\nnine\n";

    TestRepository framework;
    TestRepository project;
    private @Nullable PatchTab tab;
    private @Nullable ActiveEnvironment environment;

    @BeforeEach
    final void createBoth() {
        framework = skeleton(TestRepository.init(temp.resolve("framework"))).release("4.1.0");
        project = skeleton(TestRepository.init(temp.resolve("project")))
                .config("stoker", "framework", framework.root().toString())
                .file(".gitignore", ".env\n")
                .file(".env", "CI_ENVIRONMENT = development\n")
                .commit("Start");
    }

    private static TestRepository skeleton(TestRepository repository) {
        return repository
                .file("app/Config/Paths.php", "<?php\nnamespace Config;\nclass Paths {}\n")
                .file(JOBS, "<?php\nstart();\nstop();\n")
                .file(NOTES, NINE_LINES)
                .file("env", "# settings\n");
    }

    /** Two conflicts in {@link #NOTES}, and an update to env. */
    void disagree() {
        framework
                .file(NOTES, NINE_LINES.replace("two", "their 2").replace("eight", "their 8"))
                .file("env", "# new\n")
                .release("4.2.0");
        project.file(NOTES, NINE_LINES.replace("two", "my 2a\nmy 2b").replace("eight", "my 8"))
                .commit("Customise");
    }

    void markAsProduction() {
        new Connections(Project.open(project.root()), home(), Keychain.NONE)
                .save(Environment.LOCAL, Environment.named(Environment.LOCAL, true), Map.of());
    }

    Upgrader upgrader() {
        return new Upgrader(home(), Project.open(project.root()));
    }

    PatchPlan plan() {
        return planFrom("4.1.0");
    }

    private PatchPlan planFrom(String version) {
        return upgrader().plan(new PatchRequest(version, null, null, false), Progress.NONE);
    }

    /** Begins the upgrade outside the window. */
    void openStarted() {
        openStartedFrom("4.1.0");
    }

    void openStartedFrom(String version) {
        upgrader().start(planFrom(version), Author.FROM_GIT, Progress.NONE);
        openTab();
        waitFor("Abort");
    }

    /** A second call stands for closing the window and opening it again. */
    void openTab() {
        show(() -> {
            if (tab != null) {
                tab.close();
            }
            Workspace workspace = workspace(Project.open(project.root()));
            environment =
                    ActiveEnvironment.install(workspace, new Connections(workspace.project(), home(), Keychain.NONE));
            tab = new PatchTab(workspace, environment);
            VBox window = new VBox(workspace.slots().banners().toArray(Node[]::new));
            window.getChildren().add(Nodes.tall(tab.view()));
            return window;
        });
        waitUntil("the environment", () -> requireNonNull(environment).session().get() != null);
        refresh();
    }

    PatchTab tab() {
        return requireNonNull(tab);
    }

    void refresh() {
        interact(tab()::refresh);
    }

    void waitForFile(String path, String text) {
        waitUntil(path + " to hold " + text, () -> project.text(path).contains(text));
    }

    String result() {
        return linesOf("result");
    }

    String linesOf(String name) {
        CodePane pane = pane(name);
        return onFx(() -> pane.rows().lines().stream().map(StyledLine::text).collect(Collectors.joining("|")));
    }
}
