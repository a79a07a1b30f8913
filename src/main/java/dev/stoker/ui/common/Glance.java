package dev.stoker.ui.common;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import java.util.List;

/**
 * A tab's card on the Overview.
 *
 * @param headline the state in a few words, such as "3 failed jobs" or "No queue package"
 * @param tone as for {@link Nodes#badge}
 * @param remark one short sentence below the headline; may be empty
 * @param lines the first four are shown
 */
public record Glance(String headline, String tone, String remark, List<Line> lines) {

    /**
     * One thing on the card, as a link.
     *
     * @param figure shown at the right, such as "12 waiting"
     * @param open shows that thing in the tab, which has been selected by then
     */
    public record Line(String name, String figure, String tone, Runnable open) {}

    /** Called off the JavaFX thread. Only reads, and quickly. */
    public interface Source {
        Glance read(Session session, Progress progress);
    }
}
