package dev.stoker.ui.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.traces.TestTraces;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.traces.model.Period;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.TransferMode;
import org.junit.jupiter.api.Test;

class TraceListsTest extends TracesWindow {
    private static final long LONG_AGO = 1_000_000_000;

    private TestProject shop() {
        TestProject shop = TestProject.in(temp.resolve("shop"));
        for (int run = 0; run < 6; run++) {
            shop.file(
                    "writable/traces/stoker_" + run + ".json",
                    TestTraces.recorded(
                            LONG_AGO + run,
                            run < 3 ? 10 : 30 + run,
                            "app_version",
                            run < 3 ? "1.0" : "1.1",
                            "http_status_code",
                            run == 5 ? "500" : "200",
                            "user_id",
                            "u" + run % 2));
        }
        return shop.file("writable/traces/stoker_9.json", TestTraces.recorded(LONG_AGO, 5, "action", "GET /ping"));
    }

    @Test
    void showsAToolbarFileAsItAppears() {
        TestProject shop = TestProject.in(temp.resolve("shop"));
        open(shop);
        waitForText("appears here by itself");
        shop.file("writable/debugbar/debugbar_1700000000.1.json", TestTraces.TOOLBAR);
        click("GET /orders/{id}");
        openRow("Debug toolbar");
        waitFor("Queries only");
        waitFor("Controller");
        assertThat(onFx(this::texts))
                .anyMatch(text -> text.startsWith("SELECT * FROM t"))
                .noneMatch(text -> text.contains("hunter2"));
    }

    @Test
    void filtersActionsAndTraces() {
        open(shop());
        waitForRow(0, "GET /orders", "6", "10 ms", "35 ms", "16.7%", "240% slower");
        waitForRow(1, "GET /ping", "1", "5 ms");

        choose("#version", "1.1");
        waitForText("3 of 7 stored traces");
        waitForRow(0, "GET /orders", "3", "34 ms", "33.3%");
        click("All traces");
        choose("#user", "u1");
        waitFor("1–2 of 2");
        choose("#status", "failed");
        waitFor("1–1 of 1");
        waitForRow(0, "35 ms", "500", "1.1", "u1");
        choose("#period", Period.MONTH);
        click("Clear the filters");
        waitFor("1–7 of 7");
        click("Slowest first");
        waitForRow(6, "GET /ping");
    }

    @Test
    void comparesVersionsOrTwoSelectedTracesAndDeletesThem() {
        open(shop());
        click("GET /orders");
        click("Compare versions…");
        click("Compare");
        waitFor("10 ms → 34 ms (+240%)");
        waitFor("1.1, mean of 3 traces");
        click(".back");

        waitForRow(0, "35 ms");
        clickOn(pointIn(".table-view", "Stoker recorder")).push(KeyCode.HOME).push(KeyCode.SHIFT, KeyCode.DOWN);
        click("Compare the two");
        waitFor("34 ms → 35 ms (+2.9%)");
        click(".back");
        clickOn(pointIn(".table-view", "Stoker recorder"))
                .push(KeyCode.HOME)
                .push(KeyCode.SHIFT, KeyCode.DOWN)
                .push(KeyCode.DELETE);
        click("Delete 2 traces");
        waitFor("1–4 of 4");
        assertThat(temp.resolve("shop/writable/traces/stoker_5.json")).exists();
    }

    @Test
    void asksBeforeALowerLimitDeletesTraces() {
        open(shop());
        waitForText("7 stored traces");
        pick("More", "How much to keep…");
        fill("#keep-traces", "0");
        waitForText("whole number from 1 up");
        fill("#keep-traces", "2");
        click("Save");
        click("Lower the limits");
        waitForText("deleted 5 traces");
        waitForText("2 stored traces");
    }

    @Test
    void takesDroppedFilesAndFoldersAndNamesThoseItCannotRead() {
        file("dropped/a.json", PROFILE);
        file("dropped/b.out", TestTraces.CACHEGRIND);
        file("dropped/notes.txt", "Nothing to see");
        List<File> files = List.of(
                temp.resolve("dropped").toFile(), file("letter.txt", "Dear all").toFile());
        openWithoutProject();
        Node source = waitFor("All traces");

        interact(() -> stage.getScene()
                .setOnDragDetected(drag ->
                        source.startDragAndDrop(TransferMode.COPY).setContent(Map.of(DataFormat.FILES, files))));
        drag(waitFor("No traces yet")).moveBy(20, 20).dropBy(40, 40);

        waitFor("1 file could not be read");
        waitFor("Opened 2 traces. Skipped 1 other file.");
        waitForText("letter.txt");
        click("OK");
        waitFor("1–2 of 2");
    }

    @Test
    void explainsAStoreThatCannotBeReadAndRecovers() throws IOException {
        Path store = home().data().resolve("traces/no-project.sqlite");
        SafeFiles.write(store, "This is not a database, and it is long enough to tell.".getBytes(UTF_8));
        openWithoutProject();
        waitFor("The traces could not be read");
        Files.delete(store);
        interact(tab::refresh);
        waitFor("No traces yet");
    }

    @Test
    void offersTheSlowestActionsToTheOverview() {
        TestProject shop = shop();
        open(shop);
        Glance glance;
        try (Session session = TestSessions.open(shop.open(), temp.resolve("other-home"))) {
            glance = tab.glance().orElseThrow().read(session, Progress.NONE);
        }
        assertThat(glance.headline()).isEqualTo("1 action getting slower");
        assertThat(glance.lines())
                .map(line -> line.name() + " " + line.figure())
                .containsExactly("GET /orders 35 ms", "GET /ping 5 ms");
        interact(glance.lines().get(0).open());
        waitFor("1–6 of 6");
    }
}
