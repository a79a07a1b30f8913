package dev.stoker.ui.events.page;

import dev.stoker.core.Finding;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Trigger;
import dev.stoker.ui.common.FindingNodes;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.events.change.EventActions;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Small views that the map and an event's page share. */
public final class EventNodes {
    private EventNodes() {}

    /** The label keeps the end of a long path, which has the file's name. */
    public static Hyperlink link(Place place, EventActions actions) {
        Hyperlink link = Nodes.link(place.toString(), () -> actions.open(place), "place");
        link.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        link.setTooltip(new Tooltip("Show " + place));
        return link;
    }

    public static Node finding(EventFinding found, EventActions actions) {
        Finding finding = found.finding();

        Hyperlink place = link(found.place(), actions);
        place.setText(found.place().file().getFileName() + ":" + found.place().line());
        place.setMinWidth(Region.USE_PREF_SIZE);
        return Nodes.styled(
                new HBox(Nodes.icon(FindingNodes.icon(finding.severity())), FindingNodes.words(finding), place),
                "callout",
                Nodes.tone(finding.severity()));
    }

    public static Ikon icon(Event event) {
        return event.name().computed() ? Feather.HELP_CIRCLE : event.name().isClass() ? Feather.BOX : Feather.ZAP;
    }

    public static String firedBy(Event event) {
        List<String> sources =
                event.triggers().stream().map(Trigger::by).distinct().toList();
        if (sources.isEmpty()) {
            return event.name().computed() ? "Only PHP can tell its name" : "Nothing triggers it";
        }
        return "by " + sources.get(0) + (sources.size() > 1 ? " and " + (sources.size() - 1) + " more" : "");
    }
}
