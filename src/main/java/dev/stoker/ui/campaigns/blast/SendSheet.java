package dev.stoker.ui.campaigns.blast;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.campaign.CheckList;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.common.input.Switcher;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.DatePicker;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The last look before a blast goes out, now or later. An error in the check keeps the button off. */
final class SendSheet {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);
    private static final DateTimeFormatter WITH_ZONE =
            DateTimeFormatter.ofPattern("EEE d MMM yyyy, HH:mm", Locale.ENGLISH);

    private final CampaignsModel model;
    private final Campaign campaign;
    private final Label summary = Nodes.callout("Checking the campaign…", "accent");
    private final VBox findings = new VBox(8);
    private final BooleanProperty passed = new SimpleBooleanProperty();
    private final LongProperty audience = new SimpleLongProperty();
    private final Reading<Checked> checking;

    private record Checked(SendCheck.Result result, String route) {}

    SendSheet(CampaignsModel model, Campaign campaign) {
        this.model = model;
        this.campaign = campaign;
        checking = new Reading<>(
                model.tasks(),
                "Checking the campaign",
                this::show,
                problem -> findings.getChildren().setAll(Nodes.problem(problem)));
    }

    void askToSend(Runnable send) {
        Sheet sheet = new Sheet("Send “" + campaign.name() + "” now?")
                .emblem(Feather.SEND, "accent")
                .content(summary)
                .content(findings);
        sheet.width(580);

        sheet.cancelButton("Cancel");
        // Not the main button: Enter must not send what cannot be called back.
        Button main = Nodes.styled(sheet.button("Send", send), Styles.ACCENT);
        main.setId("confirmSend");
        main.disableProperty().bind(passed.not().or(audience.isEqualTo(0)));
        audience.subscribe((before, now) -> main.setText("Send to " + Words.count(now.longValue(), "contact")));
        check(false);
        model.dialogs().show(sheet);
    }

    void askToSchedule(boolean withCron) {
        ZoneId zone = model.catalog().zone();
        LocalDateTime proposed = model.catalog()
                .api()
                .store()
                .database()
                .instant(campaign.scheduledAt())
                .filter(model.now()::isBefore)
                .map(planned -> LocalDateTime.ofInstant(planned, zone))
                .orElseGet(
                        () -> LocalDate.ofInstant(model.now(), zone).plusDays(1).atTime(10, 0));
        DatePicker date = isoDatePicker(proposed.toLocalDate());
        TextField time = Fields.text("time", proposed.toLocalTime().toString().substring(0, 5), "10:00");
        ObjectProperty<Boolean> forCron = new SimpleObjectProperty<>(withCron);
        Supplier<Instant> moment = () -> model.catalog()
                .api()
                .ownership()
                .instantOf(wallTime(date.getEditor().getText(), time.getText()));
        Label elsewhere = Nodes.paragraph("", "hint");
        elsewhere
                .textProperty()
                .bind(Bindings.createStringBinding(
                        () -> inOtherZones(moment), date.getEditor().textProperty(), time.textProperty()));
        Label sender = Nodes.paragraph("", "hint");
        sender.textProperty()
                .bind(
                        forCron.map(
                                cron -> cron
                                        ? "courier:send-campaign on the server sends it, whether or not Stoker runs."
                                        : "This window sends it if the project is still open and unlocked then; so does \"stoker campaigns run\"."));
        VBox who = Nodes.styled(new VBox(sender), "stack");
        if (model.catalog().hasCourier()) {
            who.getChildren()
                    .add(
                            0,
                            new Switcher<>(
                                    List.of(false, true), cron -> cron ? "By Courier's cron" : "By Stoker", forCron));
        }
        forCron.subscribe(this::check);
        new Form(
                        model.dialogs(),
                        "Schedule “" + campaign.name() + "”",
                        Nodes.styled(
                                new VBox(
                                        Fields.row(
                                                Fields.labelled("Day", date), Fields.labelled("Time in " + zone, time)),
                                        elsewhere),
                                "stack"),
                        who,
                        summary,
                        findings)
                .width(580)
                .onlyWhen(passed)
                .show(
                        "Schedule",
                        new CampaignWrite<>(model, () -> {
                            Instant when = moment.get();
                            boolean cron = forCron.get();
                            return api -> {
                                api.ownership().schedule(campaign.id(), when, cron);
                                return true;
                            };
                        }),
                        scheduled -> {});
    }

    /** The order of day and month is then the same in every locale. */
    private static DatePicker isoDatePicker(LocalDate day) {
        DatePicker date = new DatePicker();
        date.setId("day");
        date.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable LocalDate value) {
                return Objects.toString(value, "");
            }

            @Override
            public @Nullable LocalDate fromString(String text) {
                try {
                    return LocalDate.parse(text.strip());
                } catch (DateTimeParseException unfinished) {
                    return null;
                }
            }
        });
        date.setValue(day);
        date.getEditor().setText(day.toString());
        return date;
    }

    private static LocalDateTime wallTime(String day, String time) {
        try {
            return LocalDate.parse(day.strip())
                    .atTime(LocalTime.parse(time.strip(), CLOCK.withResolverStyle(ResolverStyle.STRICT)));
        } catch (DateTimeParseException invalid) {
            throw new StokerException("That is not a day and a time.", "Write them like 2027-07-01 and 14:30.");
        }
    }

    private static String inOtherZones(Supplier<Instant> moment) {
        try {
            Instant when = moment.get();
            String utc = WITH_ZONE.format(when.atZone(ZoneOffset.UTC));
            String here = WITH_ZONE.format(when.atZone(ZoneId.systemDefault()));
            return "That is " + utc + " UTC" + (here.equals(utc) ? "." : ", and " + here + " on this computer.");
        } catch (StokerException invalid) {
            return Problem.of(invalid).text();
        }
    }

    private void check(boolean forCron) {
        Campaigns api = model.catalog().api();
        passed.set(false);
        checking.stop();
        checking.request(progress -> {
            SendCheck.Result result = SendCheck.of(api, campaign, forCron, true);
            return new Checked(
                    result,
                    result.firstError().isPresent()
                            ? ""
                            : forCron ? "Courier's cron" : api.route().description());
        });
    }

    private void show(Checked checked) {
        SendCheck.Result result = checked.result();
        audience.set(result.audience());
        passed.set(result.firstError().isEmpty());
        summary.setText(
                passed.get()
                        ? "“" + campaign.subject() + "” goes to " + Words.count(result.audience(), "contact")
                                + " through " + checked.route() + "."
                        : "It cannot be sent yet.");
        findings.getChildren().setAll(CheckList.of(result));
    }
}
