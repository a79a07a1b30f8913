package dev.stoker.ui.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.demo.Demo;
import dev.stoker.demo.events.EventsDemo;
import dev.stoker.events.EventMap;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.events.page.ListenerList;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EventsTabTest extends WindowTest {
    private Project project;
    private EventsTab tab;
    private List<Runnable> closing = List.of();

    @BeforeEach
    void createDemo() {
        project = Demo.create(temp.resolve("shop"), home(), List.of(new EventsDemo()), Progress.NONE);
    }

    @Test
    void reordersListenersByDragging() throws IOException {
        open();
        waitForText("any order");
        clickOn(pointIn(".nav-list", "OrderPlaced"));
        waitForText("Fulfilment::renew()");

        drag(pointIn(".listeners", "AwardLoyaltyPoints")).dropTo(pointIn(".listeners", "ReserveStock"));
        waitForText("Run AwardLoyaltyPoints first on OrderPlaced?");
        screenshot("events-preview");
        click("Reorder");

        waitForOrder("AwardLoyaltyPoints", "ReserveStock", "SendReceipt", "Audit::order");
        assertThat(eventsFile())
                .contains("AwardLoyaltyPoints::class, // one point a euro\n        ReserveStock::class,");
    }

    @Test
    void theKeyboardReordersRemovesAndOpensSource() {
        open();
        clickOn(pointIn(".nav-list", "cart.abandoned"));
        waitForText("order not guaranteed");
        screenshot("events-tie");
        clickOn(pointIn(".listeners", "Audit::cart")).push(KeyCode.ALT, KeyCode.UP);
        click("Reorder");
        waitForOrder("Audit::cart", "SavedCarts::remind");
        assertThat(onFx(this::texts)).doesNotContain("order not guaranteed");

        push(KeyCode.ENTER);
        waitForText("app/Libraries/Audit.php:16");
        click("Close");
        push(KeyCode.DELETE);
        click("Remove");
        waitForOrder("SavedCarts::remind");
    }

    @Test
    void createsAnEventAndAListenerForIt() {
        open();
        click("New event…");
        clickOn(waitFor("#event-name")).write("list").push(KeyCode.ENTER);
        waitForText("PHP reserves the word List");
        write("ed").push(KeyCode.ENTER);
        click("Create");
        waitForText("No listeners");
        screenshot("events-new");

        click("Add listener…");
        clickOn(waitFor("#listener-name")).write("Announce");
        click("handle()");
        screenshot("events-add");
        click("Preview");
        click("Add");

        waitForOrder("Announce");
        assertThat(project.root().resolve("app/Events/Listeners/Announce.php"))
                .content()
                .contains("public static function handle(Listed $event)");
    }

    @Test
    void showsWhatAnExceptionWillDoBeforeSaving() {
        open();
        click("Error handling…");
        waitForText("logged as an error");
        click("#rethrow");
        clickOn("#error-handler").write("App\\Libraries\\Audit::failure");
        waitForText("although rethrowing is switched on");
        screenshot("events-errors");
        click("Preview");
        click("Save");

        clickOn(pointIn(".nav-list", "OrderShipped"));
        waitForText("go to Audit::failure");
    }

    @Test
    void theOverviewTheDoctorAndThePaletteLeadIntoTheTab() {
        open();
        Finding defect = EventMap.findings(project, Progress.NONE).get(0);
        interact(() -> tab.reveal(defect));
        waitForOrder("NotifyRoastery");

        Glance glance = EventsSummary.glance(EventMap.read(project, Progress.NONE), event -> {});
        assertThat(glance.headline()).isEqualTo("1 problem");
        assertThat(glance.lines()).extracting(Glance.Line::name).startsWith("StockRanLow", "OrderPlaced");

        interact(tab.actions().get(0).run());
        waitForText("Add a listener to StockRanLow");
    }

    @Test
    void productionAsksToBeUnlockedFirst() {
        new TestProject(project.root()).file(".env", "CI_ENVIRONMENT = production\n");
        open();
        click("New event…");
        clickOn(waitFor("#event-name")).write("A").push(KeyCode.ENTER);
        click("Create");
        waitFor("Unlock production");
        assertThat(project.root().resolve("app/Events/A.php")).doesNotExist();

        click("Unlock production");
        waitForText("Saved app/Events/A.php");
    }

    @Test
    void explainsAnEmptyProjectAndOneThatCannotBeRead() {
        TestProject empty = TestProject.in(temp.resolve("empty"));
        project = empty.open();
        open();
        waitForText("Nothing listens yet");
        screenshot("events-empty");

        empty.file(".env", "A=two words");
        interact(tab::refresh);
        waitForText("The events could not be read");
        waitForText(".env:1");
    }

    private void open() {
        Workspace workspace = workspace(project);
        ActiveEnvironment active =
                onFx(() -> ActiveEnvironment.install(workspace, TestSessions.connections(project, home())));
        tab = onFx(() -> new EventsTab(workspace, active));
        show(tab::view);
        interact(tab::refresh);
        waitUntil("the environment", () -> active.session().get() != null);
        closing = workspace.slots().onClose();
    }

    @AfterEach
    void closeSession() {
        interact(() -> closing.forEach(Runnable::run));
    }

    private void waitForOrder(String... names) {
        waitUntil(
                List.of(names).toString(),
                () -> lookup(".listeners")
                        .tryQueryAs(ListenerList.class)
                        .map(list -> list.getItems().stream()
                                .map(listener -> listener.callback().shortLabel())
                                .toList())
                        .equals(Optional.of(List.of(names))));
    }

    private String eventsFile() throws IOException {
        return Files.readString(project.root().resolve("app/Config/Events.php"));
    }
}
