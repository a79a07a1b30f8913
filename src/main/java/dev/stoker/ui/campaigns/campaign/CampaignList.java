package dev.stoker.ui.campaigns.campaign;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Catalog;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.table.PagedTable;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Every campaign, with how it did. */
public final class CampaignList implements Section {
    private static final int PAGE_SIZE = 25;

    private final CampaignsModel model;
    private final PagedTable<Row> table;
    private final BorderPane view = new BorderPane();
    private final Label summary = Nodes.label("", "hint");
    private volatile Catalog catalog;
    private boolean opened;

    private record Row(Campaign campaign, Phase phase, Funnel funnel) {
        String when() {
            String time = campaign.sentAt().isEmpty() ? campaign.scheduledAt() : campaign.sentAt();
            return campaign.isDrip() ? "Drip sequence" : CampaignLabels.time(time);
        }
    }

    public CampaignList(CampaignsModel model) {
        this.model = model;
        catalog = model.catalog();
        table = new PagedTable<>(
                model.tasks(), "campaigns", row -> row.campaign().id());
        table.nodeColumn("Campaign", this::name).width(300);
        table.nodeColumn("State", row -> CampaignLabels.badge(row.phase())).fixedWidth(140);
        table.column("When", Row::when).styled("muted").fixedWidth(160);
        table.column(
                        "Sent",
                        row -> row.funnel().total() == 0
                                ? "–"
                                : Words.number(row.funnel().sent()))
                .styled("number")
                .width(80);
        table.column(
                        "Opened",
                        row -> CampaignLabels.percent(row.funnel(), row.funnel().opened()))
                .styled("number")
                .width(80);
        table.column(
                        "Clicked",
                        row -> CampaignLabels.percent(row.funnel(), row.funnel().clicked()))
                .styled("number")
                .width(80);
        table.getStyleClass().add("campaign-list");
        table.onOpen(this::open);
        table.whenEmpty(() -> StateView.of(
                        Feather.MAIL,
                        "accent",
                        "No campaigns yet",
                        "Start from a template. Nothing is sent until you say so.")
                .with(Nodes.button("Create a campaign…", () -> NewCampaign.ask(model))));
        view.setTop(PageParts.bar(
                "Campaigns", summary, Nodes.button("New campaign…", () -> NewCampaign.ask(model), Styles.ACCENT)));
        view.setCenter(table);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        catalog = model.catalog();
        summary.setText(Words.count(catalog.count(ContactStatus.SUBSCRIBED), "subscriber") + " · times are in "
                + catalog.zone());
        if (opened) {
            table.refresh();
        } else {
            opened = true;
            table.show(this::page, PageRequest.first(PAGE_SIZE));
        }
    }

    private Page<Row> page(PageRequest request) {
        Catalog read = catalog;
        String wanted = request.search().toLowerCase(Locale.ROOT);
        List<Campaigns.Listed> found = read.campaigns().stream()
                .filter(listed -> (listed.campaign().name() + "\n"
                                + listed.campaign().subject())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .toList();
        return Page.of(found, request)
                .map(listed -> new Row(
                        listed.campaign(),
                        listed.phase(),
                        read.api().reports().funnel(listed.campaign().id())));
    }

    private Node name(Row row) {
        VBox words = new VBox(
                1,
                Nodes.label(row.campaign().name(), "strong"),
                Nodes.label(row.campaign().subject(), "hint"));
        words.setAlignment(Pos.CENTER_LEFT);
        HBox cell = Nodes.styled(
                Nodes.line(
                        StateView.emblem(CampaignLabels.icon(row.campaign()), CampaignLabels.tone(row.phase())), words),
                "campaign-name");
        cell.setOnMouseClicked(click -> open(row));
        return cell;
    }

    private void open(Row row) {
        model.go(new Destination.OfCampaign(row.campaign().id()));
    }
}
