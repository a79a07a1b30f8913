package dev.stoker.ui.queues.change;

import dev.stoker.queues.JobQueue;
import dev.stoker.queues.file.JobLines;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.queues.model.QueuesModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Publishes one job from a form, or many from a file. */
public final class Publishing {
    private final Workspace workspace;
    private final ActiveEnvironment active;
    private final QueuesModel model;

    public Publishing(Workspace workspace, ActiveEnvironment active, QueuesModel model) {
        this.workspace = workspace;
        this.active = active;
        this.model = model;
    }

    public void one() {
        List<QueueStatus> queues = model.live();
        if (queues.isEmpty()) {
            workspace.dialogs().warning("There is no queue to publish to. Add one first.");
        } else {
            active.whenUnlocked(() -> form(queues, model.selected().orElse(queues.get(0)), null));
        }
    }

    /** Starts from a stored job. */
    public void copy(QueueStatus status, QueuedJob job) {
        active.whenUnlocked(() -> form(List.of(status), status, job));
    }

    public void file(QueueStatus status) {
        JobQueue queue = status.queue();
        active.whenUnlocked(() -> workspace
                .host()
                .chooseFile("Choose a JSON Lines file of jobs")
                .ifPresent(file -> workspace
                        .tasks()
                        .of("Checking " + file.getFileName(), progress -> JobLines.read(file, queue.validator()))
                        .onDone(jobs -> workspace
                                .dialogs()
                                .confirm(
                                        "Publish " + Counts.jobs(jobs.size()) + " to " + queue.name() + "?",
                                        "Every job in " + file.getFileName()
                                                + " is valid. Workers take them as soon as they are due.",
                                        "Publish " + Counts.jobs(jobs.size()),
                                        () -> workspace
                                                .tasks()
                                                .of("Publishing", progress -> queue.publish(jobs, progress))
                                                .cancellable()
                                                .onDone(count -> published(
                                                        queue,
                                                        Counts.jobs(count)
                                                                + (count < jobs.size()
                                                                        ? " of " + Counts.number(jobs.size())
                                                                        : "")))
                                                .start()))
                        .start()));
    }

    private void form(List<QueueStatus> queues, QueueStatus first, @Nullable QueuedJob model) {
        boolean severalSources = queues.stream()
                        .map(status -> status.queue().source())
                        .distinct()
                        .count()
                > 1;
        ComboBox<QueueStatus> queue = Choices.fill(
                new ComboBox<>(),
                queues,
                status -> status.queue().name()
                        + (severalSources ? " (" + status.queue().source().title() + ")" : ""));
        queue.setId("queue");
        ComboBox<String> type = new ComboBox<>();
        type.setId("type");
        ComboBox<String> priority = new ComboBox<>();
        priority.setId("priority");
        VBox priorityField = Fields.labelled("Priority", priority);
        TextField delay = Fields.text("delay", "", "None, or such as 90s or 2h");
        TextArea payload = QueueForms.payload(model == null ? "{}" : PhpJson.readable(model.payload()));
        queue.valueProperty().addListener((property, before, now) -> {
            type.setEditable(now.traits().types().isEmpty());
            type.getItems().setAll(now.traits().types());
            type.getSelectionModel().selectFirst();
            priority.getItems().setAll(now.priorities());
            priority.setValue(null);
            priority.setPromptText("The queue's default");
            Nodes.show(priorityField, now.priorities().size() > 1);
        });
        queue.setValue(first);
        if (model != null) {
            type.setValue(model.type());
            priority.setValue(first.priorities().contains(model.priority()) ? model.priority() : null);
        }
        Form form = QueueForms.titled(workspace, "Publish a job")
                .row(Fields.labelled("Queue", queue), Fields.labelled("Type", type))
                .field("Payload", payload)
                .row(Fields.labelled("Delay", delay), priorityField);
        form.button("From a file…", () -> file(queue.getValue()));
        form.show(
                "Publish",
                Submission.inBackground(workspace.tasks(), "Publishing", () -> {
                    JobQueue target = queue.getValue().queue();
                    String typed = payload.getText();
                    NewJob job = new NewJob(
                            Objects.requireNonNullElse(
                                            type.isEditable() ? type.getEditor().getText() : type.getValue(), "")
                                    .strip(),
                            // Text that only looks like JSON is far more often a slip than meant.
                            typed.stripLeading().matches("(?s)[\\[{].*")
                                    ? PhpJson.container(typed, PhpJson.Style.ESCAPED)
                                    : typed,
                            delay.getText().isBlank() ? 0 : Times.parse(delay.getText()),
                            Objects.requireNonNullElse(priority.getValue(), ""));
                    return () -> Map.entry(target, target.publish(job));
                }),
                result -> published(result.getKey(), "job " + result.getValue()));
    }

    private void published(JobQueue queue, String what) {
        model.changed(queue);
        workspace.dialogs().notice("Published " + what + " to " + queue.name() + ".");
    }
}
