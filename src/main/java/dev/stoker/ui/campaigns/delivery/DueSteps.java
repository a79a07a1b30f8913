package dev.stoker.ui.campaigns.delivery;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.store.Generation;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import org.kordamp.ikonli.feather.Feather;

/** Asks before the drip steps that are due go out. */
public final class DueSteps {
    private DueSteps() {}

    public static void ask(CampaignsModel model, Sending sending) {
        CheckBox cronIsOff = new CheckBox("courier:process-drips does not run on the server");
        Sheet sheet = new Sheet("Send the steps that are due?")
                .emblem(Feather.SEND, "accent")
                .text("Everyone whose wait is over gets their next mail, in every active sequence.");
        if (!model.catalog().api().store().has(Generation.Feature.DRIP_LOCKS)) {
            sheet.content(Nodes.callout("This Courier cannot share its sequences with another sender.", "warning"))
                    .content(cronIsOff);
        }
        sheet.cancelButton("Cancel");
        Button send =
                Nodes.styled(sheet.button("Send them", () -> sending.sendDrips(cronIsOff.isSelected())), Styles.ACCENT);
        send.disableProperty()
                .bind(cronIsOff
                        .selectedProperty()
                        .not()
                        .and(cronIsOff.parentProperty().isNotNull()));
        model.dialogs().show(sheet);
    }
}
