package dev.stoker.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Theme;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Overlay;
import dev.stoker.ui.common.task.Tasks;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Labeled;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The base of window tests: a themed window of 1280x720 with real dialogs and real background threads. */
public abstract class WindowTest extends FxRobot {
    private static final int PATIENCE_SECONDS = Integer.getInteger("patience", 90);

    @TempDir
    protected Path temp;

    protected Stage stage;
    protected Overlay dialogs;
    protected Tasks tasks;
    protected final FakeHost host = new FakeHost();
    private ExecutorService threads;

    @BeforeEach
    final void openWindow() throws TimeoutException {
        // TestFX keeps what any thread has thrown, such as an earlier test's mail server, for its next caller.
        WaitForAsyncUtils.clearExceptions();
        FxToolkit.registerPrimaryStage();
        threads = Executors.newCachedThreadPool();
        interact(() -> {
            stage = new Stage();
            dialogs = new Overlay(() -> {});
            tasks = new Tasks(threads, Platform::runLater, dialogs::error);
        });
    }

    @AfterEach
    final void closeWindow() throws Exception {
        release(new KeyCode[0]).release(new MouseButton[0]);
        interact(tasks::close);
        FxToolkit.cleanupStages();
        forgetDraggedWindow();
        threads.shutdown();
        assertThat(threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    }

    /** Monocle remembers the last window that the mouse was dragged in, and fails on the next drag in another. */
    private void forgetDraggedWindow() throws ReflectiveOperationException {
        Class<?> input = Class.forName("com.sun.glass.ui.monocle.MouseInput");
        Field instance = input.getDeclaredField("instance");
        Field dragView = input.getDeclaredField("dragView");
        instance.setAccessible(true);
        dragView.setAccessible(true);
        dragView.set(instance.get(null), null);
    }

    protected StokerHome home() {
        return StokerHome.under(temp.resolve("home"));
    }

    protected Workspace workspace(Project project) {
        return new Workspace(home(), project, tasks, dialogs, host, Workspace.Slots.empty());
    }

    /** Builds the view on the JavaFX thread and shows it. */
    protected <N extends Node> N show(Supplier<N> view) {
        N shown = onFx(view::get);
        interact(() -> {
            dialogs.setContent(shown);
            if (stage.getScene() == null) {
                stage.setScene(new Scene(dialogs, 1280, 720));
                Theme.LIGHT.applyTo(stage.getScene());
                stage.setX(0);
                stage.setY(0);
            }
            stage.show();
            stage.requestFocus();
        });
        targetWindow(stage);
        return shown;
    }

    protected <T> T onFx(Callable<T> work) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(work));
    }

    /** The condition is tested on the JavaFX thread. */
    protected void waitUntil(String what, Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS, () -> onFx(condition));
        } catch (TimeoutException late) {
            throw new AssertionError("Waited in vain for " + what + ". The window says: " + onFx(this::texts), late);
        }
        // Lays the screen out, so that a click finds the node where it will be drawn.
        interact(() -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
        });
    }

    /** Waits for a visible, enabled node: a CSS selector, or the whole text of a label or button. */
    protected Node waitFor(String query) {
        Callable<Optional<Node>> find = () -> from(stage.getScene().getRoot())
                .lookup(query)
                .match((Node node) -> isShown(node) && !node.isDisabled())
                .tryQuery();
        waitUntil(query, () -> find.call().isPresent());
        return onFx(find).orElseThrow();
    }

    protected void click(String query) {
        clickOn(waitFor(query));
    }

    /** Where a text is drawn inside a list, tree or table. A cell replaces its nodes at any time, so a node is no target. */
    protected Point2D pointIn(String container, String text) {
        AtomicReference<Point2D> found = new AtomicReference<>(Point2D.ZERO);
        waitUntil(text + " in " + container, () -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
            Optional<Node> shown = from(stage.getScene().getRoot())
                    .lookup(container)
                    .lookup(text)
                    .match((Node node) -> isShown(node) && !node.isDisabled())
                    .tryQuery();
            shown.ifPresent(node -> found.set(point(node).query()));
            return shown.isPresent();
        });
        return Objects.requireNonNull(found.get());
    }

    protected void waitForText(String part) {
        waitUntil('"' + part + '"', () -> texts().stream().anyMatch(text -> text.contains(part)));
    }

    /** Every text that is drawn now. */
    protected List<String> texts() {
        return from(stage.getScene().getRoot())
                .lookup((Node node) -> node instanceof javafx.scene.text.Text && isShown(node))
                .queryAllAs(javafx.scene.text.Text.class)
                .stream()
                .map(text -> text.getParent() instanceof Labeled whole ? whole.getText() : text.getText())
                .filter(text -> text != null && !text.isBlank())
                .toList();
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }

    /**
     * With {@code -Dscreenshots}, saves the window in both themes as target/screenshots/NAME-THEME.png. With
     * {@code -Dscreenshots=FOLDER}, a picture of that name in the folder is replaced too.
     */
    protected void screenshot(String name) {
        if (System.getProperty("screenshots") == null) {
            return;
        }
        for (Theme theme : List.of(Theme.DARK, Theme.LIGHT)) {
            interact(() -> theme.applyTo(stage.getScene()));
            sleep(400);
            save(
                    onFx(() -> stage.getScene().snapshot(null)),
                    name + "-" + theme.name().toLowerCase(Locale.ROOT));
        }
    }

    private static void save(Image image, String name) {
        BufferedImage pixels =
                new BufferedImage((int) image.getWidth(), (int) image.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < pixels.getHeight(); y++) {
            for (int x = 0; x < pixels.getWidth(); x++) {
                pixels.setRGB(x, y, image.getPixelReader().getArgb(x, y));
            }
        }
        try {
            Path folder = Files.createDirectories(Path.of("target", "screenshots"));
            ImageIO.write(pixels, "png", folder.resolve(name + ".png").toFile());
            Path published = Path.of(System.getProperty("screenshots")).resolve(name + ".png");
            if (Files.exists(published)) {
                ImageIO.write(pixels, "png", published.toFile());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
