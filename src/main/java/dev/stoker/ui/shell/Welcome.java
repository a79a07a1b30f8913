package dev.stoker.ui.shell;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.task.Tasks;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The screen shown while no project is open. */
final class Welcome {
    private final ShellModel model;
    private final SettingsModel settings;
    private final Tasks tasks;

    @FXML
    private Pane recentPanel;

    @FXML
    private VBox recent;

    @FXML
    private Button demo;

    Welcome(ShellModel model, SettingsModel settings, Tasks tasks) {
        this.model = model;
        this.settings = settings;
        this.tasks = tasks;
    }

    Node view() {
        Node view = Views.load(this, "welcome.fxml");
        demo.disableProperty().bind(model.creatingDemo());
        demo.textProperty()
                .bind(model.creatingDemo().map(creating -> creating ? "Creating the demo…" : "Try the demo"));
        settings.current().subscribe(current -> {
            Nodes.show(recentPanel, !current.recent().isEmpty());
            recent.getChildren().setAll(current.recent().stream().map(this::row).toList());
        });
        return view;
    }

    private Node row(String folder) {
        Label path = Nodes.label(shortened(folder), "hint");
        path.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Label name = Nodes.label(new File(folder).getName(), "strong");
        HBox title = Nodes.styled(new HBox(name), "recent-title");
        Button open = Nodes.button("", () -> model.open(Path.of(folder)));
        open.getStyleClass().setAll("recent-open");
        open.setGraphic(
                Nodes.styled(new HBox(Nodes.icon(Feather.FOLDER, "muted"), new VBox(title, path)), "recent-face"));
        open.setAccessibleText("Open " + folder);
        open.setMinWidth(0);
        open.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(open, Priority.ALWAYS);
        tasks.of("Looking for " + folder, progress -> new File(folder).isDirectory())
                .quiet()
                .onDone(found -> {
                    if (!found) {
                        title.getChildren().add(Nodes.badge("Not found", "warning"));
                    }
                })
                .start();
        Button forget =
                Nodes.iconButton(Feather.X, "Remove from this list", () -> settings.change(all -> all.without(folder)));
        return Nodes.styled(new HBox(open, Nodes.styled(forget, "forget")), "recent-row");
    }

    static String shortened(String folder) {
        String home = System.getProperty("user.home") + File.separator;
        return folder.startsWith(home) ? "~" + File.separator + folder.substring(home.length()) : folder;
    }

    @FXML
    void openDemo() {
        model.openDemo();
    }

    @FXML
    void openTraces() {
        model.openTraces(List.of());
    }

    @FXML
    void openFolder() {
        model.chooseAndOpen();
    }
}
