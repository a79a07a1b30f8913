package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Design;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Envelope;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.campaigns.render.UnrenderableException;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.connect.mail.Letter;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What can be done to a campaign of either kind. */
public final class CampaignActions {
    private CampaignActions() {}

    public static void design(CampaignsModel model, Campaign campaign, @Nullable Step step) {
        Campaigns api = model.catalog().api();
        Editor.Opened blank = new Editor.Opened(campaign, step, null);
        model.tasks()
                .of("Opening the mail", progress -> api.editor().open(campaign, step))
                .onDone(mail -> model.go(new Destination.Designing(mail)))
                .onFailure(problem -> {
                    if (problem instanceof UnrenderableException
                            && blank.mail().mailable().isEmpty()) {
                        model.dialogs()
                                .confirm(
                                        "Design a new mail instead?",
                                        Problem.of(problem).cause()
                                                + " Once you save a new mail, that is sent in its place. The PHP file stays as it is.",
                                        "Design a new mail",
                                        () -> model.go(new Destination.Designing(blank)));
                    } else if (problem instanceof UnrenderableException) {
                        model.dialogs()
                                .error(new StokerException(
                                        Problem.of(problem).cause(),
                                        "Change that class in your editor; Courier's cron sends it."));
                    } else {
                        model.dialogs().error(problem);
                    }
                })
                .start();
    }

    /** A sequence has no audience of its own: contacts are enrolled in it. */
    public static void address(CampaignsModel model, Campaign campaign) {
        Letter.Party usual = model.catalog().sender();
        TextField name = Fields.text("campaignName", campaign.name(), "");
        TextField fromName = Fields.text("fromName", campaign.fromName(), usual.name());
        TextField fromEmail = Fields.text("fromEmail", campaign.fromEmail(), usual.address());
        VBox fields = new VBox(
                12,
                Fields.labelled("Name", name),
                Fields.row(Fields.labelled("Sender's name", fromName), Fields.labelled("Sender's address", fromEmail)));
        AudiencePicker picker =
                campaign.isDrip() ? null : new AudiencePicker(model, campaign.segmentId(), campaign.tags());
        if (picker != null) {
            fields.getChildren().add(picker);
        }
        new Form(model.dialogs(), picker == null ? "Name and sender" : "Sender and audience", fields)
                .width(540)
                .show(
                        "Save",
                        new CampaignWrite<>(model, () -> {
                            Audience audience = picker == null ? new Audience(null, List.of()) : picker.audience();
                            Segment segment = audience.segment();
                            Envelope envelope = new Envelope(
                                    name.getText(),
                                    fromName.getText(),
                                    fromEmail.getText(),
                                    segment == null ? null : segment.id(),
                                    audience.tags());
                            return api -> {
                                api.editor().address(campaign, envelope);
                                return true;
                            };
                        }),
                        saved -> {});
    }

    /** The copy is a draft with files of its own. */
    public static void duplicate(CampaignsModel model, Campaign blast) {
        model.write(
                "Copying " + blast.name(),
                api -> {
                    Design design = api.files().design(blast.mail(), blast.fromName());
                    if (!design.phpLayout().isEmpty()) {
                        throw new UnrenderableException("The layout is the PHP view " + design.phpLayout());
                    }
                    Envelope envelope = new Envelope(
                            Limits.cut("Copy of " + blast.name(), 200),
                            blast.fromName(),
                            blast.fromEmail(),
                            blast.segmentId(),
                            blast.tags());
                    Look look = design.layout() instanceof Layout.Styled styled ? styled.look() : null;
                    return api.editor()
                            .create(envelope, false, new Editor.Content(blast.subject(), design.markdown(), look))
                            .apply();
                },
                id -> model.go(new Destination.OfCampaign(id)),
                model.dialogs()::error);
    }

    public static void delete(CampaignsModel model, Campaign campaign) {
        model.dialogs()
                .confirmDanger(
                        "Delete “" + campaign.name() + "”?",
                        "The files of its mail stay in the project.",
                        "Delete the campaign",
                        () -> model.write(
                                "Deleting " + campaign.name(),
                                api -> {
                                    api.editor().delete(campaign);
                                    return true;
                                },
                                deleted -> model.go(Destination.Area.CAMPAIGNS),
                                model.dialogs()::error));
    }
}
