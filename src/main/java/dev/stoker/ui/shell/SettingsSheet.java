package dev.stoker.ui.shell;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerHome;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The settings that hold for every project. Each takes effect at once. */
final class SettingsSheet {
    private SettingsSheet() {}

    static Sheet of(SettingsModel settings, StokerHome home, Host host) {
        Settings now = settings.current().getValue();
        HBox themes = new HBox(20);
        ToggleGroup theme = new ToggleGroup();
        for (Appearance appearance : Appearance.values()) {
            RadioButton choice = new RadioButton(appearance.label());
            choice.setToggleGroup(theme);
            choice.setSelected(appearance == now.appearance());
            choice.selectedProperty().subscribe((was, selected) -> {
                if (selected) {
                    settings.change(all -> all.with(appearance));
                }
            });
            themes.getChildren().add(choice);
        }
        CheckBox reopen = new CheckBox("Open the last project when Stoker starts");
        reopen.setSelected(now.reopen());
        reopen.selectedProperty().subscribe((was, on) -> settings.change(all -> all.reopening(on)));
        Button forget = Nodes.button(
                "Clear the list of recent projects", () -> settings.change(Settings::withoutRecent), Styles.SMALL);
        forget.disableProperty()
                .bind(settings.current().map(current -> current.recent().isEmpty()));
        Sheet sheet = new Sheet("Settings")
                .content(section("THEME", themes))
                .content(section(
                        "PROJECTS",
                        reopen,
                        forget,
                        Nodes.paragraph("Each project has its own connections, under Project › Connections.", "hint")))
                .content(section(
                        "STOKER’S OWN FILES",
                        folder("Settings", home.config(), host),
                        folder("Data", home.data(), host),
                        folder("Cache", home.cache(), host)));
        sheet.setPrefWidth(560);
        sheet.closeButton();
        return sheet;
    }

    private static Node section(String title, Node... rows) {
        VBox section = Nodes.styled(new VBox(Nodes.label(title, "section-title")), "settings-section");
        section.getChildren().addAll(rows);
        return section;
    }

    private static Node folder(String name, Path folder, Host host) {
        Label path = Nodes.label(Welcome.shortened(folder.toString()), "hint");
        path.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Button open = Nodes.iconButton(
                Feather.EXTERNAL_LINK,
                "Open the " + name.toLowerCase(Locale.ROOT) + " folder",
                () -> host.open(folder));
        open.setDisable(!Files.isDirectory(folder));
        return Nodes.styled(new HBox(Nodes.label(name, "folder-name"), path, Nodes.spacer(), open), "line");
    }
}
