package dev.stoker.ui.campaigns.campaign;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Switcher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What surrounds a campaign of either kind: its name, state and actions, notes, and a choice of parts. */
public final class CampaignFrame {
    private final Parent view;
    private final ObjectProperty<String> part = new SimpleObjectProperty<>("");
    private final Map<String, Supplier<Node>> offered = new LinkedHashMap<>();

    @FXML
    private Label title;

    @FXML
    private StackPane badge;

    @FXML
    private HBox actions;

    @FXML
    private VBox notes;

    @FXML
    private HBox parts;

    @FXML
    private StackPane body;

    CampaignFrame() {
        view = Views.load(this, "campaign.fxml");
        setNotes(List.of());
        Nodes.show(parts, false);
        part.subscribe((before, now) -> showPart());
    }

    Parent view() {
        return view;
    }

    public void setHead(String name, Node state, List<? extends Node> buttons) {
        title.setText(name);
        badge.getChildren().setAll(state);
        actions.getChildren().setAll(buttons);
    }

    public void setNotes(List<Node> shown) {
        notes.getChildren().setAll(shown);
        Nodes.show(notes, !shown.isEmpty());
    }

    /** The supplier is asked each time its part is shown or refreshed. The part on show stays while it is offered. */
    public void offer(List<Map.Entry<String, Supplier<Node>>> all) {
        List<String> names = all.stream().map(Map.Entry::getKey).toList();
        boolean same = names.equals(List.copyOf(offered.keySet()));
        offered.clear();
        all.forEach(entry -> offered.put(entry.getKey(), entry.getValue()));
        if (!same) {
            parts.getChildren().setAll(new Switcher<>(names, name -> name, part));
            Nodes.show(parts, names.size() > 1);
        }
        if (names.contains(part.get())) {
            showPart();
        } else {
            part.set(names.get(0));
        }
    }

    public void choose(String name) {
        part.set(name);
    }

    void showFailure(Throwable failure) {
        body.getChildren().setAll(StateView.failed("The campaign could not be read", failure));
    }

    void showGone() {
        actions.getChildren().clear();
        setNotes(List.of());
        Nodes.show(parts, false);
        body.getChildren().setAll(StateView.empty(Feather.TRASH_2, "This campaign is gone", "It has been deleted."));
    }

    private void showPart() {
        Node node = Objects.requireNonNull(offered.get(part.get())).get();
        if (!body.getChildren().contains(node)) {
            body.getChildren().setAll(node);
        }
    }
}
