package dev.stoker.ui.common.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.project.Project;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;

class ChangePreviewTest extends WindowTest {
    @Test
    void appliesOnlyAfterTheUserAgrees() {
        show(Pane::new);
        AtomicInteger applied = new AtomicInteger();
        Runnable ask = () -> new ChangePreview("Add the group?")
                .text("Editors get their own group.")
                .warning("Two users lose a permission.")
                .file(
                        "app/Config/AuthGroups.php",
                        "<?php\n$groups = ['admin'];\n",
                        "<?php\n$groups = ['admin', 'editor'];\n")
                .code("SQL", "DELETE FROM auth_groups_users\nWHERE id = 4")
                .show(dialogs, "Add", applied::incrementAndGet);

        interact(ask);
        waitForText("WHERE id = 4");
        screenshot("change-preview");
        click("Cancel");
        assertThat(applied).hasValue(0);

        interact(ask);
        click("Add");
        assertThat(applied).hasValue(1);
    }

    @Test
    void hidesTheSecretsOfEnvButShowsThatTheyChange() {
        show(Pane::new);
        interact(() -> new ChangePreview("Save?")
                .file(
                        ".env",
                        "db.password = old-one\nurl = redis://u:hunter2@db\n",
                        "db.password = new-one\nurl = redis://u:hunter2@db\n")
                .show(dialogs, "Save", () -> {}));

        waitForText("+1");
        assertThat(String.join("", onFx(this::texts))).contains("db.password").doesNotContain("-one", "hunter2");
    }

    @Test
    void showsAProjectFileAtALine() throws IOException {
        Files.createDirectories(temp.resolve("shop/app/Config"));
        Files.writeString(
                temp.resolve("shop/app/Config/App.php"), "<?php\n" + "// filler\n".repeat(300) + "// the place\n");
        Files.writeString(temp.resolve("shop/app/Config/Paths.php"), "<?php\n");
        Files.writeString(temp.resolve("shop/spark"), "<?php\n");
        Workspace workspace = workspace(Project.open(temp.resolve("shop")));
        show(Pane::new);

        interact(() -> SourceSheet.open(workspace, Path.of("app/Config/App.php"), 302));
        waitForText("// the place");
        screenshot("source-sheet");
        click("Close");

        interact(() -> SourceSheet.open(workspace, Path.of("app/Gone.php"), 1));
        waitForText("There is no file app/Gone.php");
    }
}
