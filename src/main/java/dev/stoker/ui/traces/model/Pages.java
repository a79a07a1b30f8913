package dev.stoker.ui.traces.model;

import dev.stoker.core.Progress;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The tab's pages, of which the one that was opened last is shown. */
public final class Pages {
    private final Tasks tasks;
    private final StackPane view = new StackPane();
    private final Deque<Opened> open = new ArrayDeque<>();

    /** A page that opens over the lists. */
    public interface Page {
        Node view();

        /** Gives the keyboard to the page's main control. */
        void focus();
    }

    private record Opened(
            Tasks tasks, List<Node> beneath, @Nullable Node focused) {}

    public Pages(Tasks tasks) {
        this.tasks = tasks;
        view.setMinSize(0, 0);
    }

    public StackPane view() {
        return view;
    }

    /** Shows the work's progress, and then its page. The page's own tasks are abandoned when it is left. */
    public <T> void open(String title, Function<Progress, T> work, BiFunction<T, Tasks, Page> build) {
        Tasks own = tasks.scope();
        Node focused = view.getScene() == null ? null : view.getScene().getFocusOwner();
        open.push(new Opened(own, List.copyOf(view.getChildren()), focused));
        own.of(title, work)
                .cancellable()
                .onDone(result -> {
                    Page page = build.apply(result, own);
                    view.getChildren().setAll(page.view());
                    page.focus();
                })
                .onFailure(failure ->
                        show(StateView.failed("This cannot be shown", failure).with(Nodes.button("Back", this::back))))
                .onCancel(this::back)
                .start(job -> show(StateView.busy(job)));
    }

    private void show(StateView state) {
        view.getChildren().setAll(state);
        state.requestFocus();
    }

    public void back() {
        Opened left = open.poll();
        if (left != null) {
            left.tasks().close();
            view.getChildren().setAll(left.beneath());
            Objects.requireNonNullElse(left.focused(), view).requestFocus();
        }
    }

    /** Back to the lists. */
    public void closeAll() {
        while (!open.isEmpty()) {
            back();
        }
    }

    public Button backButton() {
        return Nodes.styled(Nodes.iconButton(Feather.ARROW_LEFT, "Back (Alt+Left)", this::back), "back");
    }
}
