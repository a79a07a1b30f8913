package dev.stoker.ui.shell;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Overlay;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.shell.menu.Palette;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import org.kordamp.ikonli.feather.Feather;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The window: wires the frame to its models, and looks after size, theme and closing. */
public final class Shell {
    private static final Logger LOG = LoggerFactory.getLogger(Shell.class);

    private final Stage stage;
    private final Startup startup;
    private final Host host;
    private final Overlay overlay = new Overlay(this::showLog);
    private final Tasks tasks;
    private final SettingsModel settings;
    private final ShellModel model;
    private final Help help;
    private final WindowActions actions;
    private final Frame frame;

    public Shell(
            Stage stage, Startup startup, Executor threads, Host host, Function<Workspace, List<ProjectTab>> tabs) {
        this.stage = stage;
        this.startup = startup;
        this.host = host;
        tasks = new Tasks(threads, Platform::runLater, overlay::error);
        settings = new SettingsModel(startup, tasks);
        model = new ShellModel(startup.home, settings, tasks, overlay, host, tabs);
        help = new Help(startup.home, tasks, overlay, host);
        actions = new WindowActions(model, settings, help, this::showPalette, this::quit);
        frame = new Frame(model, settings, tasks, actions);
    }

    public void show(Optional<Path> project) {
        Node welcome = new Welcome(model, settings, tasks).view();
        overlay.setContent(frame.view(welcome));
        Views.addStylesheet(overlay, Shell.class, "shell.css");
        Scene scene = new Scene(overlay);
        settings.theme().subscribe(theme -> theme.applyTo(scene));

        stage.setScene(scene);
        IntStream.of(16, 32, 48, 64, 128, 256)
                .mapToObj(pixels -> new Image(
                        Views.resource(Shell.class, "stoker-" + pixels + ".png").toExternalForm()))
                .forEach(stage.getIcons()::add);
        model.project().subscribe(open -> stage.setTitle(open == null ? "Stoker" : open.name() + " – Stoker"));
        stage.focusedProperty().subscribe((was, focused) -> {
            if (focused) {
                model.refresh();
                settings.followDesktop();
            }
        });
        stage.setOnCloseRequest(request -> {
            request.consume();
            quit();
        });
        stage.setOnHiding(event -> release());
        Sizing.restore(stage, startup.settings.window());
        stage.show();

        if (startup.damage != null) {
            askAboutDamagedSettings(startup.damage);
        }
        project.or(() -> startup.settings.recent().stream()
                        .findFirst()
                        .filter(last -> startup.settings.reopen())
                        .map(Path::of))
                .ifPresent(model::open);
    }

    /** For a failure on the JavaFX thread that nothing caught. */
    public void crashed(Throwable failure) {
        LOG.error("Uncaught failure in the window", failure);
        Platform.runLater(() -> overlay.error(failure));
    }

    private void showPalette() {
        overlay.show(new Palette(actions.commands(frame.actionsOnScreen())).sheet());
    }

    private void askAboutDamagedSettings(StokerException damage) {
        Sheet sheet = new Sheet("Your settings could not be read")
                .emblem(Feather.ALERT_TRIANGLE, "warning")
                .text(damage.getMessage() + " " + damage.nextStep())
                .content(Nodes.paragraph(
                        "The file holds the theme, the window's size and your recent projects. Until it is repaired"
                                + " or reset, Stoker uses its defaults and leaves the file alone.",
                        Styles.TEXT_MUTED));
        sheet.button("Open the file", () -> host.open(settings.path()));
        sheet.button(
                "Reset settings",
                () -> settings.startAfresh(copy ->
                        overlay.notice("Settings are reset. The old file is kept as " + copy.getFileName() + ".")));
        sheet.mainButton("Continue", () -> {});
        overlay.show(sheet);
    }

    private void showLog() {
        help.showLog();
    }

    private void quit() {
        model.closeThen(stage::hide);
    }

    private void release() {
        model.closeNow();
        tasks.close();
        Settings.WindowSize size =
                Sizing.of(stage, settings.current().getValue().window());
        settings.change(all -> all.with(size));
    }
}
