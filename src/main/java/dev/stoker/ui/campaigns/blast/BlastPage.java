package dev.stoker.ui.campaigns.blast;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.ui.campaigns.campaign.CampaignActions;
import dev.stoker.ui.campaigns.campaign.CampaignPage;
import dev.stoker.ui.campaigns.campaign.CheckList;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.preview.TestSend;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One single mail: getting it ready, sending it, and what came of it. */
public final class BlastPage extends CampaignPage<BlastFacts> {
    private static final String PROBLEMS = "Problems";

    private final Troubles troubles;
    private final VBox summary = Nodes.styled(new VBox(), "detail");
    private final HBox mailPart;
    private List<Object> head = List.of();
    private @Nullable BlastFacts shown;

    public BlastPage(CampaignsModel model, Sending sending, Campaigns.Listed listed) {
        super(model, sending, listed);
        troubles = new Troubles(model, sending);
        ScrollPane left = Nodes.scrolling(summary);
        left.setMinWidth(380);
        left.setPrefWidth(380);
        mailPart = besidePreview(left);
    }

    @Override
    protected BlastFacts read(Campaigns api, Campaigns.Listed listed) {
        return BlastFacts.read(api, listed);
    }

    /** The buttons are built anew only for another state, so that a click on Pause is not lost to a refresh. */
    @Override
    protected void showHead(Campaigns.Listed listed) {
        Campaign campaign = listed.campaign();
        Phase phase = sending.job(id).isPresent() && listed.phase() != Phase.SENT ? Phase.SENDING : listed.phase();
        if (head.equals(List.of(campaign, phase))) {
            return;
        }
        head = List.of(campaign, phase);
        Button test = Nodes.button("Send a test…", () -> TestSend.ask(model, campaign, null));
        Button schedule = Nodes.button(
                phase == Phase.DRAFT ? "Schedule…" : "Reschedule…",
                () -> new SendSheet(model, campaign).askToSchedule(phase == Phase.FOR_CRON));
        Button send = Nodes.button(
                "Send now…",
                () -> new SendSheet(model, campaign).askToSend(() -> sending.send(campaign, Set.of())),
                Styles.ACCENT);
        Button cancel = Nodes.button("Cancel the rest…", () -> askToCancel(campaign));
        MenuItem duplicate = Nodes.menuItem("Duplicate", () -> CampaignActions.duplicate(model, campaign));
        MenuItem delete = Nodes.menuItem("Delete…", () -> CampaignActions.delete(model, campaign));
        frame.setHead(
                campaign.name(),
                CampaignLabels.badge(phase),
                switch (phase) {
                    case DRAFT -> List.of(PageParts.more(List.of(duplicate, delete)), test, schedule, send);
                    case TIMED, FOR_CRON ->
                        List.of(
                                PageParts.more(List.of(duplicate)),
                                test,
                                Nodes.button(
                                        "Unschedule",
                                        () -> model.change(
                                                "Taking it back",
                                                api -> api.ownership().unschedule(id))),
                                schedule,
                                send);
                    case SENDING ->
                        List.of(cancel, Nodes.button("Pause", () -> sending.pause(campaign), Styles.ACCENT));
                    case PAUSED, INTERRUPTED ->
                        List.of(
                                PageParts.more(List.of(duplicate)),
                                cancel,
                                Nodes.button("Resume", () -> sending.send(campaign, Set.of()), Styles.ACCENT));
                    case ELSEWHERE -> List.of(Nodes.button("Take it over…", () -> askToTakeOver(campaign)));
                    case CANCELLED -> List.of(PageParts.more(List.of(duplicate, delete)));
                    case SENT, RUNNING -> List.of(Nodes.button("Duplicate", duplicate::fire));
                });
    }

    @Override
    protected void show(BlastFacts facts) {
        BlastFacts before = shown;
        shown = facts;
        if (!facts.equals(before)) {
            showSummary(facts);
        }
        frame.setNotes(notes(facts));
        List<Map.Entry<String, Supplier<Node>>> parts = new ArrayList<>();
        if (facts.isBegun()) {
            parts.add(Map.entry("Report", () -> report.show(facts.campaign(), facts.funnel(), List.of())));
        }
        parts.add(Map.entry("Mail", () -> {
            preview.show(facts.campaign(), null);
            return mailPart;
        }));
        if (facts.troubles() > 0) {
            parts.add(Map.entry(PROBLEMS, () -> troubles.show(facts)));
        }
        frame.offer(parts);
        if (before != null && !before.isBegun() && facts.isBegun()) {
            frame.choose("Report");
        }
    }

