package dev.stoker.ui.traces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.TestProject;
import dev.stoker.traces.TestTraces;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ReadingTraceTest extends TracesWindow {
    @Test
    void opensAFileThenZoomsAndSearchesItsGraph() {
        openWithoutProject();
        waitFor("No traces yet");
        screenshot("traces-empty");
        openFile("orders.json", PROFILE);
        Stream.of("Application 10%", "Framework 20%", "Vendor 10%", "Database 60%")
                .forEach(this::waitFor);

        doubleClickInGraph(0.15, 2);
        waitFor("Inclusive 30 ms (30%)  ·  Self 20 ms (20%)");
        waitUntil(
                "the zoom",
                () -> lookup(".minimap-frame").query().getLayoutBounds().getWidth()
                        < lookup(".minimap").query().getLayoutBounds().getWidth() * 0.302);
        clickOn(inGraph(0.3, 3));
        waitFor("Laminas\\Escaper::escape");
        click(".whole-graph");
        waitUntil("the whole graph", () -> !lookup(".minimap-frame").query().isVisible());

        push(KeyCode.SHORTCUT, KeyCode.F).write("pdo");
        waitFor("1 found · 60 ms (60%)");
        push(KeyCode.ENTER);
        waitFor("Inclusive 60 ms (60%)  ·  Self 60 ms (60%)");
        write("x");
        waitFor("No match");
    }

    @Test
    void ordersTheGraphAndHidesVendorCode() {
        openWithoutProject();
        openFile("orders.json", PROFILE);
        click("Left-heavy");
        waitForIdle();
        clickOn(inGraph(0.1, 2));
        waitFor("Inclusive 60 ms (60%)  ·  Self 60 ms (60%)");

        click("Inverted");
        waitForIdle();
        clickOn(inGraph(0.7, 2));
        waitFor("20 ms (20%) by way of this caller");

        click("Hide vendor");
        waitFor("Framework 20%, hidden");
        clickOn(inGraph(0.9, 1));
        waitFor("40 ms (40%)");
        assertThat(onFx(this::texts)).contains("App\\Orders::index", "Not recorded");
        assertThat(onFx(() -> lookup("Memory").query().isDisabled())).isTrue();
    }

    @Test
    void walksFromAFunctionToItsCallerAndSource() {
        open(TestProject.in(temp.resolve("shop"))
                .file("app/Foo.php", "<?php\n\nfunction foo() {\n    return strlen('a');\n}\n"));
        openFile("cachegrind.out", TestTraces.CACHEGRIND);
        click("Memory");
        waitForIdle();
        clickOn(inGraph(0.05, 2));
        waitForText("Inclusive 8 B");

        click("Callers and callees");
        waitForRow(0, "foo", "3 µs", "75%", "3.3 µs", "2");
        waitForText("2 calls, 1.65 µs each");
        waitFor("app/Foo.php:3");
        waitUntil(
                "the marked line",
                () -> lookup((Node line) -> line.getPseudoClassStates().contains(PseudoClass.getPseudoClass("marked")))
                        .queryAll()
                        .stream()
                        .anyMatch(line -> line.getAccessibleText().contains("function foo()")));
        waitUntil(
                "the cost of line 4",
                () -> lookup(".margin").queryAllAs(Label.class).stream()
                        .anyMatch(note -> note.getText().equals("300 ns")));

        clickOn(pointIn("#callees", "strlen")).push(KeyCode.ENTER);
        waitFor("This function is built into PHP.");
        click(".previous-function");
        waitFor("app/Foo.php:3");

        click("Graph its calls");
        waitForText("Only foo and what it called");
        click("Inverted");
        waitFor("Every way that foo was reached.");
        clickOn(inGraph(0.5, 2));
        waitFor("{main}");
        click("Show the whole run");
        waitUntil("the whole run", () -> !texts().contains("Every way that foo was reached."));
    }

    @Test
    void showsSourceFromAFolderWhenThereIsNoProject() {
        host.folders.add(temp.resolve("site"));
        file("site/app/Orders.php", "<?php\n\nfunction index() {}\n");
        openWithoutProject();
        openFile("orders.json", PROFILE);
        waitFor(".flame-canvas");
        push(KeyCode.DOWN);
        click("Source");
        click("Choose the folder…");
        waitFor(Path.of("app", "Orders.php") + ":3");
    }

    @Test
    void leadsFromARepeatedQueryToItsRunsAndItsLine() {
        String runs = IntStream.range(0, 6)
                .mapToObj(run ->
                        "{\"sql\":\"SELECT * FROM items WHERE id = %d\",\"file\":\"/srv/app/Cart.php\",\"line\":2,\"start\":%d,\"duration\":%d}"
                                .formatted(run, run * 10_000_000, run == 3 ? 5_000_000 : 1_000_000))
                .collect(Collectors.joining(","));
        open(TestProject.in(temp.resolve("shop")).file("app/Cart.php", "<?php\n$items->find($id);\n"));
        openFile("cart.json", """
                {"stoker":1,"attributes":{"action":"GET /cart"},"start":1700000000,"duration":100000000,
                 "spans":[%s,{"name":"View","start":70000000,"duration":20000000}]}""".formatted(runs));
        waitFor("N+1: the same query runs 6 times and takes 10 ms (10%)");
        waitFor("View");

        click("In waterfall");
        waitFor("Starts at 30 ms  ·  takes 5 ms (5%)");
        assertThat(onFx(this::texts)).contains("6 queries · 10 ms (10%)", "×6").doesNotContain("View");
        click("Cart.php:2");
        waitFor("6× · 10 ms");
    }

    @Test
    void saysWhenAGraphIsAnEstimateOrATraceIsCutOff() {
        openWithoutProject();
        openFile("run.xhprof", TestTraces.SERIALISED);
        waitForText("This graph is an estimate");
        push(KeyCode.ALT, KeyCode.LEFT);

        openFile("cut.out", TestTraces.CACHEGRIND.substring(0, TestTraces.CACHEGRIND.indexOf("fl=(3)")));
        waitForText("The recording stops before the run did");
        assertThat(onFx(this::texts)).contains("incomplete").noneMatch(text -> text.contains("estimate"));
    }

    @Test
    void saysHowMuchOfTheRunTheProfilerSaw() {
        openWithoutProject();
        openFile(
                "run.json",
                "{\"stoker\":1,\"attributes\":{\"action\":\"GET /\"},\"start\":1,\"duration\":250000000,\"speedscope\":"
                        + PROFILE + "}");
        waitForText("The profiler saw 100 ms of the run's 250 ms");
    }

    @Test
    void opensAStackTenThousandFramesDeep() {
        openWithoutProject();
        openFile(
                "deep.collapsed",
                IntStream.range(0, 10_000).mapToObj(depth -> "f" + depth).collect(Collectors.joining(";")) + " 3\n");
        fill(".flame-view .search-field", "f9999");
        clickOn(waitFor(".flame-view .search-field")).push(KeyCode.ENTER);
        waitFor("Inclusive 3 samples (100%)  ·  Self 3 samples (100%)");
        ScrollBar depth = (ScrollBar) waitFor("#scroll");
        assertThat(onFx(depth::getValue)).isEqualTo(onFx(depth::getMax)).isGreaterThan(190_000);
    }

    @Test
    void exportsAPictureAndASpeedscopeFile() throws IOException {
        openWithoutProject();
        openFile("orders.json", PROFILE);
        waitFor("Database 60%");
        host.files.addAll(List.of(temp.resolve("graph.png"), temp.resolve("graph.json")));
        pick("Export", "Flame graph as PNG…");
        waitForText("Saved graph.png");
        pick("Export", "For speedscope…");
        waitForText("Saved graph.json");

        BufferedImage picture = ImageIO.read(temp.resolve("graph.png").toFile());
        int queryRow = picture.getHeight() - 30;
        assertThat(picture.getRGB(picture.getWidth() * 95 / 100, queryRow)).isEqualTo(0xffffffff);
        int query = picture.getRGB(picture.getWidth() * 6 / 10, queryRow);
        assertThat(query >> 8 & 255).as("green").isGreaterThan((query >> 16 & 255) + 40);
        assertThat(TestTraces.read(Files.readString(temp.resolve("graph.json")))
                        .requireProfile()
                        .total())
                .isEqualTo(100_000_000);
    }

    @Test
    void comparesTwoTraces() {
        openWithoutProject();
        Path before = file("before.json", PROFILE);
        assertThat(before.toFile().setLastModified(1_700_000_000_000L)).isTrue();
        interact(() -> tab.open(List.of(before)));
        click("Compare…");
        waitFor("There is no other trace");
        click("Cancel");
        click(".back");
        openFile("after.json", PROFILE.replace("10,20,10,60", "10,50,10,15"));
        waitFor("Database 17.6%");

        click("Compare…");
        openRow("100 ms");
        waitFor("100 ms → 85 ms (−15%)");
        click("PDO::query");
        waitFor("60 ms → 15 ms (−75%)");
        click("Functions");
        waitForRow(0, "PDO::query", "60 ms → 15 ms", "−45 ms");
        waitForRow(1, "View::render", "20 ms → 50 ms", "30 ms → 60 ms", "+30 ms");

        click("Swap sides");
        waitFor("85 ms → 100 ms (+17.6%)");
        host.files.add(temp.resolve("compared.png"));
        click("Export as PNG…");
        waitForText("Saved compared.png");
        click(".back");
        waitFor("Compare…");
    }
}
