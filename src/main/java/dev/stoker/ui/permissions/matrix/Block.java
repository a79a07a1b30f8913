package dev.stoker.ui.permissions.matrix;

import java.util.List;

/** The selected cells: a rectangle from where the selection began to the cursor. */
record Block(int anchorLine, int anchorColumn, int line, int column) {
    static final Block START = new Block(0, 0, 0, 0);

    Block movedTo(int toLine, int toColumn, boolean extending) {
        return extending
                ? new Block(anchorLine, anchorColumn, toLine, toColumn)
                : new Block(toLine, toColumn, toLine, toColumn);
    }

    Block within(int lines, int columns) {
        return new Block(
                clamp(anchorLine, lines), clamp(anchorColumn, columns), clamp(line, lines), clamp(column, columns));
    }

    boolean contains(int cellLine, int cellColumn) {
        return between(cellLine, anchorLine, line) && between(cellColumn, anchorColumn, column);
    }

    int size() {
        return (Math.abs(line - anchorLine) + 1) * (Math.abs(column - anchorColumn) + 1);
    }

    <T> List<T> linesOf(List<T> all) {
        return List.copyOf(all.subList(Math.min(anchorLine, line), Math.max(anchorLine, line) + 1));
    }

    <T> List<T> columnsOf(List<T> all) {
        return List.copyOf(all.subList(Math.min(anchorColumn, column), Math.max(anchorColumn, column) + 1));
    }

    private static boolean between(int value, int one, int other) {
        return value >= Math.min(one, other) && value <= Math.max(one, other);
    }

    private static int clamp(int index, int size) {
        return Math.max(0, Math.min(index, size - 1));
    }
}
