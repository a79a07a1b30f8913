package dev.stoker.ui.patch.conflict.layout;

import java.util.List;

/**
 * One pane's rows along the axis that all panes scroll on. Each stretch of the axis is as long as the longest pane's
 * part of it, so no pane ever skips a row and the others wait for it.
 */
public final class Track {
    private final double[] axis;
    private final double[] rows;

    private Track(double[] axis, double[] rows) {
        this.axis = axis;
        this.rows = rows;
    }

    /** Each course lists one pane's row at the same points. */
    static List<Track> along(List<double[]> courses) {
        double[] axis = new double[courses.get(0).length];
        for (int point = 1; point < axis.length; point++) {
            double longest = 0;
            for (double[] course : courses) {
                longest = Math.max(longest, course[point] - course[point - 1]);
            }
            axis[point] = axis[point - 1] + longest;
        }
        return courses.stream().map(course -> new Track(axis, course)).toList();
    }

    public double length() {
        return axis[axis.length - 1];
    }

    public double rowAt(double position) {
        return interpolate(axis, rows, position, false);
    }

    /** Where the pane reaches the row. */
    public double arrivalAt(double row) {
        return interpolate(rows, axis, row, false);
    }

    /** Where the pane moves on from the row, after waiting for the others. */
    public double departureFrom(double row) {
        return interpolate(rows, axis, row, true);
    }

    private static double interpolate(double[] from, double[] to, double value, boolean last) {
        int low = 0;
        int high = from.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (from[middle] < value || (last && from[middle] == value)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low == 0 || low == from.length) {
            return to[Math.max(0, low - 1)];
        }
        return to[low - 1] + (to[low] - to[low - 1]) * (value - from[low - 1]) / (from[low] - from[low - 1]);
    }
}
