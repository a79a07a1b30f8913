package dev.stoker.ui.queues.page;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The pane beside the jobs: what is selected, and what can be done to it. A job stays readable after it has left the list. */
final class ChosenJobs {
    private final QueuesContext context;
    private final PagedTable<QueuedJob> table;
    private final JobDetail detail;
    private final Label title = Nodes.label("", "heading");
    private final StackPane state = new StackPane();
    private final Label remark = Nodes.paragraph("", "hint");
    private final Map<Action, Button> buttons = new EnumMap<>(Action.class);
    private final Button edit = Nodes.button("Edit and retry…", this::edit, Styles.SMALL);
    private final Button copy = Nodes.button("Publish a copy…", this::copy, Styles.SMALL);
    private @Nullable QueueStatus status;
    private @Nullable QueuedJob last;

    ChosenJobs(QueuesContext context, PagedTable<QueuedJob> table) {
        this.context = context;
        this.table = table;
        FlowPane row = new FlowPane(6, 6);
        for (Action action : Action.values()) {
            Button button = Nodes.button("", () -> apply(action), Styles.SMALL);
            button.setId(action.name().toLowerCase(Locale.ROOT));
            buttons.put(action, button);
            row.getChildren().add(button);
        }
        row.getChildren().addAll(Action.values().length - 1, List.of(edit, copy));
        detail = new JobDetail(context, Nodes.line(title, Nodes.spacer(), state), remark, row);
        table.selection().addListener((ListChangeListener<QueuedJob>) change -> render());
        table.onOpen(job -> detail.openSource());
        new Shortcuts()
                .on("Delete", () -> apply(Action.DELETE))
                .on("Shortcut+R", this::runAgain)
                .on("Shortcut+E", () -> {
                    if (edit.isVisible()) {
                        edit();
                    }
                })
                .after(table.control());
    }

    private void runAgain() {
        Stream.of(Action.RETRY, Action.RUN_NOW, Action.REPAIR)
                .filter(action -> !fitting(action).isEmpty())
                .findFirst()
                .ifPresent(this::apply);
    }

    Node view() {
        return detail;
    }

    void update(QueueStatus next, boolean otherList) {
        status = next;
        if (otherList) {
            last = null;
        }
        render();
    }

    private void render() {
        List<QueuedJob> selection = table.selection();
        last = selection.isEmpty() ? last : selection.get(0);
        QueuedJob job = last;
        QueueStatus queue = status;
        buttons.forEach((action, button) -> {
            int count = fitting(action).size();
            String verb = action == Action.RUN_NOW ? "Run now" : action.verb();
            button.setText(verb + (selection.size() > 1 ? " (" + count + ")" : ""));
            Nodes.show(button, count > 0);
        });
        Nodes.show(edit, selection.size() == 1 && !fitting(Action.RETRY).isEmpty());
        if (job == null || queue == null) {
            detail.showNothing("No job chosen", "Choose one to see its payload, attempts and error.");
            return;
        }
        Nodes.show(copy, selection.size() <= 1 && job.readable() && !edit.isVisible());
        title.setText(
                selection.size() > 1
                        ? Counts.jobs(selection.size())
                        : job.type().isEmpty() ? "Unreadable job" : JobLabels.oneLine(job.type()));
        state.getChildren().setAll(selection.size() == 1 ? List.of(JobLabels.badge(job.state())) : List.of());
        Long reserved = job.state() == JobState.RESERVED ? queue.reservedSince().get(job.id()) : null;
        remark.setText(
                selection.isEmpty()
                        ? "It is no longer selected in this list. This is how it was last seen."
                        : selection.size() > 1
                                ? "The first of them is shown."
                                : reserved == null
                                        ? ""
                                        : "Stoker has seen it reserved for "
                                                + Times.rough(queue.totals().now() - reserved)
                                                + ". Repair releases it.");
        Nodes.show(remark, !remark.getText().isEmpty());
        detail.show(queue, job);
    }

    private List<QueuedJob> fitting(Action action) {
        return table.selection().stream().filter(action::appliesTo).toList();
    }

    private void apply(Action action) {
        if (!fitting(action).isEmpty()) {
            context.changes().chosen(requireNonNull(status), action, fitting(action));
        }
    }

    private void edit() {
        context.changes().editAndRetry(requireNonNull(status), requireNonNull(last));
    }

    private void copy() {
        context.publishing().copy(requireNonNull(status), requireNonNull(last));
    }
}
