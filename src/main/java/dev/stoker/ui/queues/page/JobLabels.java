package dev.stoker.ui.queues.page;

import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import javafx.beans.binding.Bindings;
import javafx.beans.property.LongProperty;
import javafx.scene.control.Label;

/** How states and times appear. */
final class JobLabels {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH);

    private JobLabels() {}

    static String tone(JobState state) {
        return switch (state) {
            case READY -> "accent";
            case PROCESSING, RESERVED, DONE -> "success";
            case DELAYED -> "neutral";
            case FAILED -> "danger";
            case RETRYING, STUCK, ORPHAN, MISSING_DATA, FAILED_STUB, DAMAGED -> "warning";
        };
    }

    static Label badge(JobState state) {
        return Nodes.badge(state.label(), tone(state));
    }

    /** In this computer's time zone. */
    static String moment(long seconds) {
        return MOMENT.format(Times.instant(seconds).atZone(ZoneId.systemDefault()));
    }

    /** Keeps up with the server's clock, though its row stays the same. */
    static Label relative(long time, LongProperty now) {
        Label label = Nodes.label("", "hint");
        label.textProperty().bind(Bindings.createStringBinding(() -> Times.relative(time, now.get()), now));
        return label;
    }

    /** The start of a text, for a table's cell. */
    static String oneLine(String text) {
        return Words.oneLine(text, 200);
    }
}
