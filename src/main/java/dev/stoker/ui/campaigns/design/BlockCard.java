package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.design.Block;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One block, edited in place. */
final class BlockCard extends HBox {
    private final Node grip;
    private final VBox fields = Nodes.wide(Nodes.styled(new VBox(), "block-fields"));
    private final List<TextInputControl> inputs = new ArrayList<>();
    private final Button remove;

    BlockCard(Block block, Consumer<Block> changed, Runnable removed) {
        BlockKind kind = BlockKind.of(block);
        getStyleClass().addAll("card-row", "block-card", "block-" + kind.name().toLowerCase(Locale.ROOT));
        grip = Nodes.styled(new StackPane(Nodes.icon(kind.icon(), "muted")), "grip");
        Tooltip.install(grip, new Tooltip(kind.title() + ". Drag it, or press Alt+Up or Alt+Down."));
        remove = Nodes.styled(
                Nodes.iconButton(Feather.TRASH_2, "Remove this " + kind.title().toLowerCase(Locale.ROOT), removed),
                "remove");
        Supplier<Block> edited = addFields(block, changed);
        inputs.forEach(input -> input.textProperty().subscribe((before, now) -> changed.accept(edited.get())));
        getChildren().addAll(grip, fields, remove);
    }

    Node grip() {
        return grip;
    }

    /** A new block's sample words are selected, to be typed over. */
    void focus(boolean selectText) {
        if (inputs.isEmpty()) {
            remove.requestFocus();
            return;
        }
        inputs.get(0).requestFocus();
        if (selectText) {
            inputs.get(0).selectAll();
        } else {
            inputs.get(0).end();
        }
    }

    private Supplier<Block> addFields(Block block, Consumer<Block> changed) {
        if (block instanceof Block.Heading heading) {
            TextField text = line(heading.text(), "Heading");
            ComboBox<Integer> level = Choices.fill(
                    Nodes.styled(new ComboBox<>(), "level"),
                    IntStream.rangeClosed(1, Math.max(3, heading.level()))
                            .boxed()
                            .toList(),
                    size -> "H" + size);
            level.setValue(heading.level());
            level.setAccessibleText("Size of the heading");
            level.setMinWidth(USE_PREF_SIZE);
            Supplier<Block> edited = () -> new Block.Heading(level.getValue(), text.getText());
            level.valueProperty().subscribe((before, now) -> changed.accept(edited.get()));
            fields.getChildren().add(Nodes.line(Nodes.wide(text), level));
            return edited;
        }
        if (block instanceof Block.Button button) {
            TextField label = labelled("Label", button.label(), "What the button says");
            TextField url = address("Link", button.url(), "https://…");
            return () -> new Block.Button(label.getText(), url.getText());
        }
        if (block instanceof Block.Image image) {
            TextField url = address("Image", image.url(), "https://…/picture.jpg");
            TextField description = labelled("Text", image.description(), "For those who cannot see it");
            TextField link = address("Link", image.link(), "Optional");
            return () -> new Block.Image(url.getText(), description.getText(), link.getText());
        }
        if (block instanceof Block.Divider) {
            fields.getChildren().add(Nodes.styled(new Region(), "rule-line"));
            return () -> block;
        }
        GrowingText text = new GrowingText(block instanceof Block.Panel panel ? panel.text() : block.markdown());
        text.setAccessibleText(BlockKind.of(block).title());
        text.setPromptText("Text, in Markdown");
        if (block.markdown().startsWith("|") || block.markdown().startsWith("<table")) {
            text.getStyleClass().add("mono");
        }
        inputs.add(text);
        fields.getChildren().add(text);
        return () -> block instanceof Block.Panel ? new Block.Panel(text.getText()) : new Block.Text(text.getText());
    }

    private TextField address(String name, String value, String prompt) {
        return Nodes.styled(labelled(name, value, prompt), Formatting.ADDRESS);
    }

    private TextField labelled(String name, String value, String prompt) {
        TextField field = line(value, name);
        field.setPromptText(prompt);
        fields.getChildren().add(Nodes.line(Nodes.label(name, "hint", "field-name"), Nodes.wide(field)));
        return field;
    }

    private TextField line(String value, String name) {
        TextField field = new TextField(value);
        field.setAccessibleText(name);
        field.setPrefColumnCount(1);
        inputs.add(field);
        return field;
    }
}
