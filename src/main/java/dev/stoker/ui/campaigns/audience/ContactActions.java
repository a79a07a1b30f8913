package dev.stoker.ui.campaigns.audience;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.transfer.ContactExport;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.FileExport;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;

/** What can be done to contacts, each with its questions. */
final class ContactActions {
    private final CampaignsModel model;

    record Chosen(Selection selection, long count) {
        String words() {
            return Words.count(count, "contact");
        }
    }

    ContactActions(CampaignsModel model) {
        this.model = model;
    }

    void add() {
        TextField email = Fields.text("email", "", "name@example.com");
        TextField first = Fields.text("firstName", "", "");
        TextField last = Fields.text("lastName", "", "");
        new Form(
                        model.dialogs(),
                        "Add a contact",
                        Fields.labelled("E-mail address", email, "Add only people who have agreed to get your mail."),
                        Fields.row(Fields.labelled("First name", first), Fields.labelled("Last name", last)))
                .show(
                        "Add",
                        new CampaignWrite<>(model, () -> {
                            List<String> typed = List.of(email.getText(), first.getText(), last.getText());
                            return api -> api.contacts().add(typed.get(0), typed.get(1), typed.get(2), "manual");
                        }),
                        id -> model.dialogs().notice("The contact was added."));
    }

    void edit(Contact contact) {
        TextField first = Fields.text("firstName", contact.firstName(), "");
        TextField last = Fields.text("lastName", contact.lastName(), "");
        CustomFields custom = new CustomFields(contact.custom());
        new Form(
                        model.dialogs(),
                        contact.email(),
                        Fields.row(Fields.labelled("First name", first), Fields.labelled("Last name", last)),
                        Fields.labelled("Custom fields", custom))
                .show(
                        "Save",
                        new CampaignWrite<>(model, () -> {
                            String firstName = first.getText();
                            String lastName = last.getText();
                            Map<String, Object> fields = custom.values();
                            return api -> {
                                api.contacts().edit(contact, firstName, lastName, fields);
                                return true;
                            };
                        }),
                        saved -> {});
    }

    void tag(Chosen chosen) {
        TextField name = Fields.text("tag", "", "A new tag, or one from below");
        FlowPane known = new FlowPane(6, 6);
        model.catalog()
                .tags()
                .forEach(tag -> known.getChildren()
                        .add(Nodes.button(tag, () -> name.setText(tag), Styles.SMALL, Styles.ROUNDED)));
        new Form(model.dialogs(), "Tag " + chosen.words(), Fields.labelled("Tag", name), known)
                .show(
                        "Add the tag",
                        new CampaignWrite<>(model, () -> {
                            String typed = name.getText().strip();
                            return api -> api.tags().add(chosen.selection(), typed);
                        }),
                        count -> model.dialogs().notice(Words.count(count, "contact") + " got the tag."));
    }

    void untag(Chosen chosen) {
        ComboBox<String> tags = Choices.fill(new ComboBox<>(), model.catalog().tags(), tag -> tag);
        tags.getSelectionModel().selectFirst();
        new Form(model.dialogs(), "Remove a tag from " + chosen.words(), Fields.labelled("Tag", tags))
                .show(
                        "Remove the tag",
                        new CampaignWrite<>(model, () -> {
                            String tag = chosenIn(tags, "There are no tags.", "Add one first.");
                            return api -> api.tags().remove(chosen.selection(), tag);
                        }),
                        count -> model.dialogs().notice(Words.count(count, "contact") + " lost the tag."));
    }

    void enrol(Chosen chosen) {
        ComboBox<Campaign> sequences =
                Choices.fill(new ComboBox<>(), model.catalog().sequences(), Campaign::name);
        sequences.getSelectionModel().selectFirst();
        new Form(
                        model.dialogs(),
                        "Enrol " + chosen.words(),
                        Fields.labelled(
                                "Drip sequence", sequences, "Only subscribers are enrolled, and nobody a second time."))
                .show(
                        "Enrol",
                        new CampaignWrite<>(model, () -> {
                            long id = chosenIn(
                                            sequences, "There is no drip sequence.", "Create one under All campaigns.")
                                    .id();
                            return api -> api.drips().enrol(chosen.selection(), id);
                        }),
                        count -> model.dialogs().notice(Words.count(count, "contact") + " enrolled."));
    }

    void unsubscribe(Chosen chosen) {
        model.dialogs()
                .confirmDanger(
                        "Unsubscribe " + chosen.words() + "?",
                        "They get no more mail, and their drip sequences end. Only they can undo this, by signing up again.",
                        "Unsubscribe " + chosen.words(),
                        () -> model.write(
                                "Unsubscribing",
                                api -> api.contacts().stopMailing(chosen.selection(), ContactStatus.UNSUBSCRIBED),
                                count -> model.dialogs().notice(Words.count(count, "contact") + " unsubscribed."),
                                model.dialogs()::error));
    }

    void export(Selection contacts) {
        Contacts source = model.catalog().api().contacts();
        new FileExport(model.workspace(), model.tasks())
                .save("Export the contacts", "contacts.csv", (file, progress) -> {
                    AtomicLong written = new AtomicLong();
                    CsvOutput.save(file, csv -> written.set(ContactExport.write(source, contacts, csv, progress)));
                    return Words.count(written.get(), "contact");
                });
    }

    private static <T> T chosenIn(ComboBox<T> box, String problem, String nextStep) {
        return Optional.ofNullable(box.getValue()).orElseThrow(() -> new StokerException(problem, nextStep));
    }
}
