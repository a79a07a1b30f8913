package dev.stoker.ui.campaigns.delivery;

import dev.stoker.connect.mail.Outbox;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.preview.MailView;
import dev.stoker.ui.campaigns.preview.Rendered;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.table.PagedTable;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.util.Subscription;
import org.kordamp.ikonli.feather.Feather;

/** The mail of a project that delivers to a folder, as the demo does. */
public final class OutboxPage implements Section {
    private final CampaignsModel model;
    private final PagedTable<Outbox.Stored> table;
    private final MailView mail;
    private final BorderPane view = new BorderPane();
    private final Reading<Rendered> rendering;
    private final Subscription listening;
    private boolean opened;

    public OutboxPage(CampaignsModel model) {
        this.model = model;
        mail = new MailView(model);
        rendering = new Reading<>(
                model.tasks(),
                "Reading the mail",
                mail::show,
                problem -> mail.showState(StateView.failed("The mail cannot be shown", problem)));
        table = new PagedTable<>(model.tasks(), "mails", Outbox.Stored::file);
        table.column("To", stored -> stored.to().replaceFirst("^.*<(.*)>$", "$1"))
                .width(200);
        table.column("Subject", Outbox.Stored::subject).styled("muted").width(200);
        table.whenEmpty(() ->
                StateView.empty(Feather.INBOX, "The outbox is empty", "Send a campaign or a test, and read it here."));
        table.setMinWidth(460);
        table.setPrefWidth(460);
        table.selected().subscribe(stored -> showSelected());
        table.model().state().subscribe((before, now) -> {
            if (table.selection().isEmpty()) {
                table.control().getSelectionModel().selectFirst();
            }
        });
        listening = model.loadImages().subscribe((before, now) -> showSelected());
        mail.setPrefWidth(0);
        view.setTop(PageParts.bar(
                "Outbox", Nodes.label("This project delivers here, and never to a mail server.", "hint")));
        view.setCenter(new HBox(table, Nodes.styled(Nodes.wide(mail), "detail-pane")));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        if (opened) {
            table.refresh();
        } else {
            opened = true;
            model.catalog().outbox().ifPresent(outbox -> table.show(outbox::page, PageRequest.first(50)));
        }
    }

    @Override
    public void close() {
        listening.unsubscribe();
        rendering.stop();
        mail.close();
    }

    private void showSelected() {
        Outbox.Stored stored = table.selected().get();
        if (stored == null) {
            rendering.stop();
            mail.showState(StateView.empty(
                    Feather.MAIL, "No mail is selected", "It appears here as its reader would see it."));
            return;
        }
        boolean images = model.loadImages().get();
        String party = "To " + stored.to() + " · "
                + CampaignLabels.time(stored.sentAt().atZone(model.catalog().zone()));
        rendering.request(progress -> Rendered.of(party, stored.subject(), stored.html(), stored.text(), images));
    }
}
