package dev.stoker.ui.campaigns;

import com.sun.net.httpserver.HttpServer;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.connect.Connections;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.BorderPane;
import javafx.scene.web.WebView;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The Campaigns tab on a {@link MailShop}, whose site is a server of the test's that notes every request. */
abstract class CampaignsWindow extends WindowTest {
    final List<String> requests = new CopyOnWriteArrayList<>();
    final AtomicReference<Instant> now = new AtomicReference<>(MailShop.START);
    MailShop shop;
    CampaignsTab tab;
    ActiveEnvironment active;
    private HttpServer site;
    private Workspace workspace;

    @BeforeEach
    final void createShop() throws IOException {
        site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            exchange.getResponseHeaders().add("Content-Type", "image/gif");
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        site.start();
        shop = MailShop.withoutTables(TestDatabase.SQLITE, temp).set("app.baseURL", site());
        shop.set("courier.fromEmail", "news@example.com").set("courier.fromName", "Shop");
    }

    @AfterEach
    final void closeShop() throws IOException {
        if (tab != null) {
            interact(() -> {
                tab.close();
                workspace.slots().onClose().forEach(Runnable::run);
            });
        }
        shop.close();
        site.stop(0);
    }

    String site() {
        return "http://127.0.0.1:" + site.getAddress().getPort() + "/";
    }

    void subscribe(int readers) {
        TableScript.run(shop.session());
        shop.subscribe(readers);
    }

    /** With as much room as the window's frame leaves at 1280x720. */
    void open() {
        workspace = workspace(shop.project.open());
        Connections connections = shop.connections();
        show(() -> {
            active = ActiveEnvironment.install(workspace, connections);
            tab = new CampaignsTab(workspace, active, new MovedClock());
            BorderPane frame = new BorderPane(tab.view());
            frame.setPadding(new Insets(74, 0, 26, 0));
            tab.refresh();
            return frame;
        });
    }

    /** A page in the side bar, which has the same names as some headings and rows. */
    void goTo(String name) {
        Callable<Optional<Button>> find = () -> lookup(".place")
                .match((Button place) ->
                        !place.isDisabled() && place.getAccessibleText().startsWith(name))
                .tryQuery();
        waitUntil(name, () -> find.call().isPresent());
        clickOn(onFx(find).orElseThrow());
    }

    void fill(String query, String text) {
        TextInputControl input = (TextInputControl) waitFor(query);
        interact(() -> input.setText(text));
    }

    void chooseItem(String menu, String text) {
        MenuButton button = (MenuButton) waitFor(menu);
        MenuItem item = onFx(() -> button.getItems().stream()
                        .filter(one -> one.getText().startsWith(text))
                        .findFirst())
                .orElseThrow();
        interact(item::fire);
    }

    @SuppressWarnings("unchecked")
    void pick(String query, String text) {
        ComboBox<Object> box = (ComboBox<Object>) waitFor(query);
        interact(() -> box.setValue(box.getItems().stream()
                .filter(item -> box.getConverter().toString(item).equals(text))
                .findFirst()
                .orElseThrow()));
    }

    /** In the order they are drawn, from the top. */
    List<Node> all(String query) {
        return onFx(() -> lookup(query).queryAll().stream()
                .sorted(Comparator.comparingDouble(
                        (Node node) -> node.localToScene(0, 0).getY()))
                .toList());
    }

    void waitForPreview(String text) {
        WebView web = (WebView) waitFor(".web-view");
        waitUntil(
                text + " in the preview",
                () -> web.getEngine().getDocument() != null
                        && web.getEngine()
                                .getDocument()
                                .getDocumentElement()
                                .getTextContent()
                                .contains(text));
    }

    void waitForColumn(String table, String column, String... values) {
        waitUntil(
                table + "." + column + " to be " + List.of(values),
                () -> shop.column(table, column).equals(List.of(values)));
    }

    private final class MovedClock extends Clock {
        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(instant(), zone);
        }

        @Override
        public Instant instant() {
            return now.get();
        }
    }
}
