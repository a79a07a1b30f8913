package dev.stoker.ui.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.LogFile;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.core.text.Lines;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.task.Tasks;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The sheets behind the window's menu: settings, keys, the log, and what Stoker is. */
final class Help {
    private static final int LOG_LINES = 500;

    private final StokerHome home;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final Host host;

    Help(StokerHome home, Tasks tasks, Dialogs dialogs, Host host) {
        this.home = home;
        this.tasks = tasks;
        this.dialogs = dialogs;
        this.host = host;
    }

    void showSettings(SettingsModel settings) {
        dialogs.show(SettingsSheet.of(settings, home, host));
    }

    void showKeys(List<Key> ofWindow, Optional<ProjectTab> selected) {
        FlowPane groups = new FlowPane(32, 20);
        groups.setRowValignment(VPos.TOP);
        groups.getChildren().add(keys("Window", ofWindow));
        selected.stream()
                .filter(tab -> !tab.keys().isEmpty())
                .forEach(tab -> groups.getChildren().add(keys(tab.title(), tab.keys())));
        Sheet sheet = new Sheet("Keyboard shortcuts").content(groups);
        sheet.setPrefWidth(groups.getChildren().size() > 1 ? 820 : 430);
        sheet.closeButton();
        dialogs.show(sheet);
    }

    private static Node keys(String title, List<Key> keys) {
        VBox group = new VBox(7, Nodes.label(title.toUpperCase(Locale.ROOT), "section-title"));
        group.setPrefWidth(364);
        for (Key key : keys) {
            HBox row = new HBox(Nodes.label(key.action()), Nodes.spacer(), Nodes.keyCap(key.displayText()));
            row.setAlignment(Pos.CENTER_LEFT);
            group.getChildren().add(row);
        }
        return group;
    }

    void showLog() {
        Path file = LogFile.of(home);
        tasks.of("Reading the log", progress -> tail(file))
                .onDone(text -> showLog(file, text))
                .start();
    }

    private static String tail(Path file) {
        List<String> lines = Lines.split(
                SafeFiles.read(file).map(bytes -> new String(bytes, UTF_8)).orElse(""));
        return Lines.join(lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    }

    private void showLog(Path file, String text) {
        TextArea log = Nodes.styled(new TextArea(text.isEmpty() ? "Nothing has been logged yet." : text), "mono");
        log.setEditable(false);
        log.setPrefHeight(380);
        Sheet sheet = new Sheet("Log")
                .content(Nodes.paragraph("The end of " + file, "hint"))
                .content(log);
        sheet.setPrefWidth(940);
        if (!text.isEmpty()) {
            sheet.button("Open the file", () -> host.open(file));
        }
        sheet.closeButton();
        dialogs.show(sheet);
        log.end();
    }

    void showAbout() {
        String version =
                Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "(development)");
        Sheet sheet = new Sheet("Stoker " + version)
                .text(
                        "A desktop workbench for people who run CodeIgniter 4 applications. Free software under the MIT licence.")
                .content(Nodes.paragraph("Java " + Runtime.version(), "hint"));
        sheet.closeButton();
        dialogs.show(sheet);
    }
}
