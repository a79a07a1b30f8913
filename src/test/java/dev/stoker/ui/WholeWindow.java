package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.demo.Demo;
import dev.stoker.testing.CodeWindow;
import dev.stoker.ui.shell.Shell;
import dev.stoker.ui.shell.Startup;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javafx.scene.control.Labeled;
import org.junit.jupiter.api.AfterEach;

/** The base of tests that use Stoker's own window with all its tabs. */
public abstract class WholeWindow extends CodeWindow {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    final void finishSaving() throws InterruptedException {
        interact(stage::hide);
        threads.shutdown();
        assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    protected void start(Optional<Path> project, int width, int height) {
        Startup startup = Startup.read(home());
        interact(() -> {
            new Shell(stage, startup, threads, host, Tabs::open).show(project);
            stage.setX(0);
            stage.setY(0);
            stage.setWidth(width);
            stage.setHeight(height);
        });
        targetWindow(stage);
    }

    /** At the size of the pictures in docs/. */
    protected void startOnDemo() {
        start(
                Optional.of(Demo.create(temp.resolve("ember-and-oak"), home(), Progress.NONE)
                        .root()),
                1440,
                860);
        waitFor("Findings");
    }

    protected void selectTab(String title) {
        waitFor(".frame-tab");
        clickOn(onFx(() -> lookup(".frame-tab")
                .match((Labeled tab) -> tab.getText().equals(title))
                .queryLabeled()));
    }
}
