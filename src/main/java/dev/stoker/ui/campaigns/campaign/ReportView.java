package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.reports.Reports;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.chart.Series;
import dev.stoker.ui.common.chart.TimeSeriesChart;
import dev.stoker.ui.common.input.Fields;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** What came of a campaign: its figures, funnel, activity over time and links. */
public final class ReportView {
    private static final int TOP_LINKS = 6;
    private static final Duration HOURLY_UP_TO = Duration.ofDays(7);

    private final CampaignsModel model;
    private final HBox tiles = Nodes.styled(new HBox(), "stat-row");
    private final VBox funnelRows = new VBox(10);
    private final VBox links = new VBox(8);
    private final VBox steps = new VBox(8);
    private final VBox stepsPanel = PageParts.panel("Step by step", steps);
    private final TimeSeriesChart chart =
            new TimeSeriesChart("Opens and clicks").placeholder("Nobody has opened it yet");
    private final ScrollPane view;
    private final Reading<Activity> reading;

    private record Activity(List<Reports.Hour> hours, List<Reports.Link> links) {}

    ReportView(CampaignsModel model) {
        this.model = model;
        reading = new Reading<>(
                model.tasks(),
                "Reading the report",
                this::showActivity,
                problem -> links.getChildren().setAll(Nodes.problem(problem)));
        chart.setPrefHeight(170);
        view = Nodes.scrolling(Nodes.styled(
                new VBox(
                        tiles,
                        stepsPanel,
                        Nodes.styled(new VBox(chart), "panel"),
                        Fields.row(PageParts.panel("Funnel", funnelRows), PageParts.panel("Top links", links))),
                "detail"));
    }

    public Node show(Campaign campaign, Funnel funnel, List<Timeline.Stop> stops) {
        tiles.getChildren()
                .setAll(
                        new StatTile("Sent", "neutral")
                                .show(
                                        Words.number(funnel.sent()),
                                        campaign.sentAt().isEmpty()
                                                ? "so far"
                                                : CampaignLabels.time(campaign.sentAt())),
                        rate("Opened", "accent", funnel, funnel.opened()),
                        rate("Clicked", "success", funnel, funnel.clicked()),
                        rate("Unsubscribed", "neutral", funnel, funnel.unsubscribed()),
                        rate("Bounced", funnel.bounced() > 0 ? "warning" : "neutral", funnel, funnel.bounced()));
        funnelRows
                .getChildren()
                .setAll(
                        stage("Addressed", "neutral", funnel.total(), funnel),
                        stage("Sent", "neutral", funnel.sent(), funnel),
                        stage("Opened", "accent", funnel.opened(), funnel),
                        stage("Clicked", "success", funnel.clicked(), funnel));
        steps.getChildren()
                .setAll(stops.stream()
                        .flatMap(stop -> stop.funnel().map(figures -> step(stop.step(), figures)).stream())
                        .toList());
        Nodes.show(stepsPanel, !steps.getChildren().isEmpty());
        Reports reports = model.catalog().api().reports();
        reading.request(
                progress -> new Activity(reports.activity(campaign.id()), reports.topLinks(campaign.id(), TOP_LINKS)));
        return view;
    }

    void close() {
        reading.stop();
    }

    private static StatTile rate(String name, String tone, Funnel funnel, int count) {
        return new StatTile(name, tone)
                .show(
                        CampaignLabels.percent(funnel, count),
                        Words.number(count) + " of " + Words.number(funnel.sent()));
    }

    private static Node stage(String name, String tone, int count, Funnel funnel) {
        Label label = Nodes.label(name);
        label.setMinWidth(72);
        return Nodes.line(label, meter(tone, count, funnel.total()), Nodes.label(Words.number(count), "figure"));
    }

    private static Node step(Step step, Funnel funnel) {
        Label name = Nodes.label(step.position() + ". " + step.subject());
        name.setMinWidth(260);
        name.setMaxWidth(260);
        return Nodes.line(
                name,
                Nodes.label(Words.number(funnel.sent()) + " sent", "figure"),
                meter("accent", funnel.opened(), funnel.sent()),
                Nodes.label(
                        funnel.sent() == 0 ? "" : CampaignLabels.percent(funnel, funnel.opened()) + " opened",
                        "hint",
                        "rate"),
                meter("success", funnel.clicked(), funnel.sent()),
                Nodes.label(
                        funnel.sent() == 0 ? "" : CampaignLabels.percent(funnel, funnel.clicked()) + " clicked",
                        "hint",
                        "rate"));
    }

    private static Node meter(String tone, int count, int of) {
        Region fill = Nodes.styled(new Region(), "fill");
        StackPane meter = Nodes.wide(Nodes.styled(new StackPane(fill), "meter", tone));
        fill.maxWidthProperty().bind(meter.widthProperty().multiply(of == 0 ? 0 : Math.min(1, (double) count / of)));
        return meter;
    }

    private void showActivity(Activity activity) {
        links.getChildren()
                .setAll(activity.links().stream().map(ReportView::link).toList());
        if (activity.links().isEmpty()) {
            links.getChildren().add(Nodes.label("Nobody has clicked yet.", "hint"));
        }
        ZoneId zone = model.catalog().zone();
        List<Reports.Hour> hours = activity.hours();
        if (hours.isEmpty()) {
            chart.zone(zone).show(model.now().minus(Duration.ofDays(1)), model.now(), List.of());
            return;
        }
        boolean hourly = Duration.between(
                                hours.get(0).start(),
                                hours.get(hours.size() - 1).start())
                        .compareTo(HOURLY_UP_TO)
                <= 0;
        ChronoUnit unit = hourly ? ChronoUnit.HOURS : ChronoUnit.DAYS;
        List<Series.Point> opens = points(hours, Reports.Hour::opens, unit, zone);
        String per = hourly ? " an hour" : " a day";
        chart.zone(zone)
                .show(
                        opens.get(0).time(),
                        opens.get(opens.size() - 1).time(),
                        List.of(
                                new Series("Opens" + per, "accent", Series.Shape.AREA, opens),
                                new Series(
                                        "Clicks" + per,
                                        "success",
                                        Series.Shape.AREA,
                                        points(hours, Reports.Hour::clicks, unit, zone))));
    }

    /** With a zero for each quiet hour or day, and one at either end. */
    private static List<Series.Point> points(
            List<Reports.Hour> hours, ToIntFunction<Reports.Hour> count, ChronoUnit unit, ZoneId zone) {
        NavigableMap<ZonedDateTime, Integer> sums = new TreeMap<>();
        hours.forEach(
                hour -> sums.merge(hour.start().atZone(zone).truncatedTo(unit), count.applyAsInt(hour), Integer::sum));
        ZonedDateTime end = sums.lastKey().plus(1, unit);
        return Stream.iterate(
                        sums.firstKey().minus(1, unit),
                        time -> !time.isAfter(end),
                        time -> time.plus(1, unit).truncatedTo(unit))
                .map(time -> new Series.Point(time.toInstant(), sums.getOrDefault(time, 0)))
                .toList();
    }

    private static Node link(Reports.Link link) {
        Label url = Nodes.wide(Nodes.label(link.url().replaceFirst("^https?://", "")));
        url.setTooltip(new Tooltip(link.url()));
        Label count = Nodes.label(
                Words.count(link.clicks(), "click") + " · " + Words.count(link.readers(), "reader"), "hint");
        count.setMinWidth(Region.USE_PREF_SIZE);
        return Nodes.line(url, count);
    }
}
