package dev.stoker.ui.campaigns.campaign;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.parts.Reordering;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** A drip sequence from enrolment to its end: the waits, the mails, and how many contacts stand before each. */
public final class Timeline {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

    private final VBox column = Nodes.styled(new VBox(), "timeline");
    private final ScrollPane view = Nodes.scrolling(column);
    private final List<Node> cards = new ArrayList<>();
    private final Reordering reordering = new Reordering(view, cards);
    private final IntConsumer selected;

    /** A step with its figures, which a step from YAML lacks. */
    public record Stop(Step step, int waiting, Optional<Funnel> funnel) {}

    /** What can be done to the steps of a sequence that is kept in the database. */
    public interface Edits {
        void design(Step step);

        void changeDelay(Step step);

        void move(Step step, int toIndex);

        void delete(Step step);
    }

    public Timeline(IntConsumer selected) {
        this.selected = selected;
        view.setMinWidth(440);
        view.setPrefWidth(440);
    }

    public Node view() {
        return view;
    }

    /** Such as "3 days" or "1 day 6 hours". */
    static String duration(int hours) {
        return Stream.of(
                        hours >= 24 ? Words.count(hours / 24, "day") : "",
                        hours % 24 > 0 ? Words.count(hours % 24, "hour") : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    public void show(List<Stop> stops, String start, String end, @Nullable Edits edits) {
        cards.clear();
        column.getChildren().setAll(terminus(Feather.USER_PLUS, "accent", "A contact is enrolled", start));
        for (Stop stop : stops) {
            Node card = card(stop, cards.size(), stops.size(), edits);
            cards.add(card);
            column.getChildren().addAll(wait(stop, edits), card);
        }
        column.getChildren()
                .addAll(Nodes.styled(new HBox(), "wait"), terminus(Feather.FLAG, "success", "The sequence ends", end));
    }

    public void mark(int index, boolean focus) {
        IntStream.range(0, cards.size()).forEach(at -> cards.get(at).pseudoClassStateChanged(CURRENT, at == index));
        if (focus && index < cards.size()) {
            cards.get(index).requestFocus();
        }
    }

    private static Node terminus(Ikon icon, String tone, String title, String remark) {
        VBox words = new VBox(Nodes.label(title, "strong"));
        words.setAlignment(Pos.CENTER_LEFT);
        if (!remark.isEmpty()) {
            words.getChildren().add(Nodes.label(remark, "hint"));
        }
        return Nodes.line(StateView.emblem(icon, tone), words);
    }

    private static Node wait(Stop stop, @Nullable Edits edits) {
        int hours = stop.step().delayHours();
        String text = hours == 0 ? "At once" : "Wait " + duration(hours);
        Labeled delay = edits == null
                ? Nodes.label(text, "hint")
                : Nodes.button(text, () -> edits.changeDelay(stop.step()), Styles.SMALL, Styles.ROUNDED);
        delay.setGraphic(Nodes.icon(Feather.CLOCK, "muted"));
        HBox line = Nodes.styled(Nodes.line(delay), "wait");
        if (stop.waiting() > 0) {
            line.getChildren().add(Nodes.badge(Words.number(stop.waiting()) + " waiting here", "accent"));
        }
        return line;
    }

    private Node card(Stop stop, int index, int count, @Nullable Edits edits) {
        Step step = stop.step();
        String figures = stop.funnel()
                .map(funnel -> funnel.total() == 0
                        ? "Not sent yet"
                        : Words.number(funnel.sent()) + " sent · " + CampaignLabels.percent(funnel, funnel.opened())
                                + " opened · " + CampaignLabels.percent(funnel, funnel.clicked()) + " clicked")
                .orElse(step.view());
        Node grip = Nodes.styled(new StackPane(Nodes.label(String.valueOf(step.position()))), "grip");
        HBox card = Nodes.styled(
                new HBox(
                        grip,
                        Nodes.wide(Nodes.styled(
                                new VBox(Nodes.label(step.subject(), "strong"), Nodes.label(figures, "hint")),
                                "words"))),
                "card-row",
                "step-card");
        card.setFocusTraversable(true);
        card.setAccessibleText("Step " + step.position() + ": " + step.subject());
        card.setOnMousePressed(mouse -> card.requestFocus());
        card.focusWithinProperty().subscribe(focused -> {
            if (focused) {
                selected.accept(index);
            }
        });
        if (edits != null) {
            reordering.movable(card, card, index, target -> edits.move(step, target));
            MenuItem earlier = Nodes.menuItem("Move earlier", () -> edits.move(step, index - 1));
            MenuItem later = Nodes.menuItem("Move later", () -> edits.move(step, index + 1));
            earlier.setDisable(index == 0);
            later.setDisable(index == count - 1);
            card.getChildren()
                    .addAll(
                            Nodes.styled(
                                    Nodes.iconButton(
                                            Feather.EDIT_2, "Design step " + step.position(), () -> edits.design(step)),
                                    "design-step"),
                            Nodes.styled(
                                    PageParts.more(List.of(
                                            earlier, later, Nodes.menuItem("Delete…", () -> edits.delete(step)))),
                                    Styles.FLAT));
        }
        return card;
    }
}
