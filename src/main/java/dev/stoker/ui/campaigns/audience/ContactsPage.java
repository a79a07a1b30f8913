package dev.stoker.ui.campaigns.audience;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Catalog;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.table.PagedModel;
import dev.stoker.ui.common.table.PagedTable;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** The list of contacts, with its filters and the card of the one that is selected. */
public final class ContactsPage implements Section {
    private static final Filter ANY_STATUS = new Filter("Any status", Selection.EVERYONE);
    private static final Filter ANY_GROUP = new Filter("Any tag or segment", Selection.EVERYONE);

    private final CampaignsModel model;
    private final ContactActions actions;
    private final PagedTable<Contacts.Tagged> table;
    private final ContactCard card;
    private final ComboBox<Filter> status = new ComboBox<>();
    private final ComboBox<Filter> group = new ComboBox<>();
    private final MenuButton bulk = new MenuButton();
    private final Label summary = Nodes.label("", "hint");
    private final BorderPane view = new BorderPane();
    private final AtomicReference<Contacts> contacts = new AtomicReference<>();
    private boolean opened;

    private record Filter(String title, Selection selection) {}

    public ContactsPage(CampaignsModel model) {
        this.model = model;
        actions = new ContactActions(model);
        table = new PagedTable<>(model.tasks(), "contacts", row -> row.contact().id());
        card = new ContactCard(
                model, actions, () -> table.control().getSelectionModel().clearSelection());
        addColumns();
        addTools();
        table.allowMultipleSelection();
        table.onOpen(row -> actions.edit(row.contact()));
        table.whenEmpty(() -> model.catalog().allContacts() == 0
                ? StateView.empty(
                                Feather.USERS,
                                "No contacts yet",
                                "Drop a CSV file here, from a spreadsheet or another mail service.")
                        .with(Nodes.button("Import a file…", () -> ImportPage.chooseFile(model)))
                : StateView.empty(Feather.FILTER, "Nobody fits", "Choose another status, tag or segment."));
        table.selection().subscribe(this::showSelection);
        table.model().state().subscribe(this::nameBulk);
        view.setTop(PageParts.bar(
                "Contacts",
                summary,
                Nodes.button("Export…", () -> actions.export(listed())),
                Nodes.button("Add…", actions::add),
                Nodes.button("Import…", () -> ImportPage.chooseFile(model), Styles.ACCENT)));
        view.setCenter(table);
        view.setOnDragOver(drag -> droppedFile(drag).ifPresent(file -> {
            drag.acceptTransferModes(TransferMode.COPY);
            drag.consume();
        }));
        view.setOnDragDropped(drop -> droppedFile(drop).ifPresent(file -> {
            ImportPage.open(model, file);
            drop.setDropCompleted(true);
            drop.consume();
        }));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        Catalog catalog = model.catalog();
        contacts.set(catalog.api().contacts());
        summary.setText(Stream.of(ContactStatus.values())
                .filter(one -> catalog.count(one) > 0)
                .map(one -> Words.number(catalog.count(one)) + " " + one.stored())
                .collect(Collectors.joining(" · ")));
        if (opened) {
            table.refresh();
            showSelection();
        } else {
            opened = true;
            filter();
        }
    }

    @Override
    public void close() {
        card.close();
    }

    /** Anything else is left to the window, which opens folders. */
    private static Optional<Path> droppedFile(DragEvent drag) {
        return Stream.ofNullable(drag.getDragboard().getFiles())
                .flatMap(List::stream)
                .filter(file -> file.getName().matches("(?i).*\\.(csv|tsv|txt)"))
                .map(File::toPath)
                .findFirst();
    }

    private void addColumns() {
        table.column("Address", row -> row.contact().email()).sortedBy("email").width(240);
        table.column("Name", row -> Escape.oneLine(row.contact().name()))
                .sortedBy("name")
                .width(150);
        table.nodeColumn("Status", row -> CampaignLabels.badge(row.contact().status()))
                .sortedBy("status")
                .fixedWidth(124);
        table.column("Tags", row -> String.join(", ", row.tags()))
                .styled("muted")
                .width(150);
        table.column(
                        "Since",
                        row -> CampaignLabels.time(row.contact().subscribedAt()).replaceFirst(",.*", ""))
                .sortedBy("subscribed")
                .styled("muted")
                .fixedWidth(112);
    }

    private void addTools() {
        Choices.fill(
                status,
                Stream.concat(
                                Stream.of(ANY_STATUS),
                                Stream.of(ContactStatus.values())
                                        .map(one -> new Filter(CampaignLabels.title(one), Selection.withStatus(one))))
                        .toList(),
                Filter::title);
        fillGroups();
        status.setValue(ANY_STATUS);
        group.setValue(ANY_GROUP);
        status.setId("statusFilter");
        status.setAccessibleText("Status");
        group.setAccessibleText("Tag or segment");
        group.setPrefWidth(180);
        group.setOnShowing(showing -> fillGroups());
        Stream.of(status, group).forEach(box -> box.valueProperty().subscribe((before, now) -> filter()));
        bulk.setId("bulk");
        bulk.setMinWidth(Region.USE_PREF_SIZE);
        bulk.getItems()
                .addAll(
                        Nodes.menuItem("Add a tag…", () -> withChosen(actions::tag)),
                        Nodes.menuItem("Remove a tag…", () -> withChosen(actions::untag)),
                        Nodes.menuItem("Enrol in a sequence…", () -> withChosen(actions::enrol)),
                        Nodes.menuItem("Unsubscribe…", () -> withChosen(actions::unsubscribe)));
        table.tools().getChildren().addAll(status, group, Nodes.spacer(), bulk);
    }

    /** Only adds, so that the filter in use stays chosen. */
    private void fillGroups() {
        List<Filter> all = new ArrayList<>(List.of(ANY_GROUP));
        model.catalog().segments().forEach(segment -> all.add(new Filter("Segment: " + segment.name(), segment)));
        model.catalog().tags().forEach(tag -> all.add(new Filter("Tag: " + tag, Selection.tagged(tag))));
        if (group.getItems().isEmpty()) {
            Choices.fill(group, all, Filter::title);
        }
        all.stream()
                .filter(filter -> group.getItems().stream()
                        .noneMatch(known -> known.title().equals(filter.title())))
                .forEach(group.getItems()::add);
    }

    private void filter() {
        Selection filtered = filtered();
        table.show(request -> Objects.requireNonNull(contacts.get()).page(filtered, request));
    }

    private Selection filtered() {
        return status.getValue().selection().and(group.getValue().selection());
    }

    private Selection listed() {
        return filtered().and(Selection.searching(table.model().request().search()));
    }

    /** The selected rows, or else everyone on all pages of the list. */
    private void withChosen(Consumer<ContactActions.Chosen> action) {
        List<Long> ids =
                table.selection().stream().map(row -> row.contact().id()).toList();
        Selection chosen = ids.isEmpty() ? listed() : Selection.of(ids);
        model.read(
                "Counting",
                api -> new ContactActions.Chosen(chosen, api.contacts().count(chosen)),
                action);
    }

    private void showSelection() {
        if (table.selection().size() == 1) {
            card.show(table.selection().get(0));
        }
        view.setRight(table.selection().size() == 1 ? card.view() : null);
        nameBulk();
    }

    private void nameBulk() {
        long total = table.model().state().get() instanceof PagedModel.Loaded<Contacts.Tagged> loaded
                ? loaded.page().total()
                : 0;
        bulk.setDisable(total == 0);
        bulk.setText(
                table.selection().isEmpty()
                        ? "With all " + Words.number(total)
                        : "With " + table.selection().size() + " selected");
    }
}
