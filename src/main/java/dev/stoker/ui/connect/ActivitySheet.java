package dev.stoker.ui.connect;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.gate.Activity;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.ListRows;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Shows what Stoker wrote to this project. */
final class ActivitySheet {
    static final int LIMIT = 1000;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());

    private ActivitySheet() {}

    static void show(Workspace workspace, Path file, List<Activity> entries) {
        Sheet sheet = new Sheet("Activity log");
        Views.addStylesheet(sheet, ActivitySheet.class, "connect.css");
        if (entries.isEmpty()) {
            sheet.content(StateView.empty(
                    Feather.LIST,
                    "Nothing written yet",
                    "Each change that Stoker saves for this project is listed here."));
        } else {
            ListView<Activity> list = Nodes.styled(new ListView<>(FXCollections.observableList(entries)), "activity");
            list.setAccessibleText("Changes, the latest first");
            ListRows.draw(list, ActivitySheet::row, Activity::summary);
            sheet.width(860);
            sheet.content(list);
            if (entries.size() == LIMIT) {
                sheet.content(Nodes.label("These are the latest " + LIMIT + ". The file has them all.", "hint"));
            }
            sheet.button("Open the file", () -> workspace.host().open(file));
        }
        workspace.dialogs().show(sheet.closeButton());
    }

    private static HBox row(Activity entry) {
        Label time = Nodes.label(TIME.format(entry.time()), "mono", Styles.TEXT_MUTED);
        time.setMinWidth(Region.USE_PREF_SIZE);
        VBox what = new VBox(2, Nodes.paragraph(entry.summary()));
        if (entry.problem() != null) {
            what.getChildren().add(Nodes.paragraph("Failed: " + entry.problem(), Styles.DANGER));
        }
        what.setPrefWidth(500);
        HBox.setHgrow(what, Priority.ALWAYS);
        return new HBox(14, time, what, Nodes.badge(entry.environment(), entry.production() ? "danger" : "neutral"));
    }
}
