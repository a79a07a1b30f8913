package dev.stoker.ui;

import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.ui.shell.Shell;
import dev.stoker.ui.shell.Startup;
import dev.stoker.ui.shell.SystemHost;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens Stoker's window. */
public final class Desktop {

    private static final long MINUTES_TO_FINISH_WRITES = 2;

    private Desktop() {}

    /** Returns when the window has closed and the writes that were under way have ended. */
    public static void open(StokerHome home, Optional<Path> project) {

        AtomicInteger count = new AtomicInteger();
        ExecutorService threads =
                Executors.newCachedThreadPool(work -> new Thread(work, "stoker-task-" + count.incrementAndGet()));
        Future<Startup> startup = threads.submit(() -> {
            log().info("Opening the window on Java {}, {}", Runtime.version(), System.getProperty("os.name"));
            return Startup.read(home);
        });
        threads.execute(Preloading::run);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        try {
            startToolkit();
            Startup read = startup.get();
            Platform.runLater(() -> {
                try {
                    nameForTheTaskBar();
                    Stage stage = new Stage();
                    Shell shell = new Shell(stage, read, threads, new SystemHost(stage, threads), Tabs::open);
                    stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> closed.complete(true));
                    Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> shell.crashed(failure));
                    shell.show(project);
                } catch (RuntimeException | Error failure) {
                    closed.completeExceptionally(failure);
                }
            });
            closed.get();
            threads.shutdown();
            if (!threads.awaitTermination(MINUTES_TO_FINISH_WRITES, TimeUnit.MINUTES)) {
                log().warn("Leaving while background work still runs");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failure) {
            throw new IllegalStateException("The window could not be built", failure);
        } finally {
            threads.shutdown();
        }
    }

    /** Not a constant, so that setting the log up does not hold back the toolkit. */
    private static Logger log() {
        return LoggerFactory.getLogger(Desktop.class);
    }

    /** JavaFX has no public way, and would call itself "java", which matches no menu entry or icon. */
    private static void nameForTheTaskBar() {
        com.sun.glass.ui.Application.GetApplication().setName("Stoker");
    }

    private static void startToolkit() {
        try {
            Platform.startup(() -> {});
        } catch (RuntimeException | UnsatisfiedLinkError unavailable) {
            throw new StokerException(
                    "Stoker could not open a window: " + unavailable.getMessage() + ".",
                    "Start it from a desktop session (on Linux it needs GTK 3), or use a command: see stoker --help.",
                    unavailable);
        }
    }
}
