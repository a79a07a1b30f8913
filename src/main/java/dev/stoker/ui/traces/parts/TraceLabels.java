package dev.stoker.ui.traces.parts;

import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.traces.flame.Ink;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** How functions, costs, times and statuses appear on the tab's pages. */
public final class TraceLabels {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.ENGLISH);
    private static final int LONGEST = 2_000;

    private TraceLabels() {}

    public static String moment(Instant time) {
        return MOMENT.format(time.atZone(ZoneId.systemDefault()));
    }

    /** A name from a trace may have any length and many lines. */
    public static String oneLine(String text) {
        return Words.oneLine(text, LONGEST);
    }

    /** Such as {@code Orders.php:17}. */
    public static String place(Frame frame) {
        return frame.file().isEmpty() ? frame.shortName() : frame.where().replaceFirst(".*[/\\\\]", "");
    }

    /** A function's short name after its colour. The whole name is in the tooltip. */
    public static Label function(Frame frame) {
        Category category = Category.of(frame);
        Label label = Nodes.label(oneLine(frame.shortName()), "function");
        label.setGraphic(Ink.of(category).swatch());
        label.setTooltip(tip((frame.name() + "\n" + category.label() + "  " + frame.where()).strip()));
        return label;
    }

    public static Tooltip tip(String text) {
        Tooltip tip = new Tooltip(Words.cut(text, LONGEST));
        tip.setWrapText(true);
        tip.setMaxWidth(640);
        return tip;
    }

    /** A cost and its share of the whole, over a bar of that length. */
    public static Node cost(Unit unit, long cost, long whole) {
        Region bar = Nodes.styled(new Region(), "share-bar");
        HBox figures = Nodes.styled(
                new HBox(Nodes.label(unit.format(cost)), Nodes.label(Unit.percent(cost, whole), "hint", "share")),
                "figures");
        StackPane cell = Nodes.styled(new StackPane(bar, figures), "cost");
        bar.maxWidthProperty()
                .bind(cell.widthProperty().multiply(Math.max(0, Math.min(1, (double) cost / Math.max(1, whole)))));
        return cell;
    }

    /** An HTTP status, or a command's exit code. */
    public static Label status(String status, String source, boolean failed) {
        return Nodes.badge(
                status.isEmpty() ? "failed" : source.equals("console") ? "exit " + status : status,
                failed ? "danger" : status.startsWith("4") ? "warning" : "neutral");
    }

    /** A name with its value beneath. */
    public static Node fact(String name, String value) {
        return Nodes.styled(new VBox(Nodes.label(name, "hint"), Nodes.paragraph(Words.cut(value, LONGEST))), "fact");
    }

    /** Time or samples, and memory where the profile has it. */
    public static Switcher<Metric> metrics(Profile profile) {
        String cost = switch (profile.unit()) {
            case NANOSECONDS -> "Time";
            case SAMPLES -> "Samples";
            case BYTES -> "Bytes";
        };
        Switcher<Metric> metrics =
                new Switcher<>(List.of(Metric.values()), metric -> metric == Metric.COST ? cost : "Memory");
        metrics.setAvailable(Metric.MEMORY, profile.hasMemory());
        return metrics;
    }
}
