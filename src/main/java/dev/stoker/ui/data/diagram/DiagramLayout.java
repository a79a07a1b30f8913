package dev.stoker.ui.data.diagram;

import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.schema.DataTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Places a table between its neighbours: parents on the left, children on the right, and the rest where there is room. */
record DiagramLayout(List<Place> places, double width, double height) {
    static final double CARD_WIDTH = 250;
    static final double CARD_HEIGHT = 68;
    static final double TABLE_WIDTH = 230;
    private static final double GAP = 12;
    private static final double LINE_ROOM = 110;
    private static final double MARGIN = 24;

    /** How many cards fit above each other in a small window. Further children spill over to the left. */
    private static final int MOST_IN_SIGHT = 5;

    /** The top left corner of one relation's card. */
    record Place(Relation relation, boolean left, double x, double y) {}

    static DiagramLayout of(DataTable table, List<Relation> relations, double tableHeight) {
        List<Relation> left = new ArrayList<>();
        List<Relation> right = new ArrayList<>();
        relations.stream().sorted(Comparator.comparing(Relation::type)).forEach(relation -> {
            boolean onLeft = relation.type() == Join.Type.MANY_TO_MANY
                    ? left.size() <= right.size()
                    : relation.type() == Join.Type.BELONGS_TO;
            (onLeft ? left : right).add(relation);
        });
        while (right.size() > MOST_IN_SIGHT && right.size() > left.size() + 1) {
            left.add(right.remove(0));
        }
        double height = 2 * MARGIN + Math.max(tableHeight, stack(Math.max(left.size(), right.size())));
        double width = 2 * (MARGIN + CARD_WIDTH + LINE_ROOM) + TABLE_WIDTH;
        List<Place> places = new ArrayList<>();
        for (boolean onLeft : List.of(true, false)) {
            List<Relation> side = onLeft ? left : right;
            // In the order of the columns that they start from, so that no two lines cross.
            side.sort(Comparator.comparingInt(relation ->
                    table.columnNames().indexOf(relation.join().columns().get(0))));
            double y = (height - stack(side.size())) / 2;
            for (Relation relation : side) {
                places.add(new Place(relation, onLeft, onLeft ? MARGIN : width - MARGIN - CARD_WIDTH, y));
                y += CARD_HEIGHT + GAP;
            }
        }
        return new DiagramLayout(places, width, height);
    }

    private static double stack(int cards) {
        return cards * (CARD_HEIGHT + GAP) - GAP;
    }
}
