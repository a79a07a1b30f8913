package dev.stoker.ui.events.page;

import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.Listener;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.events.change.EventActions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One listener in the list: its place, what it calls, where it is registered, and what is special about it. */
public final class ListenerCard {
    private ListenerCard() {}

    public static Node of(Event event, Listener listener, int index, EventActions actions) {
        boolean certain = event.isOrderGuaranteed(listener);
        HBox heading = Nodes.line(Nodes.label(listener.callback().shortLabel(), "strong", "listener-name"));
        heading.getChildren().addAll(badges(listener, certain));

        Hyperlink registration = EventNodes.link(listener.place(), actions);
        registration.setFocusTraversable(false);
        HBox details = Nodes.line(registration);
        if (listener.condition() != null) {
            Label condition = Nodes.label("only " + listener.condition(), "hint");
            condition.setTooltip(new Tooltip("Registered only " + listener.condition()));
            registration.setMinWidth(Region.USE_PREF_SIZE);
            details.getChildren().add(condition);
        }
        VBox words = Nodes.styled(new VBox(heading, details), "words");
        words.setMinWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);

        Label priority = Nodes.label(
                "priority "
                        + (listener.priority().isPresent() ? listener.priority().getAsLong() : "unknown"),
                "hint");
        priority.setMinWidth(Region.USE_PREF_SIZE);
        Button open = Nodes.iconButton(Feather.CODE, "Show its code", () -> actions.open(listener.source()));
        Button remove =
                Nodes.styled(Nodes.iconButton(Feather.TRASH_2, "Remove", () -> actions.remove(listener)), "remove");
        remove.setDisable(!listener.editable());
        Stream.of(open, remove).forEach(button -> button.setFocusTraversable(false));
        Node grip = Nodes.styled(Nodes.icon(Feather.MENU, "muted"), "grip");
        grip.setVisible(event.listeners().size() > 1);
        Label rank = Nodes.label(Integer.toString(index + 1), "rank", certain ? "certain" : "unsure");
        return Nodes.styled(
                new HBox(grip, rank, words, priority, Nodes.styled(new HBox(open, remove), "tools")), "listener-card");
    }

    private static List<Label> badges(Listener listener, boolean certain) {
        Callback callback = listener.callback();
        List<Label> badges = new ArrayList<>();
        if (callback.defect() != null) {
            badges.add(Nodes.badge("fails", "danger"));
        }
        if (!certain) {
            badges.add(Nodes.badge("order not guaranteed", "warning"));
        }
        if (callback.kind() == Callback.Kind.HANDLE) {
            badges.add(Nodes.badge("handle", "neutral"));
        }
        callback.traits()
                .forEach(trait -> badges.add(
                        Nodes.badge(trait == Callback.Trait.DEFERRED ? "deferred" : "fails silently", "accent")));
        if (!listener.editable()) {
            badges.add(Nodes.badge("package", "neutral"));
        }
        return badges;
    }
}
