package dev.stoker.ui.patch.verify;

import static dev.stoker.patch.verify.SmallUpgrade.edit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.verify.SmallUpgrade;
import dev.stoker.patch.verify.Verification;
import dev.stoker.testing.WindowTest;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class VerifyPageTest extends WindowTest {
    private final List<String> opened = new ArrayList<>();
    private SmallUpgrade shop;
    private VerifyPage page;

    @BeforeEach
    void create() {
        shop = new SmallUpgrade(temp);
    }

    @Test
    void asksForConsentVerifiesAndWithdraws() {
        open(shop.upgrade());
        waitForText(Verification.NOT_CHECKED_WITHOUT_PHP.get(0));
        screenshot("verify-no-consent");
        click("Use my PHP…");
        waitFor("#php-command");
        screenshot("verify-consent");
        click("Allow");
        waitForText("has not been verified yet");
        screenshot("verify-ready");

        click("#verify");
        waitFor(".callout.success");
        assertThat(onFx(() -> page.verification().get().orElseThrow().passed())).isTrue();
        screenshot("verify-passed");

        shop.page("Note", "return 'note';");
        interact(page::refresh);
        waitForText("out of date");
        assertThat(lookup(".verify-page .callout.success").queryAll()).isEmpty();

        click(".verify-page .inline-link");
        waitFor("Withdraw consent");
        screenshot("verify-withdraw");
        click("Withdraw consent");
        waitFor("Use my PHP…");
    }

    @Test
    void showsDifferencesWithLinksToTheCode() {
        shop.page("Login", "if (\\CodeIgniter\\Request::method() === 'post') { header('Location: /'); }");
        edit(shop.framework, "system/Request.php", "strtolower", "strtoupper");
        edit(shop.framework, "app/Config/App.php", "7200", "3600");
        open(shop.upgrade().allow());
        enter("login");
        waitForText("is not an address");
        screenshot("verify-bad-address");
        enter("POST /login name=ann&password=hunter2");
        enter("/nowhere");

        click("#verify");
        waitForText("1 check failed, 1 thing changed and 1 thing could not be checked.");
        screenshot("verify-failed");
        click("app/Controllers/Login.php:5");

        assertThat(opened).containsExactly("app/Controllers/Login.php 5");
        assertThat(onFx(this::texts)).noneMatch(text -> text.contains("hunter2"));
        click(".address .button");
        waitForText("out of date");
        assertThat(shop.verifier().addresses()).hasSize(1);
    }

    @Test
    void canBeCancelled() {
        open(shop.page("Slow", "sleep(600);").upgrade().allow());
        enter("/slow");
        click("#verify");
        waitForText("Running it as it was");
        screenshot("verify-busy");

        click("Cancel");

        waitForText("has not been verified yet");
        assertThat(onFx(() -> page.verification().get())).isEmpty();
    }

    private void enter(String address) {
        TextField field = (TextField) waitFor("#verify-address");
        interact(() -> {
            field.setText(address);
            field.requestFocus();
        });
        type(KeyCode.ENTER);
    }

    private void open(SmallUpgrade upgrade) {
        show(() -> {
            page = new VerifyPage(workspace(upgrade.open()), (path, line) -> opened.add(path + " " + line));
            Region sideBar = new Region();
            sideBar.setPrefWidth(300);
            return new BorderPane(page.view(), null, null, null, sideBar);
        });
    }
}
