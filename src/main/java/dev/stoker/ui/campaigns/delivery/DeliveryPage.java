package dev.stoker.ui.campaigns.delivery;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.connect.mail.MailService;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Catalog;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import java.time.Duration;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** How mail leaves and how bounces come back. */
public final class DeliveryPage implements Section {
    private final CampaignsModel model;
    private final Sending sending;
    private final Parent view;
    private final Reading<Setup> reading;
    private SendingSettings settings = SendingSettings.USUAL;

    @FXML
    private Button change;

    @FXML
    private VBox facts;

    @FXML
    private Button readBounces;

    @FXML
    private Label bounceCounts;

    @FXML
    private Label mailbox;

    @FXML
    private VBox bounceResult;

    @FXML
    private Label unattended;

    private record Setup(
            SendingSettings settings, String route, Duration throttle, String tracking, boolean hasMailbox) {
        static Setup read(Campaigns api) {
            return new Setup(
                    api.settings(),
                    route(api),
                    api.config().throttle(),
                    api.urls().base(),
                    api.mail().hasMailbox());
        }

        private static String route(Campaigns api) {
            try {
                Route route = api.route();
                return route.description() + (route.leavesThisComputer() ? "" : ", so nothing leaves this computer");
            } catch (StokerException none) {
                return Problem.of(none).text();
            }
        }
    }

    public DeliveryPage(CampaignsModel model, Sending sending) {
        this.model = model;
        this.sending = sending;
        view = Views.load(this, "delivery.fxml");
        reading = new Reading<>(
                model.tasks(),
                "Reading the settings",
                this::show,
                problem -> facts.getChildren().setAll(Nodes.problem(problem)));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        Catalog catalog = model.catalog();
        bounceCounts.setText(Words.count(catalog.count(ContactStatus.BOUNCED), "contact") + " bounced and "
                + Words.number(catalog.count(ContactStatus.COMPLAINED)) + " complained. They get no more mail.");
        unattended.setText((catalog.hasCourier()
                        ? "Courier's cron sends these on the server. Stoker can do so too: "
                        : "To send these without the window, keep this running: ")
                + "stoker campaigns run --every 60 --yes");
        reading.request(progress -> Setup.read(catalog.api()));
    }

    @Override
    public void close() {
        reading.stop();
    }

    @FXML
    void editConnections() {
        model.environment().edit(MailService.SMTP);
    }

    @FXML
    void sendDue() {
        DueSteps.ask(model, sending);
    }

    @FXML
    void readBounces() {
        Campaigns api = model.catalog().api();
        model.environment()
                .whenUnlocked(() -> model.tasks()
                        .of("Reading the bounce mailbox", api::readBounces)
                        .cancellable()
                        .onDone(summary ->
                                bounceResult.getChildren().setAll(Nodes.callout(summary.sentence(), "success")))
                        .onFailure(problem -> bounceResult.getChildren().setAll(Nodes.problem(problem)))
                        .onCancel(bounceResult.getChildren()::clear)
                        .start(job -> {
                            bounceResult.getChildren().setAll(Nodes.callout("Reading…", "neutral"));
                            readBounces.setDisable(true);
                            job.running().subscribe((before, now) -> model.reload());
                        }));
    }

    @FXML
    void change() {
        TextField connections = Fields.text("connections", String.valueOf(settings.connections()), "");
        TextField rate =
                Fields.text("rate", settings.perMinute() == 0 ? "" : String.valueOf(settings.perMinute()), "No limit");
        TextField tracking = Fields.text("trackingHost", settings.trackingHost(), "As the project says");
        TextField returnPath = Fields.text("returnPath", settings.returnPath(), "The sender's address");
        new Form(
                        model.dialogs(),
                        "Delivery settings",
                        Fields.row(
                                Fields.labelled("Connections", connections, "1 to " + SendingSettings.MAX_CONNECTIONS),
                                Fields.labelled("Mails a minute", rate, "Over all connections")),
                        Fields.labelled(
                                "Tracking address",
                                tracking,
                                "Where Courier's routes, or \"stoker campaigns serve\", answer."),
                        Fields.labelled("Bounces go to", returnPath, "The address of the bounce mailbox."))
                .show(
                        "Save",
                        new CampaignWrite<>(model, () -> {
                            SendingSettings changed = new SendingSettings(
                                    Fields.wholeNumber("The number of connections", connections.getText()),
                                    rate.getText().isBlank() ? 0 : Fields.wholeNumber("The rate", rate.getText()),
                                    tracking.getText(),
                                    returnPath.getText());
                            return api -> {
                                api.save(changed);
                                return true;
                            };
                        }),
                        saved -> {});
    }

    private void show(Setup setup) {
        settings = setup.settings();
        change.setDisable(false);
        String throttle = setup.throttle().isZero()
                ? ""
                : "; Courier's throttleMs keeps " + setup.throttle().toMillis() + " ms between two mails";
        facts.getChildren()
                .setAll(
                        fact("Mail goes to", setup.route()),
                        fact("Connections", settings.connections() + " at once"),
                        fact(
                                "Rate",
                                (settings.perMinute() == 0
                                                ? "No limit"
                                                : Words.count(settings.perMinute(), "mail") + " a minute")
                                        + throttle),
                        fact("Tracking and unsubscribing", setup.tracking()),
                        fact(
                                "Bounces go to",
                                settings.returnPath().isEmpty() ? "The sender's address" : settings.returnPath()));
        readBounces.setDisable(!setup.hasMailbox());
        mailbox.setText(
                setup.hasMailbox()
                        ? "Reading the mailbox marks those contacts and ends their drip sequences."
                        : "Stoker reads them from an IMAP mailbox. Name one under Mail servers, as the bounce mailbox.");
    }

    private static Node fact(String name, String value) {
        Label label = Nodes.label(name, Styles.TEXT_MUTED);
        label.setMinWidth(200);
        return Nodes.line(label, Nodes.paragraph(value));
    }
}
