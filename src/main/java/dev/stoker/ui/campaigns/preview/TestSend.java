package dev.stoker.ui.campaigns.preview;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;

/** Asks where a test of a saved mail should go, and sends it. */
public final class TestSend {
    private TestSend() {}

    public static void ask(CampaignsModel model, Campaign campaign, @Nullable Step step) {
        Contact contact = model.previewContact();
        TextField to = Fields.text("testAddress", model.testAddress().get(), "you@example.com");
        new Form(
                        model.dialogs(),
                        "Send a test",
                        Fields.labelled(
                                "To",
                                to,
                                "One untracked copy, filled in for " + contact.email()
                                        + ". Nothing is recorded, and its unsubscribe link does nothing."))
                .show(
                        "Send the test",
                        new CampaignWrite<>(model, () -> {
                            String address = to.getText().strip();
                            model.testAddress().set(address);
                            return api -> api.delivery().sendTest(campaign, step, contact, address);
                        }),
                        route -> model.dialogs().notice("The test went to " + route + "."));
    }
}
