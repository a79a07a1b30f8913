package dev.stoker.ui.common;

import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;

/** What the window lends to the tabs of one open project. Its tasks are abandoned when the project closes. */
public record Workspace(StokerHome home, Project project, Tasks tasks, Dialogs dialogs, Host host, Slots slots) {

    /**
     * Places in the window's frame, shown whichever tab is selected.
     *
     * @param header beside the project's name
     * @param banners full width, below the tab bar
     * @param actions added to the Project menu
     * @param select brings a tab to the front
     * @param onClose run after the tabs have closed, to release what they shared
     */
    public record Slots(
            ObservableList<Node> header,
            ObservableList<Node> banners,
            ObservableList<Node> statusLeft,
            ObservableList<Node> statusRight,
            List<Action> actions,
            Consumer<ProjectTab> select,
            List<Runnable> onClose) {

        /** For a tab that is shown on its own. */
        public static Slots empty() {
            return of(tab -> {});
        }

        public static Slots of(Consumer<ProjectTab> select) {
            return new Slots(
                    FXCollections.observableArrayList(),
                    FXCollections.observableArrayList(),
                    FXCollections.observableArrayList(),
                    FXCollections.observableArrayList(),
                    new ArrayList<>(),
                    select,
                    new ArrayList<>());
        }
    }
}
