package dev.stoker.ui.data.diagram;

import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.relations.Relations;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.data.diagram.DiagramLayout.Place;
import dev.stoker.ui.data.model.DataLabels;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.CubicCurve;
import javafx.scene.shape.Line;
import org.kordamp.ikonli.feather.Feather;

/** A table and its neighbours. Pressing a neighbour walks to it. */
public final class Diagram extends VBox {
    private static final double HEADING_HEIGHT = 36;
    private static final double ROW_HEIGHT = 24;
    private static final double FOOT = 6;
    private static final int MOST_COLUMNS = 16;

    private final Consumer<String> walk;
    private final Pane canvas = new Pane();
    private final ScrollPane scroll = new ScrollPane(new StackPane(canvas));

    public Diagram(Consumer<String> walk) {
        this.walk = walk;
        getStyleClass().add("diagram");
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        setVgrow(scroll, Priority.ALWAYS);
        canvas.setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
        canvas.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        HBox legend = new HBox(
                legend("foreign key", true),
                legend("by name only", false),
                Nodes.spacer(),
                Nodes.label(
                        "A badge marks what Tatter\\Schemas misses or fails to load. Point at a card for the reason.",
                        "hint"));
        getChildren().addAll(scroll, Nodes.styled(legend, "legend"));
    }

    public void show(DataTable table, Relations all) {
        // A pivot is drawn as the many-to-many relation that it makes.
        List<Relation> own = all.of(table.name());
        List<Relation> relations = own.stream()
                .filter(relation -> own.stream()
                        .map(Relation::join)
                        .noneMatch(join -> join.pivot() != null
                                && join.pivot().table().equals(relation.related())
                                && relation.join()
                                        .relatedColumns()
                                        .equals(List.of(join.pivot().column()))))
                .toList();
        List<DataColumn> columns = IntStream.range(0, table.columns().size())
                .filter(index -> index < MOST_COLUMNS
                        || relations.stream()
                                .anyMatch(relation -> relation.join()
                                        .columns()
                                        .contains(table.columns().get(index).name())))
                .mapToObj(table.columns()::get)
                .toList();
        VBox centre = tableCard(table, columns);
        double centreHeight = HEADING_HEIGHT + (centre.getChildren().size() - 1) * ROW_HEIGHT + FOOT;
        DiagramLayout layout = DiagramLayout.of(table, relations, centreHeight);
        double x = (layout.width() - DiagramLayout.TABLE_WIDTH) / 2;
        double y = (layout.height() - centreHeight) / 2;
        centre.setPrefSize(DiagramLayout.TABLE_WIDTH, centreHeight);
        centre.relocate(x, y);

        boolean hadFocus = canvas.isFocusWithin();
        canvas.setPrefSize(layout.width(), layout.height());
        canvas.getChildren().setAll(centre);
        for (Place place : layout.places()) {
            int row = columns.indexOf(
                    table.column(place.relation().join().columns().get(0)));
            connect(
                    place,
                    place.left() ? x : x + DiagramLayout.TABLE_WIDTH,
                    y + HEADING_HEIGHT + (row + 0.5) * ROW_HEIGHT);
            canvas.getChildren().add(card(place));
        }
        if (relations.isEmpty()) {
            Label alone = Nodes.label("No foreign key or column name relates this table to another.", "hint", "alone");
            alone.setPrefWidth(layout.width());
            alone.relocate(0, y + centreHeight + FOOT);
            canvas.getChildren().add(alone);
        } else if (hadFocus) {
            focusNeighbour();
        }
        scroll.setVvalue(0.5);
        scroll.setHvalue(0.5);
    }

    public void focusNeighbour() {
        // A scroll pane's content joins the scene only with its skin.
        applyCss();
        canvas.getChildren().stream()
                .filter(Button.class::isInstance)
                .findFirst()
                .ifPresent(Node::requestFocus);
    }

