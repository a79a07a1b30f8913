package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Orientation;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.tableview2.TableView2;
import org.jspecify.annotations.Nullable;

/**
 * The groups × permissions grid, with the names and the group headings frozen. It keeps its own rectangular selection,
 * because the table's holds an object for every selected cell.
 */
public final class MatrixGrid extends StackPane {
    static final double ROW_HEIGHT = 28;
    private static final double NAME_WIDTH = 330;
    private static final double ROOMY_NAME_WIDTH = 460;
    private static final double GROUP_WIDTH = 96;
    private static final double WIDEST_GROUP = 180;
    private static final double SCROLL_BAR_WIDTH = 10;

    /** What the user asks of the grid. */
    public interface Actions {
        void edit(UnaryOperator<Draft> edit);

        void fold(String scope);

        void openPermission(String name);

        void openGroup(String group);
    }

    private final TableView2<Matrix.Line> table = new TableView2<>();
    private final TableColumn<Matrix.Line, Matrix.Line> names = column(NAME_WIDTH);
    private final Set<GrantCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
    private final ReadOnlyStringWrapper description = new ReadOnlyStringWrapper("");
    private final DoubleProperty groupWidth = new SimpleDoubleProperty(GROUP_WIDTH);
    private final Actions actions;
    private Matrix matrix;
    private List<Matrix.Heading> headings = List.of();
    private Block block = Block.START;

