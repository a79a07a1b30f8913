package dev.stoker.ui.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.patch.verify.SmallUpgrade;
import org.junit.jupiter.api.Test;

class VerifyStepTest extends PatchWindow {
    @Test
    void aFailedVerificationHoldsUpTheMergeAndIsNamedAfterIt() {
        SmallUpgrade shop = new SmallUpgrade(temp.resolve("verify"))
                .page("Home", "$name = 'method'; return \\CodeIgniter\\Request::$name();");
        SmallUpgrade.edit(shop.framework, "system/Request.php", "function method", "function verb");
        project = shop.upgrade()
                .project
                .config("stoker", "framework", shop.framework.root().toString());
        openTab();
        waitFor("not run");

        click("Verify");
        click("Use my PHP…");
        waitFor("#php-command");
        click("Allow");
        click("#verify");
        waitFor("1 failed");
        waitFor("The application does not work yet");

        click("Merge into main");
        waitForText("1 check failed when the application was last verified");
        click("Merge anyway");
        waitFor("Failed in Verify");
        assertThat(tab().glance().orElseThrow().read(null, Progress.NONE).tone())
                .isIn("warning", "danger");
        click("Close");
        waitForText("Verify failed before the upgrade was merged");
    }
}
