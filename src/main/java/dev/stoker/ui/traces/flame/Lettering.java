package dev.stoker.ui.traces.flame;

import javafx.scene.text.Font;
import javafx.scene.text.Text;

/** Measures and cuts the text on boxes. A canvas can do neither, and asking a text node for each box is too slow. */
final class Lettering {
    private static final int LONGEST = 400;

    private final Font font = Font.font("Inter", 11.5);
    private final Text probe = new Text();
    private final float[] widths = new float[Character.MAX_VALUE + 1];

    Lettering() {
        probe.setFont(font);
    }

    Font font() {
        return font;
    }

    double width(String text) {
        double width = 0;
        for (int at = 0; at < text.length(); at++) {
            width += width(text.charAt(at));
        }
        return width;
    }

    /** The text on one line, or as much of its start as fits before an ellipsis. */
    String fit(String whole, double room) {
        String text = whole.substring(0, Math.min(whole.length(), LONGEST)).replace('\n', ' ');
        if (width(text) <= room) {
            return text;
        }
        double left = room - width('…');
        int end = 0;
        while (end < text.length() && width(text.charAt(end)) <= left) {
            left -= width(text.charAt(end++));
        }
        return end < 2 ? "" : text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "…";
    }

    /** A method that does not fit loses its class first, which says least about it. */
    String fitName(String name, double room) {
        String fitted = fit(name, room);
        int member = Math.max(name.lastIndexOf("::"), name.lastIndexOf("->"));
        return fitted.equals(name) || member < 0 || name.contains(" ") ? fitted : fit(name.substring(member + 2), room);
    }

    private float width(char letter) {
        if (widths[letter] == 0) {
            // Ten of them, because the width of a text is rounded.
            probe.setText(String.valueOf(letter).repeat(10));
            widths[letter] = (float) Math.max(0.01, probe.getLayoutBounds().getWidth() / 10);
        }
        return widths[letter];
    }
}
