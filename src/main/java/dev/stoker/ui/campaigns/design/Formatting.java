package dev.stoker.ui.campaigns.design;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.IndexRange;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The buttons that put Markdown or a placeholder where the caret last was. */
final class Formatting {
    /** The style class of a field that holds a web address, in which emphasis makes no sense. */
    static final String ADDRESS = "address";

    private final ObjectProperty<@Nullable TextInputControl> input = new SimpleObjectProperty<>();
    private IndexRange selection = new IndexRange(0, 0);

    /** Follows the text fields inside the area. A field forgets its selection when it loses the focus. */
    Formatting(Node area) {
        ObservableValue<Node> focus = area.sceneProperty().flatMap(Scene::focusOwnerProperty);
        focus.subscribe(owner -> {
            if (owner instanceof TextInputControl field && PageParts.holdsFocus(area)) {
                input.set(field);
                selection = field.getSelection();
            }
        });
        input.flatMap(TextInputControl::selectionProperty).subscribe(range -> {
            if (range != null
                    && area.getScene() != null
                    && Objects.equals(area.getScene().getFocusOwner(), input.get())) {
                selection = range;
            }
        });
    }

    /** A placeholder goes to {@code nowhere} when there is no caret. */
    List<Node> buttons(Consumer<String> nowhere) {
        MenuButton placeholders = Nodes.styled(new MenuButton("Placeholder"), Styles.FLAT, Styles.SMALL);
        placeholders.setId("placeholders");
        placeholders.setMinWidth(Region.USE_PREF_SIZE);
        Stream.of(Placeholder.values())
                .filter(placeholder -> placeholder != Placeholder.COURIER_TRACKING_PIXEL)
                .forEach(placeholder -> placeholders
                        .getItems()
                        .add(Nodes.menuItem(
                                placeholder.title() + "   " + placeholder.token(),
                                () -> target().ifPresentOrElse(
                                                field -> replace(
                                                        field,
                                                        placeholder.token(),
                                                        placeholder.token().length(),
                                                        0),
                                                () -> nowhere.accept(placeholder.token())))));
        return List.of(
                Nodes.iconButton(Feather.BOLD, "Bold", this::bold),
                Nodes.iconButton(Feather.ITALIC, "Italic", this::italic),
                Nodes.iconButton(Feather.LINK, "Link", () -> wrap("[", "](https://)")),
                placeholders);
    }

    void bold() {
        wrap("**", "**");
    }

    void italic() {
        wrap("*", "*");
    }

    private void wrap(String before, String after) {
        target().filter(field -> !field.getStyleClass().contains(ADDRESS)).ifPresent(field -> {
            // Emphasis ends only next to a letter, so the blanks of a selection stay outside.
            String chosen = field.getText(selection.getStart(), selection.getEnd());
            String words = chosen.isBlank() ? "text" : chosen.strip();
            String lead =
                    chosen.substring(0, chosen.length() - chosen.stripLeading().length());
            String trail = chosen.isBlank()
                    ? ""
                    : chosen.substring(chosen.stripTrailing().length());
            replace(field, lead + before + words + after + trail, lead.length() + before.length(), words.length());
        });
    }

    private void replace(TextInputControl field, String text, int selectFrom, int selectLength) {
        IndexRange replaced = selection;
        int start = replaced.getStart();
        field.requestFocus();
        field.replaceText(replaced, text);
        field.selectRange(start + selectFrom, start + selectFrom + selectLength);
        selection = field.getSelection();
    }

    private Optional<TextInputControl> target() {
        return Optional.ofNullable(input.get())
                .filter(field -> field.getScene() != null && selection.getEnd() <= field.getLength());
    }
}
