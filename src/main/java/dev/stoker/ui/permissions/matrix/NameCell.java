package dev.stoker.ui.permissions.matrix;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A permission with its description, or a scope that folds. */
final class NameCell extends TableCell<Matrix.Line, Matrix.Line> {
    private static final PseudoClass UNDECLARED = PseudoClass.getPseudoClass("undeclared");

    private final MatrixGrid.Actions actions;
    private final FontIcon arrow = Nodes.icon(Feather.CHEVRON_DOWN, "muted");
    private final Label name = Nodes.label("", "mono", "permission-name");
    private final Label description = Nodes.label("", "hint");
    private final HBox content = Nodes.line(arrow, name, description);

    NameCell(MatrixGrid.Actions actions) {
        this.actions = actions;
        getStyleClass().add("name-cell");
        name.setMinWidth(USE_PREF_SIZE);
        content.setMinWidth(0);
        setGraphic(content);
        Tooltip whole = new Tooltip();
        whole.setOnShowing(event -> whole.setText((name.getText() + "\n" + description.getText()).strip()));
        Tooltip.install(content, whole);
    }

    void clicked(int count) {
        Matrix.Line line = getItem();
        if (line.isHeading()) {
            actions.fold(line.scope());
        } else if (count == 2) {
            actions.openPermission(line.name());
        }
    }

    @Override
    protected void updateItem(Matrix.@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        content.setVisible(line != null);
        pseudoClassStateChanged(GrantCell.HEADING, line != null && line.isHeading());
        if (line != null) {
            pseudoClassStateChanged(UNDECLARED, !line.declared());
            arrow.setVisible(line.isHeading());
            arrow.setRotate(line.folded() ? -90 : 0);
            name.setText(line.name());
            description.setText(line.folded() ? Words.count(line.members().size(), "permission") : line.description());
        }
    }
}
