package dev.stoker.ui.campaigns.parts;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.mail.Letter;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Views;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Small views and wordings that the tab's pages share. */
public final class Pieces {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm", Locale.ENGLISH);

    private Pieces() {}

    /** For a sheet, which lies outside the tab. */
    public static void addStylesheet(Parent view) {
        Views.addStylesheet(view, Pieces.class, "campaigns.css");
    }

    public static String number(long value) {
        return String.format(Locale.ENGLISH, "%,d", value);
    }

    public static String percent(Funnel funnel, int count) {
        return funnel.sent() == 0 ? "–" : funnel.rate(count) + "%";
    }

    /** A time from the database. What is not a time is shown as it is stored. */
    public static String time(String stored) {
        try {
            return time(LocalDateTime.parse(stored.replace(' ', 'T')));
        } catch (DateTimeParseException other) {
            return stored;
        }
    }

    public static String time(TemporalAccessor moment) {
        return SHOWN.format(moment);
    }

    public static String party(Letter.Party party) {
        return party.name().isBlank() ? party.address() : party.name() + " <" + party.address() + ">";
    }

    public static String tone(Phase phase) {
        return switch (phase) {
            case DRAFT, CANCELLED -> "neutral";
            case TIMED, FOR_CRON, SENDING -> "accent";
            case INTERRUPTED, PAUSED, ELSEWHERE -> "warning";
            case SENT, RUNNING -> "success";
        };
    }

    public static Label badge(Phase phase) {
        return Nodes.badge(phase.title(), tone(phase));
    }

    public static String title(ContactStatus status) {
        return status.name().charAt(0) + status.stored().substring(1);
    }

    public static Label badge(ContactStatus status) {
        return Nodes.badge(
                title(status),
                switch (status) {
                    case SUBSCRIBED -> "success";
                    case UNSUBSCRIBED -> "neutral";
                    case BOUNCED -> "warning";
                    case COMPLAINED -> "danger";
                });
    }

    public static Ikon icon(Campaign campaign) {
        return campaign.isDrip() ? Feather.GIT_COMMIT : Feather.MAIL;
    }

    /** Unlike {@link Node#isFocusWithin}, this is not misled by the marked cell of a list that lacks the keyboard. */
    public static boolean holdsFocus(Node area) {
        Node owner = area.getScene() == null ? null : area.getScene().getFocusOwner();
        return Stream.iterate(owner, Objects::nonNull, Node::getParent).anyMatch(area::equals);
    }

    public static HBox line(Node... nodes) {
        return Nodes.styled(new HBox(nodes), "line");
    }

    public static <N extends Node> N wide(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        if (node instanceof Region region) {
            region.setMaxWidth(Double.MAX_VALUE);
        }
        return node;
    }

    public static <N extends Node> N tall(N node) {
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** The bar at the top of a page, whose actions stand at the right. */
    public static HBox bar(String title, Node remark, Node... actions) {
        HBox bar = Nodes.styled(new HBox(Nodes.label(title, "heading"), remark, Nodes.spacer()), "action-bar");
        bar.getChildren().addAll(actions);
        return bar;
    }

    public static VBox panel(String title, Node... content) {
        VBox panel = Nodes.styled(new VBox(Nodes.label(title, "strong")), "panel");
        panel.getChildren().addAll(content);
        return panel;
    }

    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    public static VBox field(String name, Node input, String hint) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(input);
        input.setAccessibleText(name);
        VBox field = wide(Nodes.styled(new VBox(label, wide(input)), "stack"));
        if (!hint.isEmpty()) {
            field.getChildren().add(Nodes.paragraph(hint, "hint"));
        }
        return field;
    }

    /** Fields side by side, equally wide. */
    public static HBox row(Region... fields) {
        Stream.of(fields).forEach(field -> wide(field).setPrefWidth(1));
        return new HBox(12, fields);
    }

    public static TextField text(String id, String value, String prompt) {
        TextField field = new TextField(value);
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    /** The name reads like "The delay". */
    public static int wholeNumber(String name, String text) {
        if (!text.strip().matches("\\d{1,7}")) {
            throw new StokerException(name + " is not a whole number.", "Type digits only.");
        }
        return Integer.parseInt(text.strip());
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(chosen -> action.run());
        return item;
    }

    public static MenuButton more(List<MenuItem> items) {
        MenuButton menu = Nodes.styled(
                new MenuButton("", Nodes.icon(Feather.MORE_HORIZONTAL)), Tweaks.NO_ARROW, Styles.BUTTON_ICON);
        menu.setId("more");
        menu.setAccessibleText("More actions");
        menu.getItems().setAll(items);
        return menu;
    }

    /** Joined toggles of which exactly one is on, for the value of the property. */
    public static <T> HBox switcher(List<T> values, Function<T, String> label, ObjectProperty<T> chosen) {
        HBox row = Nodes.styled(new HBox(), "switcher");
        for (T value : values) {
            ToggleButton button = new ToggleButton(label.apply(value));
            button.setMinWidth(Region.USE_PREF_SIZE);
            button.setOnAction(pressed -> {
                button.setSelected(true);
                chosen.set(value);
            });
            chosen.subscribe(now -> button.setSelected(value.equals(now)));
            row.getChildren().add(button);
        }
        row.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        return row;
    }

    public static Label problem(Throwable failure) {
        Problem problem = Problem.of(failure);
        return Nodes.callout(problem.cause() + " " + problem.nextStep(), "danger");
    }
}