    public MatrixGrid(Matrix first, Actions actions) {
        this.matrix = first;
        this.actions = actions;
        getStyleClass().add("matrix-grid");
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.TABLE_VIEW);
        accessibleTextProperty().bind(description);
        table.setFocusTraversable(false);
        table.setFixedCellSize(ROW_HEIGHT);
        table.setPlaceholder(new Region());
        names.setText("Permission");
        names.getStyleClass().add("names");
        names.setCellFactory(unused -> new NameCell(actions));
        table.getColumns().add(names);
        table.getFixedColumns().add(names);
        getChildren().add(table);
        addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);
        addEventFilter(MouseEvent.ANY, this::mouse);
        widthProperty().subscribe(this::fillWidth);
        show(first);
    }

    /** The cell under the cursor in words, or the size of the selection. */
    ReadOnlyStringProperty description() {
        return description.getReadOnlyProperty();
    }

    public void show(Matrix next) {
        matrix = next;
        List<Matrix.Heading> wanted = next.headings();
        if (!wanted.equals(headings)) {
            headings = wanted;
            List<TableColumn<Matrix.Line, ?>> columns = new ArrayList<>();
            IntStream.range(0, wanted.size()).forEach(index -> columns.add(groupColumn(index)));
            table.getColumns().remove(1, table.getColumns().size());
            table.getColumns().addAll(columns);
            fillWidth();
        }
        if (!table.getItems().equals(next.lines())) {
            table.getItems().setAll(next.lines());
        }
        select(block);
    }

    Optional<Matrix.Line> currentLine() {
        return matrix.lines().stream().skip(block.line()).findFirst();
    }

    Optional<String> currentGroup() {
        return matrix.groups().stream().skip(block.column()).findFirst();
    }

    Matrix matrix() {
        return matrix;
    }

    Block block() {
        return block;
    }

    /** Puts the cursor on a cell and scrolls as little as is needed to show it. */
    void moveTo(int line, int column, boolean extending) {
        select(block.movedTo(line, column, extending));
        if (table.lookup(".virtual-flow") instanceof VirtualFlow<?> flow
                && !matrix.lines().isEmpty()) {
            flow.scrollTo(block.line());
            for (Node node : flow.getChildrenUnmodifiable()) {
                if (node instanceof ScrollBar bar
                        && bar.getOrientation() == Orientation.HORIZONTAL
                        && bar.isVisible()) {
                    double left = block.column() * groupWidth.get();
                    double room = bar.getWidth() - names.getWidth() - groupWidth.get();
                    bar.setValue(Math.max(
                            0, Math.min(bar.getMax(), Math.min(left, Math.max(bar.getValue(), left - room)))));
                }
            }
        }
    }

    /** Spare width goes to the names until a description fits, then to the groups, and what is left to the names. */
    private void fillWidth() {
        double room = getWidth() - SCROLL_BAR_WIDTH;
        double share = Math.floor((room - ROOMY_NAME_WIDTH) / Math.max(1, headings.size()));
        groupWidth.set(Math.max(GROUP_WIDTH, Math.min(WIDEST_GROUP, share)));
        names.setPrefWidth(Math.max(NAME_WIDTH, room - groupWidth.get() * headings.size()));
    }

    private void select(Block wanted) {
        block = wanted.within(matrix.lines().size(), matrix.groups().size());
        cells.forEach(GrantCell::paint);
        description.set(
                block.size() > 1
                        ? Words.count(block.size(), "cell") + " selected. Space switches them all."
                        : currentLine()
                                .flatMap(line -> currentGroup().map(group -> matrix.describe(line, group)))
                                .orElse(""));
    }

    private void toggle() {
        if (!matrix.lines().isEmpty() && !matrix.groups().isEmpty()) {
            actions.edit(matrix.toggle(block.linesOf(matrix.lines()), block.columnsOf(matrix.groups())));
        }
    }

    private void keyPressed(KeyEvent key) {
        int page = Math.max(1, (int) (getHeight() / ROW_HEIGHT) - 3);
        int lastLine = matrix.lines().size() - 1;
        int lastColumn = matrix.groups().size() - 1;
        boolean extending = key.isShiftDown();
        switch (key.getCode()) {
            case UP -> moveTo(block.line() - 1, block.column(), extending);
            case DOWN -> moveTo(block.line() + 1, block.column(), extending);
            case LEFT -> moveTo(block.line(), block.column() - 1, extending);
            case RIGHT -> moveTo(block.line(), block.column() + 1, extending);
            case PAGE_UP -> moveTo(block.line() - page, block.column(), extending);
            case PAGE_DOWN -> moveTo(block.line() + page, block.column(), extending);
            case HOME ->
                moveTo(key.isShortcutDown() ? 0 : block.line(), key.isShortcutDown() ? block.column() : 0, extending);
            case END ->
                moveTo(
                        key.isShortcutDown() ? lastLine : block.line(),
                        key.isShortcutDown() ? block.column() : lastColumn,
                        extending);
            case SPACE -> toggle();
            case ENTER -> currentLine().ifPresent(line -> fold(line.scope()));
            case F2 -> open(extending);
            default -> {
                if (key.getCode() != KeyCode.A || !key.isShortcutDown()) {
                    return;
                }
                select(new Block(lastLine, lastColumn, 0, 0));
            }
        }
        key.consume();
    }

    private void fold(String scope) {
        actions.fold(scope);
        IntStream.range(0, matrix.lines().size())
                .filter(index -> matrix.lines().get(index).scope().equals(scope))
                .findFirst()
                .ifPresent(index -> moveTo(index, block.column(), false));
    }

    private void open(boolean group) {
        if (group) {
            currentGroup().ifPresent(actions::openGroup);
        } else {
            currentLine().filter(line -> !line.isHeading()).ifPresent(line -> actions.openPermission(line.name()));
        }
    }

    /** A click toggles; a drag or a click with Shift selects. */
    private void mouse(MouseEvent event) {
        boolean pressed = event.getEventType() == MouseEvent.MOUSE_PRESSED;
        boolean clicked = event.getEventType() == MouseEvent.MOUSE_CLICKED;
        if (event.getButton() != MouseButton.PRIMARY) {
            return;
        }
        TableCell<?, ?> target = cellAt(event.getTarget());
        if (target == null) {
            return;
        }
        event.consume();
        if (pressed) {
            requestFocus();
        }
        if (cellAt(event.getPickResult().getIntersectedNode()) instanceof GrantCell cell && cell.getItem() != null) {
            if (pressed || event.getEventType() == MouseEvent.MOUSE_DRAGGED) {
                select(block.movedTo(cell.getIndex(), cell.column(), !pressed || event.isShiftDown()));
            } else if (clicked && block.size() == 1 && !event.isShiftDown()) {
                toggle();
            }
        } else if (clicked && target instanceof NameCell name && name.getItem() != null) {
            select(block.movedTo(name.getIndex(), block.column(), false));
            name.clicked(event.getClickCount());
        }
    }

    private static @Nullable TableCell<?, ?> cellAt(@Nullable Object target) {
        return target instanceof TableCell<?, ?> cell
                ? cell
                : target instanceof Node node ? cellAt(node.getParent()) : null;
    }

    private TableColumn<Matrix.Line, Matrix.Line> groupColumn(int index) {
        Matrix.Heading heading = headings.get(index);
        TableColumn<Matrix.Line, Matrix.Line> column = column(GROUP_WIDTH);
        column.setResizable(false);
        column.prefWidthProperty().bind(groupWidth);
        Label members = Nodes.label(
                heading.isDefault() ? heading.members() + " · default" : Words.count(heading.members(), "user"),
                "hint");
        VBox title = Nodes.styled(new VBox(Nodes.label(heading.group(), "strong"), members), "group-heading");
        title.prefWidthProperty().bind(groupWidth.subtract(8));
        Tooltip.install(title, new Tooltip((heading.group() + "\n" + heading.note()).strip()));
        title.setOnMouseClicked(event -> actions.openGroup(heading.group()));
        column.setGraphic(title);
        column.setCellFactory(unused -> {
            GrantCell cell = new GrantCell(this, index);
            cells.add(cell);
            return cell;
        });
        return column;
    }

    private static TableColumn<Matrix.Line, Matrix.Line> column(double width) {
        TableColumn<Matrix.Line, Matrix.Line> column = new TableColumn<>();
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        return column;
    }
}
