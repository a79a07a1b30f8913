package dev.stoker.ui.campaigns.model;

import java.util.Optional;
import javafx.scene.Node;

/** One page of the tab. It lives until the user goes elsewhere. */
public interface Section {
    Node view();

    /** Called once when the page opens, and whenever the catalog has been read again. */
    void refresh();

    /** What leaving would lose, as a sentence. */
    default Optional<String> unsavedWork() {
        return Optional.empty();
    }

    default void close() {}
}
