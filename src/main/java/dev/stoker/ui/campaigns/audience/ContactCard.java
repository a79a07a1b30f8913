package dev.stoker.ui.campaigns.audience;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.reports.History;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One contact's details and history. */
final class ContactCard {
    private final CampaignsModel model;
    private final ContactActions actions;
    private final VBox details = new VBox(10);
    private final VBox history = new VBox(8);
    private final ScrollPane view = Nodes.styled(
            Nodes.scrolling(
                    Nodes.styled(new VBox(details, Nodes.label("HISTORY", "section-title"), history), "detail")),
            "detail-pane");
    private final Reading<List<History.Entry>> reading;
    private final Runnable dismiss;
    private Contacts.@Nullable Tagged shown;

    ContactCard(CampaignsModel model, ContactActions actions, Runnable dismiss) {
        this.model = model;
        this.actions = actions;
        this.dismiss = dismiss;
        reading = new Reading<>(
                model.tasks(),
                "Reading the history",
                entries -> history.getChildren()
                        .setAll(entries.stream().map(ContactCard::entry).toList()),
                problem -> history.getChildren().setAll(Nodes.problem(problem)));
        view.setPrefWidth(280);
    }

    Node view() {
        return view;
    }

    void show(Contacts.Tagged row) {
        Contact contact = row.contact();
        if (!row.equals(shown)) {
            shown = row;
            reading.stop();
            history.getChildren().clear();
            showDetails(row);
        }
        History source = new History(model.catalog().api().store());
        reading.request(progress -> source.of(contact));
    }

    void close() {
        reading.stop();
    }

    private void showDetails(Contacts.Tagged row) {
        Contact contact = row.contact();
        FlowPane badges = new FlowPane(6, 6, CampaignLabels.badge(contact.status()));
        row.tags().forEach(tag -> badges.getChildren().add(Nodes.badge(tag, "accent")));
        Button edit = Nodes.iconButton(Feather.EDIT_2, "Edit the contact", () -> actions.edit(contact));
        edit.setId("editContact");
        details.getChildren()
                .setAll(
                        new VBox(
                                new HBox(
                                        Nodes.wide(Nodes.paragraph(
                                                contact.name().isEmpty() ? "No name" : contact.name(), "heading")),
                                        edit,
                                        Nodes.iconButton(Feather.X, "Close the card", dismiss)),
                                Nodes.paragraph(contact.email(), "hint")),
                        badges);
        if (!contact.source().isEmpty()) {
            details.getChildren().add(fact("Source", contact.source()));
        }
        contact.custom().forEach((key, value) -> details.getChildren().add(fact(key, StoredJson.shown(value))));
    }

    private static Node fact(String name, String value) {
        Label label = Nodes.label(name, "hint");
        label.setMinWidth(84);
        label.setMaxWidth(84);
        return Nodes.line(label, Nodes.paragraph(value));
    }

    private static Node entry(History.Entry entry) {
        VBox box = Nodes.styled(
                new VBox(Nodes.line(
                        Nodes.label(entry.what(), "strong"),
                        Nodes.spacer(),
                        Nodes.label(CampaignLabels.time(entry.time()), "hint"))),
                "history-entry");
        if (!entry.detail().isEmpty()) {
            box.getChildren().add(Nodes.paragraph(entry.detail(), "hint"));
        }
        return box;
    }
}
