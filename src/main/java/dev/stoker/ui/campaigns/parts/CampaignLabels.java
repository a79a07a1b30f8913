package dev.stoker.ui.campaigns.parts;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.mail.Letter;
import dev.stoker.ui.common.Nodes;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import javafx.scene.control.Label;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** How the states, times and figures of campaigns and contacts appear. */
public final class CampaignLabels {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm", Locale.ENGLISH);

    private CampaignLabels() {}

    public static String percent(Funnel funnel, int count) {
        return funnel.sent() == 0 ? "–" : funnel.rate(count) + "%";
    }

    /** A time from the database. What is not a time is shown as it is stored. */
    public static String time(String stored) {
        try {
            return time(LocalDateTime.parse(stored.replace(' ', 'T')));
        } catch (DateTimeParseException other) {
            return stored;
        }
    }

    public static String time(TemporalAccessor moment) {
        return SHOWN.format(moment);
    }

    public static String party(Letter.Party party) {
        return party.name().isBlank() ? party.address() : party.name() + " <" + party.address() + ">";
    }

    public static String tone(Phase phase) {
        return switch (phase) {
            case DRAFT, CANCELLED -> "neutral";
            case TIMED, FOR_CRON, SENDING -> "accent";
            case INTERRUPTED, PAUSED, ELSEWHERE -> "warning";
            case SENT, RUNNING -> "success";
        };
    }

    public static Label badge(Phase phase) {
        return Nodes.badge(phase.title(), tone(phase));
    }

    public static String title(ContactStatus status) {
        return status.name().charAt(0) + status.stored().substring(1);
    }

    public static Label badge(ContactStatus status) {
        return Nodes.badge(
                title(status),
                switch (status) {
                    case SUBSCRIBED -> "success";
                    case UNSUBSCRIBED -> "neutral";
                    case BOUNCED -> "warning";
                    case COMPLAINED -> "danger";
                });
    }

    public static Ikon icon(Campaign campaign) {
        return campaign.isDrip() ? Feather.GIT_COMMIT : Feather.MAIL;
    }
}
