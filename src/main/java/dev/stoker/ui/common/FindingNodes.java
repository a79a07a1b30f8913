package dev.stoker.ui.common;

import dev.stoker.core.Finding;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** How a finding looks, whichever tab shows it. */
public final class FindingNodes {

    private FindingNodes() {}

    public static Label badge(Finding.Severity severity) {
        return Nodes.badge(
                switch (severity) {
                    case ERROR -> "Error";
                    case WARNING -> "Warning";
                    case NOTE -> "Note";
                },
                Nodes.tone(severity));
    }

    public static Ikon icon(Finding.Severity severity) {
        return switch (severity) {
            case ERROR -> Feather.X_OCTAGON;
            case WARNING -> Feather.ALERT_TRIANGLE;
            case NOTE -> Feather.INFO;
        };
    }

    /** The problem above its next step, taking the room that is left in a row. */
    public static VBox words(Finding finding) {
        return Nodes.wide(new VBox(2, Nodes.paragraph(finding.problem()), Nodes.paragraph(finding.nextStep(), "hint")));
    }
}
