package dev.stoker.ui.campaigns.blast;

import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.reports.Sends;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.table.PagedTable;
import java.util.Objects;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.jspecify.annotations.Nullable;

/** The recipients of a blast whose mail failed or may not have arrived, and the ways to try again. */
final class Troubles {
    private final CampaignsModel model;
    private final PagedTable<Sends.Trouble> table;
    private final Button retry = Nodes.button("", this::retry);
    private final Button resend = Nodes.button("", this::resend);
    private final Sending sending;
    private volatile @Nullable BlastFacts facts;

    Troubles(CampaignsModel model, Sending sending) {
        this.model = model;
        this.sending = sending;
        table = new PagedTable<>(model.tasks(), "recipients", Sends.Trouble::sendId);
        table.column("Address", Sends.Trouble::email).width(220);
        table.nodeColumn(
                        "Outcome",
                        row -> row.uncertain() ? Nodes.badge("Uncertain", "warning") : Nodes.badge("Failed", "danger"))
                .fixedWidth(110);
        table.column("Reason", row -> Escape.oneLine(row.reason()))
                .styled("muted")
                .width(480);
        table.onOpen(row -> {
            Sheet sheet = new Sheet(row.email()).text(row.reason());
            model.dialogs().show(sheet.closeButton());
        });
        table.tools().getChildren().addAll(Nodes.spacer(), resend, retry);
    }

    Node show(BlastFacts now) {
        if (!now.equals(facts)) {
            facts = now;
            Sends sends = new Sends(model.catalog().api().store());
            table.show(
                    request -> sends.troubles(now.campaign().id(), request),
                    table.model().request());
        }
        boolean possible = now.phase() != Phase.CANCELLED
                && now.phase() != Phase.ELSEWHERE
                && sending.job(now.campaign().id()).isEmpty();
        retry.setText("Retry " + Words.number(now.funnel().failed()) + " failed…");
        resend.setText("Resend to " + Words.number(now.funnel().uncertain()) + " uncertain…");
        Nodes.show(retry, possible && now.funnel().failed() > 0);
        Nodes.show(resend, possible && now.funnel().uncertain() > 0);
        return table;
    }

    private void retry() {
        BlastFacts now = Objects.requireNonNull(facts);
        model.dialogs()
                .confirm(
                        "Try " + Words.count(now.funnel().failed(), "recipient") + " again?",
                        "None of them has had the mail. Those who have unsubscribed since are left out."
                                + alsoResumes(now),
                        "Retry",
                        () -> sending.send(now.campaign(), Set.of(Delivery.Extra.RETRY_FAILED)));
    }

    private void resend() {
        BlastFacts now = Objects.requireNonNull(facts);
        model.dialogs()
                .confirmDanger(
                        "Mail " + Words.count(now.funnel().uncertain(), "recipient") + " again?",
                        "The server may have delivered their mail without saying so, and then they get it twice."
                                + alsoResumes(now),
                        "Resend",
                        () -> sending.send(now.campaign(), Set.of(Delivery.Extra.RESEND_UNCERTAIN)));
    }

    private static String alsoResumes(BlastFacts now) {
        return now.remaining() == 0
                ? ""
                : " This also resumes the campaign for the other " + Words.number(now.remaining()) + ".";
    }
}
