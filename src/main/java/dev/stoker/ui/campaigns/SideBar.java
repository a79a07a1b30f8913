package dev.stoker.ui.campaigns;

import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Catalog;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** What there is: the fixed pages, the newest campaigns, the segments and the YAML files. */
final class SideBar {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");
    private static final int NEWEST = 7;

    private final VBox places;
    private final CampaignsModel model;
    private final Runnable newCampaign;
    private final Map<Destination, Button> buttons = new HashMap<>();
    private List<List<Entry>> shown = List.of();

    private record Entry(Destination destination, Ikon icon, String title, String remark, String tone) {}

    SideBar(VBox places, CampaignsModel model, Runnable newCampaign) {
        this.places = places;
        this.model = model;
        this.newCampaign = newCampaign;
    }

    void fill() {
        Catalog catalog = model.catalog();
        List<List<Entry>> groups = List.of(areas(catalog), campaigns(catalog), segments(catalog), files(catalog));
        if (!groups.equals(shown)) {
            shown = groups;
            Optional<Destination> focused = buttons.entrySet().stream()
                    .filter(entry -> entry.getValue().isFocused())
                    .map(Map.Entry::getKey)
                    .findFirst();
            buttons.clear();
            places.getChildren().clear();
            groups.get(0).forEach(this::add);
            addGroup("RECENT", groups.get(1), Nodes.iconButton(Feather.PLUS, "New campaign", newCampaign));
            Button newSegment =
                    Nodes.iconButton(Feather.PLUS, "New segment", () -> model.go(new Destination.OfSegment(0)));
            newSegment.setId("newSegment");
            addGroup("SEGMENTS", groups.get(2), newSegment);
            if (!groups.get(3).isEmpty()) {
                addGroup("YAML FILES", groups.get(3), new Region());
            }
            focused.map(buttons::get).ifPresent(Button::requestFocus);
        }
        Destination current = model.destination().get() instanceof Destination.Importing
                ? Destination.Area.CONTACTS
                : model.destination().get();
        buttons.forEach((destination, button) -> button.pseudoClassStateChanged(CURRENT, destination.equals(current)));
    }

    private static List<Entry> areas(Catalog catalog) {
        List<Entry> entries = new ArrayList<>(List.of(
                new Entry(
                        Destination.Area.CAMPAIGNS,
                        Feather.LAYERS,
                        "All campaigns",
                        Words.number(catalog.campaigns().size()),
                        ""),
                new Entry(
                        Destination.Area.CONTACTS, Feather.USERS, "Contacts", Words.number(catalog.allContacts()), ""),
                new Entry(Destination.Area.DELIVERY, Feather.SEND, "Delivery", "", "")));
        if (catalog.outbox().isPresent()) {
            entries.add(new Entry(Destination.Area.OUTBOX, Feather.INBOX, "Outbox", "", ""));
        }
        return entries;
    }

    private static List<Entry> campaigns(Catalog catalog) {
        return catalog.campaigns().stream()
                .limit(NEWEST)
                .map(listed -> new Entry(
                        new Destination.OfCampaign(listed.campaign().id()),
                        CampaignLabels.icon(listed.campaign()),
                        listed.campaign().name(),
                        listed.phase().title(),
                        CampaignLabels.tone(listed.phase())))
                .toList();
    }

    private static List<Entry> segments(Catalog catalog) {
        return catalog.segments().stream()
                .map(segment ->
                        new Entry(new Destination.OfSegment(segment.id()), Feather.FILTER, segment.name(), "", ""))
                .toList();
    }

    private static List<Entry> files(Catalog catalog) {
        return catalog.yamlFiles().stream()
                .map(yaml -> new Entry(
                        new Destination.OfYaml(yaml.file()),
                        Feather.FILE_TEXT,
                        yaml.fileName(),
                        yaml.problems().isEmpty() ? "" : "Invalid",
                        "danger"))
                .toList();
    }

    private void addGroup(String title, List<Entry> entries, Node action) {
        places.getChildren()
                .add(Nodes.styled(Nodes.line(Nodes.label(title, "section-title"), Nodes.spacer(), action), "group"));
        entries.forEach(this::add);
        if (entries.isEmpty()) {
            places.getChildren().add(Nodes.label("None yet", "hint", "none"));
        }
    }

    private void add(Entry entry) {
        Label remark = Nodes.label(entry.remark(), "remark", entry.tone());
        remark.setMinWidth(Region.USE_PREF_SIZE);
        Button button = Nodes.button("", () -> model.go(entry.destination()));
        button.getStyleClass().setAll("place");
        button.setGraphic(
                Nodes.line(Nodes.icon(entry.icon(), "muted"), Nodes.wide(Nodes.label(entry.title())), remark));
        button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        button.setAccessibleText((entry.title() + " " + entry.remark()).strip());
        button.setMinWidth(0);
        button.setMaxWidth(Double.MAX_VALUE);
        buttons.put(entry.destination(), button);
        places.getChildren().add(button);
    }
}
