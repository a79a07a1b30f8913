package dev.stoker.ui.traces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.TestHttp;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.TestTraces;
import dev.stoker.traces.receive.ReceiverFiles;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.TestApplications;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.Test;

class GettingTracesTest extends TracesWindow {
    @Test
    void receivesUploadsUntilTheTabCloses() {
        openWithoutProject();
        URI address = startReceiver();
        click(".copy-token");
        waitForText("Copied the token");
        String token = onFx(() -> Clipboard.getSystemClipboard().getString());
        TestHttp client = TestHttp.to(address);

        assertThat(client.post("/v1/stoker", TestTraces.recorded(1, 20)).statusCode())
                .isEqualTo(401);
        waitForText("The token is missing or wrong");
        assertThat(client.post("/v1/stoker", TestTraces.recorded(1, 20), "Authorization", "Bearer " + token)
                        .statusCode())
                .isEqualTo(200);
        waitForText("Received GET /orders");
        waitFor("20 ms");
        screenshot("traces-receiver");
        assertThat(onFx(this::texts)).noneMatch(text -> text.contains(token));

        interact(tab::close);
        waitUntil("the port to close", () -> !isOpen(address));
    }

    @Test
    void showsAPerfbaseUploadAsItCame() throws Exception {
        openWithoutProject();
        click("Receiver");
        waitFor("Start receiving");
        click("TLS, self-signed");
        URI address = startReceiver();
        ReceiverFiles files = new ReceiverFiles(home());
        TestHttp.to(address, files.identity("127.0.0.1").certificateFile())
                .post(
                        "/v1/submit",
                        TestTraces.perfbaseBody(),
                        "Authorization",
                        "Bearer " + files.token(),
                        "X-Perfbase-Protocol",
                        "1");
        click("Stop");
        waitFor("The receiver is off");
        assertThat(isOpen(address)).isFalse();

        click("GET users");
        openRow("Perfbase");
        waitFor("x: 2 entries");
        screenshot("traces-perfbase");
        assertThat(onFx(this::texts))
                .anyMatch(text -> text.equalsIgnoreCase("X-Perfbase-Protocol: 1"))
                .noneMatch(text -> text.contains(files.token()))
                .doesNotContain("Flame graph", "Compare…");
    }

    @Test
    void explainsAPortThatCannotBeUsed() throws IOException {
        openWithoutProject();
        click("Receiver");
        waitFor("Start receiving");
        fill("#port", "http");
        click("Start receiving");
        waitForText("is not a whole number");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            fill("#port", String.valueOf(taken.getLocalPort()));
            click("Start receiving");
            waitForText("Could not listen on 127.0.0.1:" + taken.getLocalPort());
        }
        waitFor("The receiver is off");
    }

    @Test
    void installsEditsTestsAndRemovesTheRecorder() throws IOException {
        TestProject shop =
                TestApplications.codeIgniter(temp.resolve("shop")).file(".env", "CI_ENVIRONMENT = development\n");
        Map<Path, String> before = TestApplications.snapshot(shop.root());
        open(shop);
        click("Set up the recorder");
        click("Install the recorder…");
        waitFor("Install");
        assertThat(TestApplications.snapshot(shop.root())).isEqualTo(before);
        click("Install");

        fill("#subject", "GET /health");
        waitForText("Yes. includeHttp has the pattern *, which matches /health");
        fill("#setting-excludeHttp", "/heal*");
        waitForText("No. excludeHttp has the pattern /heal*");
        interact(tab::refresh);
        assertThat(onFx(tab::unsavedWork)).isPresent();

        URI address = startReceiver();
        click("Set-up");
        click("Use the receiver");
        waitUntil(
                "the token",
                () -> !lookup("#setting-token")
                        .queryTextInputControl()
                        .getText()
                        .isEmpty());
        click("Save…");
        waitFor("Save");
        String token = new ReceiverFiles(home()).token();
        assertThat(onFx(this::texts)).noneMatch(text -> text.contains(token));
        click("Save");
        waitForText("Changed 1 file");
        assertThat(shop.root().resolve(".env")).content().contains("/heal*", address.toString(), token);
        assertThat(onFx(tab::unsavedWork)).isEmpty();

        click("Remove the recorder…");
        click("Remove");
        waitFor("The recorder is not installed");
        assertThat(TestApplications.snapshot(shop.root())).isEqualTo(before);
    }

    @Test
    void lockedProductionIsNotChanged() throws IOException {
        TestProject shop =
                TestApplications.codeIgniter(temp.resolve("shop")).file(".env", "CI_ENVIRONMENT = production\n");
        new Setup(shop.open()).install().apply();
        Files.delete(shop.root().resolve("app/Filters/StokerFilter.php"));
        Map<Path, String> before = TestApplications.snapshot(shop.root());
        open(shop);
        click("Set-up");
        fill("#setting-sampleRate", "0.5");
        Map.of("Update the recorder…", "Update", "Remove the recorder…", "Remove", "Save…", "Save")
                .forEach((button, action) -> {
                    click(button);
                    click(action);
                    waitFor("Unlock production");
                    click("Cancel");
                });
        assertThat(TestApplications.snapshot(shop.root())).isEqualTo(before);

        click("Save…");
        click("Save");
        click("Unlock production");
        waitForText("Changed 1 file");
        assertThat(shop.root().resolve(".env")).content().contains("0.5");
    }

    @Test
    void setsUpAnotherFrameworkWithoutAProject() {
        file(
                "cake/config/perfbase.php",
                "<?php return ['Perfbase' => ['enabled' => true, 'sample_rate' => 0.25, 'exclude' => ['http' => ['/health']]]];");
        host.folders.addAll(
                List.of(TestApplications.codeIgniter(temp.resolve("shop")).root(), temp.resolve("cake")));
        openWithoutProject();
        click("Set-up");
        click("Choose its folder…");
        waitForText("is a CodeIgniter project");
        click("Choose another folder…");
        waitFor("CakePHP  ·  cake");
        waitForText("25% of runs are sampled");
        fill("#subject", "/health");
        waitForText("No. excludeHttp");
        screenshot("traces-cakephp");
        assertThat(onFx(this::texts)).contains("API key configured").doesNotContain("Save…");

        click("Stoker's recorder");
        click("Install the recorder…");
        waitForText("auto_prepend_file = ");
        click("Install");
        waitFor("Remove the recorder…");
        assertThat(temp.resolve("cake/StokerRecorder.php")).exists();
    }

    private URI startReceiver() {
        click("Receiver");
        waitFor("Start receiving");
        fill("#port", "0");
        click("Start receiving");
        waitForText("Receiving at ");
        return URI.create(onFx(() -> lookup("#state").queryLabeled().getText()).substring("Receiving at ".length()));
    }

    private static boolean isOpen(URI address) {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            return socket.isConnected();
        } catch (IOException refused) {
            return false;
        }
    }
}
