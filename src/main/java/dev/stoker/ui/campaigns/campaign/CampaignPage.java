package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.campaigns.preview.MailPreview;
import dev.stoker.ui.common.Nodes;
import javafx.scene.Node;
import javafx.scene.layout.HBox;

/** The page of a campaign in the database. It reads facts of type F at each refresh, and has a preview and a report. */
public abstract class CampaignPage<F> implements Section {

    protected final CampaignsModel model;
    protected final Sending sending;
    protected final long id;
    protected final CampaignFrame frame = new CampaignFrame();
    protected final MailPreview preview;
    protected final ReportView report;
    private final Reading<F> reading;

    protected CampaignPage(CampaignsModel model, Sending sending, Campaigns.Listed listed) {
        this.model = model;
        this.sending = sending;
        id = listed.campaign().id();
        reading = new Reading<>(model.tasks(), "Reading the campaign", this::show, frame::showFailure);
        preview = new MailPreview(model);
        report = new ReportView(model);
    }

    /** Shows what the catalog knows, before the facts are read. */
    protected abstract void showHead(Campaigns.Listed listed);

    /** Runs in the background. */
    protected abstract F read(Campaigns api, Campaigns.Listed listed);

    protected abstract void show(F facts);

    protected final HBox besidePreview(Node left) {
        preview.view().setPrefWidth(0);
        return new HBox(left, Nodes.styled(Nodes.wide(preview.view()), "detail-pane"));
    }

    @Override
    public final Node view() {
        return frame.view();
    }

    @Override
    public final void refresh() {
        Campaigns api = model.catalog().api();
        model.catalog()
                .campaign(id)
                .ifPresentOrElse(
                        listed -> {
                            showHead(listed);
                            reading.request(progress -> read(api, listed));
                        },
                        frame::showGone);
    }

    @Override
    public final void close() {
        reading.stop();
        report.close();
        preview.close();
    }
}
