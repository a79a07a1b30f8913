package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.demo.Demo;
import dev.stoker.testing.CodeWindow;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.shell.Shell;
import dev.stoker.ui.shell.Startup;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.control.Labeled;
import org.junit.jupiter.api.AfterEach;

/** The base of tests that use Stoker's own window with all its tabs. */
public abstract class WholeWindow extends CodeWindow {
    private final ThreadPoolExecutor threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>());

    /** Every tab that was made, without keeping it alive. */
    protected final List<WeakReference<ProjectTab>> madeTabs = new CopyOnWriteArrayList<>();

    @AfterEach
    final void finishSaving() throws InterruptedException {
        interact(stage::hide);
        threads.shutdown();
        assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    protected void start(Optional<Path> project, int width, int height) {
        Startup startup = Startup.read(home());
        interact(() -> {
            new Shell(stage, startup, threads, host, this::openTabs).show(project);
            stage.setX(0);
            stage.setY(0);
            stage.setWidth(width);
            stage.setHeight(height);
        });
        targetWindow(stage);
    }

    private List<ProjectTab> openTabs(Workspace workspace) {
        List<ProjectTab> tabs = Tabs.open(workspace);
        tabs.forEach(tab -> madeTabs.add(new WeakReference<>(tab)));
        return tabs;
    }

    protected Path createDemo() {
        return Demo.create(temp.resolve("ember-and-oak"), home(), Progress.NONE).root();
    }

    protected List<String> tabTitles() {
        waitFor(".frame-tab");
        return onFx(() -> lookup(".frame-tab").queryAllAs(Labeled.class).stream()
                .map(Labeled::getText)
                .toList());
    }

    /** Waits until no background task has run for a few moments in a row. */
    protected void settle() {
        AtomicInteger calm = new AtomicInteger();
        waitUntil(
                "the background work to end",
                () -> calm.updateAndGet(moments -> threads.getActiveCount() == 0 ? moments + 1 : 0) > 8);
    }

    /** At the size of the pictures in docs/. */
    protected void startOnDemo() {
        start(Optional.of(createDemo()), 1440, 860);
        waitFor("Findings");
    }

    protected void selectTab(String title) {
        waitFor(".frame-tab");
        clickOn(onFx(() -> lookup(".frame-tab")
                .match((Labeled tab) -> tab.getText().equals(title))
                .queryLabeled()));
    }
}
