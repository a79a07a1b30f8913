package dev.stoker.ui.common;

import dev.stoker.core.Finding;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import org.kordamp.ikonli.Ikon;

/** One tab of an open project. Its constructor does no I/O: it loads what it shows in {@link #refresh()}. */
public interface ProjectTab extends AutoCloseable {

    String title();

    Ikon icon();

    /** Asked for once, when the tab is first selected. */
    Node view();

    /** The tab was selected, the window regained the focus, or F5 was pressed: things may have changed outside. */
    void refresh();

    /** Another tab was selected: the moment to stop polling. */
    default void hidden() {}

    /** What closing the project would lose, as a sentence. The user is asked first if there is any. */
    default Optional<String> unsavedWork() {
        return Optional.empty();
    }

    /** The tab's own shortcuts, for the list that F1 shows. */
    default List<Key> keys() {
        return List.of();
    }

    /**
     * The tab's main actions, for its menu and for the command palette of any tab. One is run just after the tab was
     * selected, perhaps for the first time: it must wait for what the tab is still loading.
     */
    default List<Action> actions() {
        return List.of();
    }

    /** What the Overview says about this tab, whose view may not have been built. */
    default Optional<Glance.Source> glance() {
        return Optional.empty();
    }

    /** Goes to the place that mends one of this tab's findings. Called like an {@linkplain #actions() action}. */
    default void reveal(Finding finding) {}

    /** Releases listeners, threads and connections. Called even if the tab was never shown. */
    @Override
    void close();
}
