package dev.stoker.ui.campaigns.drip;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.core.Finding;
import dev.stoker.ui.campaigns.campaign.CampaignActions;
import dev.stoker.ui.campaigns.campaign.CampaignPage;
import dev.stoker.ui.campaigns.campaign.CheckList;
import dev.stoker.ui.campaigns.campaign.Timeline;
import dev.stoker.ui.campaigns.delivery.DueSteps;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.preview.TestSend;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One drip sequence: its timeline beside the selected mail, and its report. */
public final class DripPage extends CampaignPage<DripPage.Facts> {
    private final Timeline timeline = new Timeline(this::select);
    private final HBox timelinePart;
    private @Nullable Facts shown;
    private int selected;
    private boolean keepFocus;

    record Facts(
            Campaign campaign,
            List<Timeline.Stop> stops,
            Map<String, Integer> ended,
            Funnel funnel,
            List<Finding> findings) {
        static Facts read(Campaigns api, Campaign campaign) {
            Drips.Standing standing = api.drips().standing(campaign);
            List<Timeline.Stop> stops = api.drips().steps(campaign).stream()
                    .map(step -> new Timeline.Stop(
                            step,
                            standing.waiting().getOrDefault(step.position(), 0),
                            api.reports().funnel(campaign.id(), step)))
                    .toList();
            List<Finding> findings =
                    SendCheck.of(api, campaign, api.config().installed().isPresent(), false).findings().stream()
                            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                            .toList();
            return new Facts(campaign, stops, standing.ended(), api.reports().funnel(campaign.id()), findings);
        }
    }

    public DripPage(CampaignsModel model, Sending sending, Campaigns.Listed listed) {
        super(model, sending, listed);
        timelinePart = besidePreview(timeline.view());
    }

    @Override
    protected Facts read(Campaigns api, Campaigns.Listed listed) {
        return Facts.read(api, listed.campaign());
    }

    @Override
    protected void showHead(Campaigns.Listed listed) {
        Campaign campaign = listed.campaign();
        if (shown != null && shown.campaign().equals(campaign)) {
            return;
        }
        Phase phase = listed.phase();
        boolean running = phase == Phase.RUNNING;
        StepEdits edits = edits(campaign);
        List<MenuItem> more = new ArrayList<>(
                List.of(Nodes.menuItem("Send the steps that are due…", () -> DueSteps.ask(model, sending))));
        List<Node> buttons = new ArrayList<>(List.of(
                Nodes.button(
                        "Send a test…", () -> selectedStep().ifPresent(step -> TestSend.ask(model, campaign, step))),
                Nodes.button(
                        running ? "Pause" : "Resume",
                        () -> model.change(
                                running ? "Pausing" : "Resuming",
                                api -> api.drips().setPaused(campaign, running))),
                Nodes.button("Enrol…", edits::enrol)));
        if (Editor.whyFixed(campaign).isEmpty()) {
            more.add(Nodes.menuItem("Name and sender…", () -> CampaignActions.address(model, campaign)));
            more.add(Nodes.menuItem("Delete…", () -> CampaignActions.delete(model, campaign)));
            buttons.add(Nodes.button("Add a step…", edits::add, Styles.ACCENT));
        }
        buttons.add(0, PageParts.more(more));
        frame.setHead(campaign.name(), CampaignLabels.badge(phase), buttons);
    }

    private StepEdits edits(Campaign campaign) {
        return new StepEdits(model, campaign, index -> {
            selected = index;
            keepFocus = true;
        });
    }

    @Override
    protected void show(Facts facts) {
        if (!facts.equals(shown)) {
            shown = facts;
            Campaign campaign = facts.campaign();
            int underWay =
                    facts.stops().stream().mapToInt(Timeline.Stop::waiting).sum();
            String end = Stream.of("completed", "cancelled", "failed")
                    .filter(facts.ended()::containsKey)
                    .map(status -> Words.number(facts.ended().getOrDefault(status, 0)) + " " + status)
                    .collect(Collectors.joining(" · "));
            int wanted = Math.max(0, Math.min(selected, facts.stops().size() - 1));
            timeline.show(
                    facts.stops(),
                    Words.number(underWay) + " under way",
                    end,
                    Editor.whyFixed(campaign).isEmpty() ? edits(campaign) : null);
            selected = wanted;
            timeline.mark(selected, keepFocus);
            keepFocus = false;
            List<Node> notes = new ArrayList<>(
                    facts.findings().stream().limit(3).map(CheckList::line).toList());
            Editor.whyFixed(campaign).ifPresent(reason -> notes.add(Nodes.callout(reason, "neutral")));
            frame.setNotes(notes);
        }
        frame.offer(List.of(
                Map.entry("Timeline", () -> {
                    select(selected);
                    return timelinePart;
                }),
                Map.entry("Report", () -> report.show(facts.campaign(), facts.funnel(), facts.stops()))));
    }

    private Optional<Step> selectedStep() {
        return Stream.ofNullable(shown)
                .flatMap(facts -> facts.stops().stream())
                .skip(selected)
                .findFirst()
                .map(Timeline.Stop::step);
    }

    private void select(int index) {
        selected = index;
        timeline.mark(index, false);
        selectedStep()
                .ifPresentOrElse(
                        step -> preview.show(Objects.requireNonNull(shown).campaign(), step),
                        () -> preview.view()
                                .showState(StateView.empty(Feather.MAIL, "No steps yet", "Add the first one.")));
    }
}
