package dev.stoker.ui.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.data.DataChecks;
import dev.stoker.data.rows.Value;
import dev.stoker.demo.Demo;
import dev.stoker.demo.data.ShopDemo;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DataTabTest extends WindowTest {
    private Workspace workspace;
    private ActiveEnvironment active;
    private DataTab tab;

    @AfterEach
    void closeProject() {
        interact(() -> {
            tab.close();
            workspace.slots().onClose().forEach(Runnable::run);
        });
    }

    @Test
    void followsARelationAndComesBack() {
        openDemo();
        choose("orders");
        waitForText("1–100 of 240");
        fire("#with", "order_items");
        waitForText("Burr grinder");
        waitFor("deleted or missing");
        clickOn(pointIn("#rows", "EO-1003"));
        waitForRecord("EO-1003");
        expand("order_items");
        waitFor("Show in the grid");

        String name = active.session()
                .get()
                .database()
                .read(sql -> sql.fetchValue("SELECT name FROM customers WHERE id = 48")
                        .toString());
        clickOn(pointIn("#record", name));
        waitForRecord(name);
        waitForText(Value.MASK);
        click(".back");
        waitForRecord("EO-1003");
        waitFor("Show in the grid");
        push(KeyCode.ALT, KeyCode.RIGHT);
        waitForRecord(name);
        expand("orders");
        click("Show in the grid");
        waitFor("orders of " + name);
    }

    @Test
    void theKeyboardFindsATableOpensARecordAndWalksOn() {
        openDemo();
        interact(tab.actions().get(0).run());
        write("orders").type(KeyCode.ENTER);
        waitFor("49.40");

        push(KeyCode.SHORTCUT, KeyCode.F).type(KeyCode.DOWN);
        waitForRecord("EO-1001");

        push(KeyCode.SHORTCUT, KeyCode.D);
        waitFor("#neighbour-customer");
        type(KeyCode.SPACE);
        waitFor("#neighbour-loyalty_card");
        push(KeyCode.SHORTCUT, KeyCode.D);
        waitForText("1–56 of 56");
        assertThat(onFx(this::texts)).doesNotContain("EO-1001");
    }

    @Test
    void theOverviewAndTheDoctorLeadToATable() {
        openDemo();
        Glance glance = tab.glance().orElseThrow().read(active.session().get(), Progress.NONE);
        assertThat(glance.headline()).isEqualTo("11 tables");
        interact(glance.lines().stream()
                .filter(line -> line.name().equals("products"))
                .findFirst()
                .orElseThrow()
                .open());
        waitForText("1–17 of 17");

        Finding finding = DataChecks.findings(active.session().get(), Progress.NONE).stream()
                .filter(found -> found.problem().contains("billing_address_id"))
                .findFirst()
                .orElseThrow();
        interact(() -> tab.reveal(finding));
        waitFor("#neighbour-billing_address");
    }

    @Test
    void walksTheDiagram() {
        openDemo();
        click("Diagram");
        click("#neighbour-orders");
        waitFor("#neighbour-shipping_address");
        waitForText("fails in PHP");
        click("#neighbour-order_items");
        click("#neighbour-product");
        waitForText("through products_tags");
        screenshot("data-diagram-products");
    }

    @Test
    void linksRecordsAfterAPreview() {
        openDemo();
        interact(() -> tab.open("products", "1"));
        waitForRecord("Ethiopia Guji");
        expand("tags");
        click("Edit links…");
        click("#link-2");
        clickOn(waitFor("#link-picker .search-field")).write("gif");
        waitForText("1–1 of 1");
        click("#link-6");
        waitForText("1 to link · 1 to unlink");
        screenshot("data-links");
        click("Preview");
        waitFor("unlink");
        screenshot("data-links-preview");
        click("Save");
        waitForText("Saved.");
        waitFor("gift");
        assertThat(column("SELECT tag_id FROM products_tags WHERE product_id = 1 ORDER BY 1"))
                .containsExactly(1, 5, 6);
    }

    @Test
    void editsARecordOnProductionOnlyAfterUnlocking() {
        open(new TestProject(demo().root())
                .file(".env", demoEnv().replace("development", "production"))
                .open());
        interact(() -> tab.open("products", "2"));
        waitForRecord("Colombia Huila");
        click("Edit…");
        fill("#field-stock", "many");
        click("Preview");
        waitForText("does not fit stock");
        click("OK");
        fill("#field-stock", "139");
        screenshot("data-edit");
        click("Preview");
        waitForText("as the model does");
        screenshot("data-edit-preview");
        click("Save");
        waitFor("Unlock production");
        assertThat(column("SELECT stock FROM products WHERE id = 2")).containsExactly(140);
        click("Unlock production");
        waitForText("Saved.");
        assertThat(column("SELECT stock FROM products WHERE id = 2")).containsExactly(139);
    }

    @Test
    void filtersShowsDeletedRowsAndExportsWhatIsListed() throws IOException {
        openDemo();
        choose("products");
        waitForText("1–17 of 17");
        click("#show-deleted .thumb");
        waitForText("1–18 of 18");
        click("Filter");
        ComboBox<?> column = (ComboBox<?>) waitFor("#filter-column");
        interact(() -> column.getSelectionModel().select(3));
        fill("#filter-value", "0");
        click("Add filter");
        waitForText("1–2 of 2");
        screenshot("data-filter");
        host.files.add(temp.resolve("out.csv"));
        fire("#export", "CSV");
        waitForText("Exported 2 rows");
        assertThat(Files.readString(temp.resolve("out.csv"))).contains("category.name", "Winter Blend");
        click("stock is 0");
        waitForText("1–18 of 18");
    }

    @Test
    void saysWhyThereIsNothingAndRecovers() throws IOException {
        Created database = TestDatabase.SQLITE.create(temp);
        Files.delete(Path.of(database.name()));
        open(database.configure(TestProject.in(temp.resolve("app")), "").open());
        waitForText("does not exist");
        screenshot("data-failed");
        database.execute("PRAGMA user_version = 1");
        waitFor("No tables yet");
        database.execute("CREATE TABLE notes (body TEXT)");
        interact(tab::refresh);
        waitFor("no key: read-only");
        waitFor("This table is empty.");
        screenshot("data-empty");
    }

    @Test
    void showsAWideTableWithManyChildren() {
        Created database = TestDatabase.SQLITE
                .create(temp)
                .execute(
                        IntStream.range(0, 120)
                                .mapToObj(n -> "c" + n + " TEXT")
                                .collect(Collectors.joining(", ", "CREATE TABLE users (id INTEGER PRIMARY KEY, ", ")")),
                        "INSERT INTO users (c0) VALUES ('Ann')");
        IntStream.range(0, 10)
                .forEach(n -> database.execute("CREATE TABLE child" + n + " (id INTEGER PRIMARY KEY, user_id INT)"));
        open(database.configure(TestProject.in(temp.resolve("app")), "").open());
        waitFor("Ann");
        TableView<?> grid = (TableView<?>) waitFor("#rows .table-view");
        assertThat(grid.getColumns()).hasSize(121);

        click("Diagram");
        double table = waitFor(".table-card").getLayoutX();
        assertThat(lookup(".neighbour").queryAllAs(Node.class))
                .filteredOn(card -> card.getLayoutX() < table)
                .hasSize(5);
    }

    private Project demo() {
        return Demo.create(temp.resolve("shop"), home(), List.of(new ShopDemo()), Progress.NONE);
    }

    private String demoEnv() {
        return new String(SafeFiles.read(temp.resolve("shop/.env")).orElseThrow(), UTF_8);
    }

    private void openDemo() {
        open(demo());
        waitForText("1–56 of 56");
    }

    private void open(Project project) {
        workspace = workspace(project);
        show(() -> {
            active = ActiveEnvironment.install(workspace, TestSessions.connections(project, home()));
            tab = new DataTab(workspace, active);
            return tab.view();
        });
        interact(tab::refresh);
    }

    private void choose(String table) {
        clickOn(pointIn("#tables", table));
    }

    private void fire(String menu, String start) {
        MenuButton button = (MenuButton) waitFor(menu);
        interact(() -> List.copyOf(button.getItems()).stream()
                .filter(item -> item.getText().startsWith(start))
                .forEach(MenuItem::fire));
    }

    private void expand(String relation) {
        clickOn(pointIn("#record", relation)).type(KeyCode.RIGHT);
    }

    private void waitForRecord(String title) {
        waitUntil(
                title,
                () -> lookup("#record-title")
                        .<Label>tryQuery()
                        .filter(label -> label.getText().equals(title))
                        .isPresent());
        waitFor("Edit…");
    }

    private void fill(String field, String text) {
        TextField input = (TextField) waitFor(field);
        interact(() -> input.setText(text));
    }

    private List<Integer> column(String query) {
        return active.session().get().database().read(sql -> sql.fetch(query).getValues(0, Integer.class));
    }
}
