package dev.stoker.ui.queues;

import dev.stoker.project.Project;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import org.junit.jupiter.api.AfterEach;

/** The Queues tab on a project with a real back end. */
abstract class QueuesWindow extends WindowTest {
    QueueFixture fixture;
    JobQueue queue;
    QueuesTab tab;
    ActiveEnvironment active;
    private List<Runnable> closing = List.of();

    void create(QueueFixture.Kind kind) {
        use(new QueueFixture(kind, temp));
    }

    void use(QueueFixture created) {
        fixture = created;
        queue = fixture.queue();
    }

    void open() {
        open(fixture.files.open());
    }

    void open(Project project) {
        Workspace workspace = workspace(project);
        active = onFx(() -> ActiveEnvironment.install(workspace, TestSessions.connections(project, home())));
        tab = onFx(() -> new QueuesTab(workspace, active));
        closing = workspace.slots().onClose();
        show(tab::view);
        interact(tab::refresh);
    }

    void openJobs(String state) {
        open();
        waitFor(".queue-grid");
        clickOn(pointIn(".nav-list", "default"));
        click("#state-" + state);
    }

    /** Waits until the list has so many rows. */
    void waitForRows(int count) {
        waitUntil(
                count + " rows",
                () -> table().getItems().size() == count
                        && lookup(".scrim").queryAll().isEmpty());
    }

    void clickRow(String part) {
        Callable<Optional<Node>> find = () -> lookup(".table-cell")
                .match((Node cell) -> cell.getParent().isVisible()
                        && ((Labeled) cell).getText() != null
                        && ((Labeled) cell).getText().contains(part))
                .tryQuery();
        AtomicReference<Point2D> found = new AtomicReference<>(Point2D.ZERO);
        waitUntil(part, () -> {
            stage.getScene().getRoot().layout();
            find.call().ifPresent(cell -> found.set(point(cell).query()));
            return find.call().isPresent();
        });
        clickOn(found.get());
    }

    void enter(String field, String text) {
        TextInputControl input = (TextInputControl) waitFor(field);
        interact(() -> input.setText(text));
    }

    void menu(String item) {
        MenuButton more = (MenuButton) waitFor("#more");
        interact(() -> more.getItems().stream()
                .filter(each -> each.getText().equals(item))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    TableView<?> table() {
        return lookup(".table-view").queryTableView();
    }

    @AfterEach
    void closeTab() {
        interact(() -> {
            tab.close();
            closing.forEach(Runnable::run);
        });
        if (fixture != null) {
            fixture.close();
        }
    }
}
