package dev.stoker.ui.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.demo.Demo;
import dev.stoker.demo.permissions.PermissionsDemo;
import dev.stoker.permissions.App;
import dev.stoker.project.Project;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PermissionsTabTest extends WindowTest {
    private final Workspace.Slots slots = Workspace.Slots.empty();
    private final List<String> records = new CopyOnWriteArrayList<>();
    private @Nullable PermissionsTab tab;

    private void open(Path root) {
        Project project = Project.open(root);
        Workspace workspace = new Workspace(home(), project, tasks, dialogs, host, slots);
        show(() -> {
            tab = new PermissionsTab(
                    workspace,
                    ActiveEnvironment.install(workspace, TestSessions.connections(project, home())),
                    (table, id) -> records.add(table + " " + id));
            Node view = tab.view();
            tab.refresh();
            return view;
        });
    }

    private Path openDemo() {
        Path root = Demo.create(temp.resolve("ember-and-oak"), home(), List.of(new PermissionsDemo()), Progress.NONE)
                .root();
        open(root);
        waitFor("orders.ship");
        return root;
    }

    private App openShop(UnaryOperator<App> setUp) {
        App app = setUp.apply(App.shield(TestDatabase.SQLITE, temp));
        open(app.root());
        waitFor("shop.view");
        return app;
    }

    @AfterEach
    void closeTab() {
        interact(() -> {
            Objects.requireNonNull(tab).close();
            slots.onClose().forEach(Runnable::run);
        });
    }

    private void clickCell(String permission, String group) {
        Node line = waitFor(permission);
        Node column = waitFor(group);
        clickOn(onFx(() -> new Point2D(
                column.localToScreen(column.getBoundsInLocal()).getCenterX(),
                line.localToScreen(line.getBoundsInLocal()).getCenterY())));
    }

    private void save() {
        click("Review and save");
        click("Save");
        waitUntil("the save", () -> Objects.requireNonNull(tab).unsavedWork().isEmpty());
    }

    @Test
    void editsPreviewsAndSavesTheDemosMatrix() throws IOException {
        Path file = openDemo().resolve(App.AUTH_GROUPS);
        String before = Files.readString(file);

        clickCell("orders.refund", "manager");
        push(KeyCode.RIGHT).push(KeyCode.RIGHT).push(KeyCode.SPACE);
        waitForText("support holds orders.refund directly.");
        screenshot("permissions-matrix");
        push(KeyCode.SHORTCUT, KeyCode.S);
        waitForText("3 users gain access, 2 users lose access");
        waitForText("bruno.alder, carmen.birch");
        screenshot("permissions-preview");
        assertThat(file).hasContent(before);
        click("Save");

        waitForText("Saved to app/Config/AuthGroups.php.");
        assertThat(Files.readString(file))
                .contains("'tasting_notes.delete',\n            'orders.refund',")
                .containsOnlyOnce("'orders.*'");
    }

    @Test
    void togglesARangeByKeyboardAndUndoesIt() {
        try (App app = openShop(UnaryOperator.identity())) {
            clickCell("shop.view", "guest");
            push(KeyCode.SHORTCUT, KeyCode.Z);
            waitUntil("nothing to save", () -> lookup("#save").query().isDisabled());
            push(KeyCode.SHIFT, KeyCode.DOWN).push(KeyCode.SHIFT, KeyCode.LEFT);
            waitForText("4 cells selected");
            push(KeyCode.SPACE).push(KeyCode.ENTER);
            waitUntil("the scope to fold", () -> !texts().contains("shop.view"));
            push(KeyCode.SHORTCUT, KeyCode.F).write("Refund");
            waitUntil("the search", () -> texts().contains("shop.refund") && !texts().contains("admin.access"));
            save();

            assertThat(app.whoCan("shop.edit", "")).containsExactly(1L, 2L, 3L, 4L);
            assertThat(app.whoCan("shop.view", "")).containsExactly(1L, 2L, 3L, 4L);
        }
    }

    @Test
    void offersToReloadWhenTheFileChangedAndKeepsBothChanges() {
        try (App app = openShop(UnaryOperator.identity())) {
            clickCell("shop.edit", "clerk");
            app.file(App.AUTH_GROUPS, app.text(App.AUTH_GROUPS).replace("'legacy.export'", "'legacy.import'"));
            click("Review and save");
            waitForText("AuthGroups.php changed after Stoker read it");
            click("Reload");
            waitFor("legacy.import");
            save();

            assertThat(app.read().draft().policy().roles().grants("clerk"))
                    .containsExactly("shop.view", "legacy.import", "shop.edit");
        }
    }

    @Test
    void renamesAGroupAndEditsUsersInBulkOnProduction() {
        try (App app = openShop(shop -> shop.file(".env", "CI_ENVIRONMENT = production\n"))) {
            click("clerk");
            waitForText("Group clerk");
            push(KeyCode.SHORTCUT, KeyCode.A).write("Till").push(KeyCode.ENTER);
            waitForText("lower case");
            screenshot("permissions-group");
            push(KeyCode.SHORTCUT, KeyCode.A).write("till").push(KeyCode.ENTER);
            click("Users");
            waitFor("dee");
            click("Edit all listed…");
            click("admin (1)");
            screenshot("permissions-links");
            push(KeyCode.SPACE);
            click("Apply");
            waitFor("− admin");
            screenshot("permissions-users");
            click("Review and save");
            waitForText("The last administrator would lose access.");
            screenshot("permissions-lockout");
            click("Save anyway");
            click("Unlock production");
            waitForText("Saved to");

            assertThat(app.column("SELECT `group` FROM auth_groups_users ORDER BY id"))
                    .containsExactly("till", "till", "guest", "admin");
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void changesALevelExplainsAnAnswerAndListsFindings() throws IOException {
        Path root = openDemo();
        click("Tables");
        click("#delete-tasting_notes");
        interact(() -> lookup("#delete-tasting_notes")
                .queryAs(MenuButton.class)
                .getItems()
                .get(0)
                .fire());
        push(KeyCode.ESCAPE);
        screenshot("permissions-levels");
        click("Why?");
        interact(() -> lookup("#action").queryAs(ComboBox.class).setValue("gift_lists.update"));
        click("#user");
        write("nobody\n");
        waitForText("No single user");
        click("Users…");
        write("ada.maple\n");
        doubleClickOn(waitFor("ada.maple@example.com"));
        click("Rows…");
        doubleClickOn(waitFor("Wedding gifts"));
        waitForText("gift_lists_users links ada.maple to row 2.");
        waitFor("bruno.oak");
        screenshot("permissions-why");
        click("Findings");
        waitForText("Shield 1.4 will switch it on");
        screenshot("permissions-findings");
        save();

        assertThat(Files.readString(root.resolve("app/Config/Permits.php")))
                .containsPattern("'delete' +=> self::NOBODY");
    }

    @Test
    @SuppressWarnings("unchecked")
    void editsAModeItsOwnersAndAGroupPermit() {
        try (App app = App.myth(TestDatabase.SQLITE, temp, "").withPermits2("2.1.7", "")) {
            open(app.root());
            waitFor("publish");
            click("Models");
            click("#world-read-posts");
            waitUntil(
                    "the number",
                    () -> lookup("#mode-posts")
                            .queryTextInputControl()
                            .getText()
                            .equals("04660"));
            click("#owners-posts");
            ComboBox<String> userKey = (ComboBox<String>) waitFor("#userKey");
            waitUntil(
                    "the real columns",
                    () -> userKey.getItems().equals(List.of("", "id", "title", "user_id", "group_id")));
            interact(() -> userKey.setValue("user_id"));
            screenshot("permissions-owners");
            click("Apply");
            screenshot("permissions-modes");
            click("Group permits");
            clickCell("readPosts", "editors");
            save();

            assertThat(app.whoCan("posts.read", "1")).containsExactly(1L, 2L);
        }
    }

    @Test
    void aComputedMatrixIsShownReadOnlyWithTheReason() {
        openShop(shop -> shop.authGroups(
                "public function __construct() { parent::__construct(); $this->matrix = cache('matrix'); }"));
        waitForText("Read-only. Stoker cannot evaluate $matrix");
        screenshot("permissions-read-only");
        clickCell("shop.view", "clerk");
        waitForText("It is read-only here.");
    }

    @Test
    void leadsFromFindingsToTheirCausesAndFromAUserToTheirRecord() {
        try (App app = openShop(shop -> shop.member(3, "gone")
                .authGroups("public array $matrix = ['clerk' => ['shop.view', 'shop.orders.*']];"))) {
            Finding dormant = app.read().findings().stream()
                    .filter(finding -> finding.check().contains("wakes"))
                    .findFirst()
                    .orElseThrow();
            interact(() -> tab.reveal(dormant));
            waitForText("clerk lists shop.orders.*, but before Shield 1.4");
            push(KeyCode.SPACE);
            click("Findings");
            waitUntil(
                    "the finding to go",
                    () -> texts().contains("Show the users") && !texts().contains("Show in the matrix"));
            clickOn(onFx(() -> lookup("Show the users").nth(0).queryButton()));
            waitFor("With group gone");
            waitForText("1–1 of 1");
            click("cy");
            screenshot("permissions-holders");
            click("Show record");
            click("Why?…");
            waitForText("Group gone does not exist, so it grants nothing.");

            assertThat(records).containsExactly("users 3");
        }
    }

    @Test
    void addsAGroupAndAPermissionFromTheMenuAndExportsWhatWasSaved() {
        try (App app = openShop(UnaryOperator.identity())) {
            runAction("Add a group…");
            waitFor("Add");
            write("auditor\tL'auditeur");
            click("New users join this group");
            click("Add");
            runAction("Add a permission…");
            waitFor("Add");
            write("books.read\n");
            waitForText("auditor does not hold books.read.");
            push(KeyCode.SPACE);
            waitForText("auditor holds books.read directly.");
            save();
            Path export = temp.resolve("matrix.csv");
            host.files.add(export);
            runAction("Export the matrix…");
            waitForText("Exported the permission matrix to matrix.csv.");

            assertThat(app.text(App.AUTH_GROUPS)).contains("$defaultGroup = 'auditor'", "'L\\'auditeur'");
            assertThat(export).content().contains("books.read,,,,,yes");
        }
    }

    private void runAction(String title) {
        interact(() -> tab.actions().stream()
                .filter(action -> action.title().equals(title))
                .findFirst()
                .orElseThrow()
                .run()
                .run());
    }

    @Test
    void saysWhatIsMissing() {
        App app = new App(TestDatabase.SQLITE, temp, "");
        open(app.root());
        waitForText("no permissions package");
        screenshot("permissions-empty");
        app.requires("codeigniter4/shield 1.1.0");
        click("Look again");
        waitForText("php spark migrate");
        screenshot("permissions-failed");
    }
}