    private static VBox tableCard(DataTable table, List<DataColumn> columns) {
        VBox card = Nodes.styled(
                new VBox(line(HEADING_HEIGHT, "table-name", Nodes.icon(Feather.GRID), new Label(table.name()))),
                "table-card");
        for (DataColumn column : columns) {
            Label name = new Label(column.name());
            name.setMinWidth(Math.min(140, column.name().length() * 7.0));
            Node key = Nodes.icon(Feather.KEY);
            key.setVisible(table.key().contains(column.name()));
            card.getChildren()
                    .add(line(
                            ROW_HEIGHT,
                            "table-field",
                            key,
                            name,
                            Nodes.spacer(),
                            Nodes.label(column.type().toLowerCase(Locale.ROOT), "hint")));
        }
        if (columns.size() < table.columns().size()) {
            card.getChildren()
                    .add(line(
                            ROW_HEIGHT,
                            "table-field",
                            Nodes.label("and " + (table.columns().size() - columns.size()) + " more", "hint")));
        }
        return card;
    }

    private static HBox line(double height, String styleClass, Node... parts) {
        HBox line = Nodes.styled(new HBox(parts), styleClass);
        line.setMinHeight(height);
        line.setMaxHeight(height);
        return line;
    }

    private Button card(Place place) {
        Relation relation = place.relation();
        Join join = relation.join();
        HBox kind = Nodes.line(Nodes.label(DataLabels.words(join.type()), "hint"), Nodes.spacer());
        if (relation.inPhp() != Relation.InPhp.LOADS) {
            boolean missed = relation.inPhp() == Relation.InPhp.MISSED;
            kind.getChildren()
                    .add(Nodes.badge(missed ? "PHP misses it" : "fails in PHP", missed ? "neutral" : "warning"));
        }
        String by = join.pivot() != null
                ? "through " + join.pivot().table()
                : "by "
                        + String.join(
                                ", ", join.type() == Join.Type.BELONGS_TO ? join.columns() : join.relatedColumns());
        VBox content = new VBox(kind, Nodes.label(join.related(), "strong"), Nodes.label(by, "hint"));
        content.setPrefWidth(DiagramLayout.CARD_WIDTH - 24);
        content.setAlignment(Pos.CENTER_LEFT);

        Button card = Nodes.button("", () -> walk.accept(join.related()), "neighbour");
        String description = join.table() + " " + DataLabels.words(join.type()) + " " + join.related() + " " + by + ". "
                + relation.remark();
        Tooltip tip = new Tooltip(description.strip());
        tip.setWrapText(true);
        tip.setMaxWidth(380);
        card.setId("neighbour-" + relation.name());
        card.setGraphic(content);
        card.setTooltip(tip);
        card.setAccessibleText(description);
        card.setMinHeight(0);
        card.setPrefSize(DiagramLayout.CARD_WIDTH, DiagramLayout.CARD_HEIGHT);
        card.relocate(place.x(), place.y());
        return card;
    }

    /** The line ends in a crow's foot where there are many rows, and in a bar where there is one. */
    private void connect(Place place, double fromX, double fromY) {
        double toX = place.left() ? place.x() + DiagramLayout.CARD_WIDTH : place.x();
        double toY = place.y() + DiagramLayout.CARD_HEIGHT / 2;
        double footX = toX + (place.left() ? 12 : -12);
        double middle = (fromX + footX) / 2;
        CubicCurve curve = new CubicCurve(fromX, fromY, middle, fromY, middle, toY, footX, toY);
        canvas.getChildren().add(edge(curve, place.relation().declared()));
        canvas.getChildren().add(edge(new Line(footX, toY, toX, toY), true));
        for (double spread : List.of(-6.0, 6.0)) {
            canvas.getChildren()
                    .add(edge(
                            new Line(footX, toY, place.relation().type().isToOne() ? footX : toX, toY + spread), true));
        }
    }

    private static Node legend(String text, boolean solid) {
        Label label = Nodes.label(text, "hint");
        label.setGraphic(edge(new Line(0, 0, 26, 0), solid));
        label.setMinWidth(USE_PREF_SIZE);
        return label;
    }

    private static Node edge(Node line, boolean solid) {
        return Nodes.styled(line, "edge", solid ? "declared" : "named");
    }
}
