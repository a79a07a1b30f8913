package dev.stoker.ui.campaigns.drip;

import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.ui.campaigns.campaign.AudiencePicker;
import dev.stoker.ui.campaigns.campaign.CampaignActions;
import dev.stoker.ui.campaigns.campaign.Timeline;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;

/** The changes to a drip sequence, each with its questions. */
final class StepEdits implements Timeline.Edits {
    private static final int HOURS_A_DAY = 24;

    private final CampaignsModel model;
    private final Campaign campaign;
    private final IntConsumer moved;

    /** Days and hours, as two fields. */
    private record Delay(TextField days, TextField hours) {
        static Delay of(int hours) {
            return new Delay(
                    Fields.text("days", String.valueOf(hours / HOURS_A_DAY), ""),
                    Fields.text("hours", String.valueOf(hours % HOURS_A_DAY), ""));
        }

        Node view() {
            return Fields.row(Fields.labelled("Days to wait", days), Fields.labelled("And hours", hours));
        }

        int inHours() {
            return Fields.wholeNumber("The number of days", days.getText()) * HOURS_A_DAY
                    + Fields.wholeNumber("The number of hours", hours.getText());
        }
    }

    StepEdits(CampaignsModel model, Campaign campaign, IntConsumer moved) {
        this.model = model;
        this.campaign = campaign;
        this.moved = moved;
    }

    void add() {
        TextField subject = Fields.text("stepSubject", "", "");
        Delay delay = Delay.of(3 * HOURS_A_DAY);
        ComboBox<Starter> starter = Choices.fill(
                new ComboBox<>(),
                List.of(Starter.values()),
                one -> one.title() + ": " + one.description().toLowerCase(Locale.ROOT));
        starter.setValue(Starter.BLANK);
        new Form(
                        model.dialogs(),
                        "Add a step at the end",
                        Fields.labelled("Subject", subject),
                        delay.view(),
                        Fields.labelled("Start from", starter, "Those who have finished the sequence do not get it."))
                .show(
                        "Add and design",
                        new CampaignWrite<>(model, () -> {
                            Editor.Content content = new Editor.Content(
                                    subject.getText(),
                                    starter.getValue().markdown(model.catalog().siteUrl()),
                                    null);
                            int hours = delay.inHours();
                            return api -> {
                                Campaign now = api.find(api.editor()
                                        .addStep(campaign, content, hours)
                                        .apply());
                                List<Step> steps = api.drips().steps(now);
                                return api.editor().open(now, steps.get(steps.size() - 1));
                            };
                        }),
                        mail -> model.go(new Destination.Designing(mail)));
    }

    void enrol() {
        AudiencePicker picker = new AudiencePicker(model, null, List.of());
        new Form(
                        model.dialogs(),
                        "Enrol in “" + campaign.name() + "”",
                        picker,
                        Nodes.paragraph(
                                "Nobody is enrolled a second time. The first mail goes out with the next run of the sender.",
                                "hint"))
                .show(
                        "Enrol",
                        new CampaignWrite<>(model, () -> {
                            Audience audience = picker.audience();
                            return api -> api.drips().enrol(audience, campaign.id());
                        }),
                        count -> model.dialogs().notice(Words.count(count, "contact") + " enrolled."));
    }

    @Override
    public void design(Step step) {
        CampaignActions.design(model, campaign, step);
    }

    @Override
    public void changeDelay(Step step) {
        Delay delay = Delay.of(step.delayHours());
        new Form(
                        model.dialogs(),
                        "The wait before step " + step.position(),
                        delay.view(),
                        Nodes.paragraph("Those who are waiting already keep their time.", "hint"))
                .show(
                        "Save",
                        new CampaignWrite<>(model, () -> {
                            int hours = delay.inHours();
                            return api -> {
                                api.drips().setDelay(campaign, step, hours);
                                return true;
                            };
                        }),
                        saved -> {});
    }

    @Override
    public void move(Step step, int toIndex) {
        model.write(
                "Moving the step",
                api -> {
                    api.drips().move(campaign, step, toIndex);
                    return toIndex;
                },
                moved::accept,
                model.dialogs()::error);
    }

    @Override
    public void delete(Step step) {
        model.dialogs()
                .confirmDanger(
                        "Delete step " + step.position() + "?",
                        "Those who wait for it get the next step instead. Its file stays in the project.",
                        "Delete the step",
                        () -> model.change(
                                "Deleting the step", api -> api.drips().delete(campaign, step)));
    }
}
