package dev.stoker.ui.traces;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableRow;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.AfterEach;

/** The base of the Traces tab's window tests. */
abstract class TracesWindow extends WindowTest {
    /** 100 ms: index spends 10, calls the framework's render (20, and 10 in a vendor's escape), then a query (60). */
    static final String PROFILE = """
            {"shared":{"frames":[
              {"name":"App\\\\Orders::index","file":"/srv/shop/app/Orders.php","line":3},
              {"name":"CodeIgniter\\\\View::render","file":"/srv/shop/system/View.php"},
              {"name":"Laminas\\\\Escaper::escape","file":"/srv/shop/vendor/laminas/Escaper.php"},
              {"name":"PDO::query"}]},
             "profiles":[{"type":"sampled","name":"orders","unit":"milliseconds",
              "samples":[[0],[0,1],[0,1,2],[0,3]],"weights":[10,20,10,60]}]}
            """;

    TracesTab tab;
    private List<Runnable> closing = List.of();

    void openWithoutProject() {
        tab = onFx(() -> new TracesTab(home(), tasks, dialogs, host));
        show(tab::view);
        interact(tab::refresh);
    }

    void open(TestProject files) {
        Project project = files.open();
        Workspace workspace = workspace(project);
        ActiveEnvironment active =
                onFx(() -> ActiveEnvironment.install(workspace, TestSessions.connections(project, home())));
        closing = workspace.slots().onClose();
        tab = onFx(() -> new TracesTab(workspace, active));
        show(tab::view);
        interact(tab::refresh);
        waitUntil("the environment", () -> active.session().get() != null);
    }

    @AfterEach
    final void closeTab() {
        interact(() -> {
            tab.close();
            closing.forEach(Runnable::run);
        });
    }

    /** A notice may lie over the button. */
    @Override
    protected void click(String query) {
        interact(() -> lookup(".notices").queryAs(Pane.class).getChildren().clear());
        clickOn(pointIn(".root", query));
    }

    void openRow(String cell) {
        clickOn(pointIn(".table-view", cell)).push(KeyCode.ENTER);
    }

    Path file(String name, String text) {
        Path file = temp.resolve(name);
        SafeFiles.write(file, text.getBytes(UTF_8));
        return file;
    }

    void openFile(String name, String text) {
        host.files.add(file(name, text));
        click("Open files…");
    }

    void fill(String query, String text) {
        TextInputControl field = (TextInputControl) waitFor(query);
        interact(() -> field.setText(text));
    }

    void choose(String id, Object value) {
        @SuppressWarnings("unchecked")
        ComboBox<Object> box = (ComboBox<Object>) waitFor(id);
        waitUntil(value + " in " + id, () -> box.getItems().contains(value));
        interact(() -> box.setValue(value));
    }

    /** Menus open in a window of their own. */
    void pick(String menu, String item) {
        waitFor(menu);
        interact(() -> lookup((Node node) ->
                        node instanceof MenuButton button && button.getText().equals(menu))
                .queryAs(MenuButton.class)
                .getItems()
                .stream()
                .filter(each -> each.getText().equals(item))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    /** The middle of a row of the graph, this far across. */
    Point2D inGraph(double fraction, int row) {
        Node canvas = waitFor(".flame-canvas");
        return onFx(() -> canvas.localToScreen(canvas.getLayoutBounds().getWidth() * fraction, 30 + row * 20));
    }

    /** On a busy machine the robot's two clicks can be too far apart to count as one. */
    void doubleClickInGraph(double fraction, int row) {
        Point2D at = inGraph(fraction, row);
        Node canvas = waitFor(".flame-canvas");
        interact(() -> canvas.fireEvent(new MouseEvent(
                MouseEvent.MOUSE_CLICKED,
                at.getX(),
                at.getY(),
                at.getX(),
                at.getY(),
                MouseButton.PRIMARY,
                2,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                true,
                null)));
    }

    void waitForIdle() {
        waitUntil("the work to end", () -> tasks.running().isEmpty());
    }

    /** The texts in one row of the table that is shown. */
    List<String> row(int index) {
        return from(stage.getScene().getRoot()).lookup(".table-row-cell").queryAllAs(TableRow.class).stream()
                .filter(row -> row.getIndex() == index && row.isVisible())
                .flatMap(row ->
                        from(row).lookup((Node node) -> node instanceof Labeled).queryAllAs(Labeled.class).stream())
                .map(Labeled::getText)
                .filter(text -> text != null && !text.isEmpty())
                .toList();
    }

    void waitForRow(int index, String... cells) {
        waitUntil("row " + index + " with " + List.of(cells), () -> row(index).containsAll(List.of(cells)));
    }
}