    private List<Node> notes(BlastFacts facts) {
        Campaign campaign = facts.campaign();
        String due = CampaignLabels.time(campaign.scheduledAt()) + " ("
                + model.catalog().zone() + ")";
        List<Node> notes = new ArrayList<>();
        if (facts.isUnderWay()) {
            notes.add(progress(facts));
        } else if (facts.phase() == Phase.TIMED) {
            notes.add(
                    sending.isOverdue(campaign)
                            ? Nodes.callout(
                                    "It was due on " + due
                                            + ", when no unlocked Stoker was running. Send it now, or schedule it again.",
                                    "warning")
                            : Nodes.callout(
                                    "Stoker sends it on " + due
                                            + ", if this project is open and unlocked or \"stoker campaigns run\" is running.",
                                    "accent"));
        } else if (facts.phase() == Phase.FOR_CRON) {
            notes.add(Nodes.callout(
                    "Courier's cron sends it on " + due + ". It can be taken back until five minutes before.",
                    "accent"));
        } else if (facts.troubles() > 0) {
            notes.add(Nodes.callout(
                    Words.count(facts.troubles(), "recipient")
                            + (facts.funnel().uncertain() > 0 ? " may not have" : " did not get") + " the mail; see "
                            + PROBLEMS + ".",
                    "warning"));
        }
        return notes;
    }

    private Node progress(BlastFacts facts) {
        Funnel funnel = facts.funnel();
        long total = funnel.total() + facts.remaining();
        ProgressBar bar = Nodes.wide(Nodes.styled(
                new ProgressBar(total == 0 ? 0 : (double) (funnel.sent() + facts.troubles()) / total), Styles.SMALL));
        sending.job(id)
                .filter(job -> job.fraction().get() >= 0)
                .ifPresent(job -> bar.progressProperty().bind(job.fraction()));
        String state = switch (facts.phase()) {
            case PAUSED -> "Paused. Resuming mails only those who have not had it.";
            case INTERRUPTED ->
                sending.job(id).isPresent()
                        ? "Connecting…"
                        : "The send stopped early. Resuming mails only those who have not had it.";
            case ELSEWHERE -> "Courier's own sender began this, and may still be at work.";
            default ->
                sending.job(id).isPresent() ? "You can go on working meanwhile." : "Another Stoker is sending it.";
        };
        return Nodes.styled(
                new VBox(
                        Nodes.line(
                                Nodes.label(
                                        Words.number(funnel.sent()) + " of " + Words.number(total) + " sent",
                                        "heading"),
                                Nodes.label(state, "hint")),
                        bar),
                "panel");
    }

    private void showSummary(BlastFacts facts) {
        Campaign campaign = facts.campaign();
        Optional<String> fixed = Editor.whyFixed(campaign);
        SendCheck.Result check = facts.check();

        summary.getChildren()
                .setAll(
                        part(
                                "Mail",
                                fixed.isEmpty()
                                        ? Nodes.button(
                                                "Design…",
                                                () -> CampaignActions.design(model, campaign, null),
                                                Styles.SMALL)
                                        : new Region(),
                                Nodes.paragraph(campaign.subject()),
                                Nodes.paragraph(
                                        fixed.map(reason -> "It cannot be changed. " + reason)
                                                .orElse(campaign.view()),
                                        "hint")),
                        part(
                                "Audience",
                                fixed.isEmpty()
                                        ? Nodes.button(
                                                "Change…", () -> CampaignActions.address(model, campaign), Styles.SMALL)
                                        : new Region(),
                                Nodes.label(
                                        check == null
                                                ? Words.count(facts.funnel().total() + facts.remaining(), "recipient")
                                                : Words.count(facts.remaining(), "subscriber"),
                                        "page-title"),
                                Nodes.paragraph(facts.audience()),
                                Nodes.paragraph("From " + facts.sender(), "hint")));
        if (check != null) {
            summary.getChildren()
                    .add(PageParts.panel(
                            "Check before sending", CheckList.of(check).toArray(Node[]::new)));
        }
    }

    private static Node part(String title, Node action, Node... lines) {
        return Nodes.styled(
                new VBox(Nodes.line(Nodes.label(title, "strong"), Nodes.spacer(), action), new VBox(2, lines)),
                "panel",
                "tight");
    }

    private void askToCancel(Campaign campaign) {
        Sheet sheet = new Sheet("Cancel the rest of “" + campaign.name() + "”?")
                .emblem(Feather.ALERT_TRIANGLE, "danger")
                .text("Nobody else gets it, and it cannot be resumed. To stop for a while, pause it instead.");
        sheet.cancelButton("Keep it");
        Nodes.styled(sheet.button("Cancel the campaign", () -> sending.cancel(campaign)), Styles.DANGER);
        model.dialogs().show(sheet);
    }

    private void askToTakeOver(Campaign campaign) {
        model.dialogs()
                .confirmDanger(
                        "Take over “" + campaign.name() + "”?",
                        "Stoker mails those who have not had it. If courier:send-campaign is still running on the server, some may get it twice.",
                        "It is not running; send",
                        () -> sending.send(campaign, Set.of(Delivery.Extra.TAKE_OVER)));
    }
}
