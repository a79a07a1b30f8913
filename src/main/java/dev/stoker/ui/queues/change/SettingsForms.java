package dev.stoker.ui.queues.change;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.connect.redis.RedisAddress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.source.QueueSettings.Layout;
import dev.stoker.queues.source.Thresholds;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.ComboBox;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The forms that change Stoker's own settings, and nothing in the queues. */
public final class SettingsForms {
    private final Workspace workspace;
    private final QueuesModel model;

    public SettingsForms(Workspace workspace, QueuesModel model) {
        this.workspace = workspace;
        this.model = model;
    }

    /** For the selected queue, or for every queue that has none of its own. */
    public void alerts() {
        Queues queues = requireNonNull(model.queues());
        String name = Optional.ofNullable(model.place().get().queue())
                .map(QueueRef::name)
                .orElse("");
        Thresholds saved = queues.settings().thresholds(name);
        TextField depth = Fields.text("ready-jobs", Objects.toString(saved.depth(), ""), "Off");
        TextField wait =
                Fields.text("longest-wait", saved.waitSeconds() == null ? "" : Times.exact(saved.waitSeconds()), "Off");
        TextField failed = Fields.text("failed-jobs", Objects.toString(saved.failed(), ""), "Off");
        TextField stuck =
                Fields.text("stuck-after", Times.exact(queues.settings().stuckAfterSeconds()), "Such as 10m");
        Form form = QueueForms.titled(workspace, name.isEmpty() ? "Alerts for all queues" : "Alerts for " + name)
                .add(
                        Nodes.paragraph(
                                "Past one of these limits, this window tells you, and “stoker queues check” exits with 1. Leave a field empty for no limit."))
                .row(
                        Fields.labelled("Ready jobs", depth),
                        Fields.labelled("Longest wait", wait),
                        Fields.labelled("Failed jobs", failed));
        if (model.live().stream().anyMatch(status -> status.traits().states().contains(JobState.STUCK))) {
            form.field("Stuck after", stuck)
                    .hint("In every queue, a job that is in processing for longer counts as stuck.");
        }
        if (!name.isEmpty() && saved.queue().equals(name)) {
            form.button(
                    "As for all queues", () -> save(() -> queues.change(settings -> settings.withoutThresholds(name))));
        }
        form.show(
                "Save",
                Submission.inBackground(workspace.tasks(), "Saving the alerts", () -> {
                    Thresholds limits = new Thresholds(
                            name,
                            Thresholds.count(depth.getText()),
                            Thresholds.seconds(wait.getText()),
                            Thresholds.count(failed.getText()));
                    long stuckAfter = Times.parse(stuck.getText());
                    return () -> queues.change(settings -> settings.with(limits).withStuckAfter(stuckAfter));
                }),
                changed -> model.reload());
    }

    public void addRedis() {
        Queues queues = requireNonNull(model.queues());
        TextField name = Fields.text("name", "", "Such as billing");
        TextField address = Fields.text("address", "", "redis://127.0.0.1:6379/0");
        PasswordField password = new PasswordField();
        password.setId("password");
        password.setPromptText("If it has one");
        ComboBox<Layout> layout = Choices.fill(
                new ComboBox<>(),
                List.of(Layout.values()),
                each -> each == Layout.STW ? "stw-sdk-php-redis-queue" : ProjectRedis.CIQ_PACKAGE);
        layout.setId("package");
        layout.setValue(Layout.STW);
        TextField prefix = Fields.text("key-prefix", "", "None");
        VBox prefixField = Fields.labelled("Key prefix", prefix);
        prefixField.visibleProperty().bind(layout.valueProperty().isEqualTo(Layout.CODEIGNITER));
        QueueForms.titled(workspace, "Add a Redis")
                .field("Address", address)
                .hint(
                        "With TLS and a user: rediss://user@host:6379/2\nThrough sentinels: redis+sentinel://a:26379,b:26379/master\nFor a cluster, give any of its nodes.")
                .row(Fields.labelled("Name", name), Fields.labelled("Password", password))
                .row(Fields.labelled("Package", layout), prefixField)
                .show(
                        "Connect and add",
                        Submission.inBackground(workspace.tasks(), "Connecting to Redis", () -> {
                            RedisAddress typed =
                                    RedisAddress.parse(address.getText().strip());
                            RedisAddress server = password.getText().isEmpty()
                                    ? typed
                                    : typed.signedIn(typed.user(), password.getText());
                            String id = name.getText().isBlank()
                                    ? "redis"
                                    : name.getText().strip();
                            Layout keys = layout.getValue();
                            String start = keys == Layout.STW ? "" : prefix.getText();
                            return () -> queues.addRedis(id, server, keys, start);
                        }),
                        changed -> model.reload());
    }

    public void removeRedis(String name) {
        Queues queues = requireNonNull(model.queues());
        workspace
                .dialogs()
                .confirm(
                        "Remove " + name + " from the list?",
                        "Stoker forgets its address and password. Nothing in that Redis is changed.",
                        "Remove",
                        () -> {
                            model.place().set(QueuesModel.Place.ALL);
                            save(() -> queues.removeRedis(name));
                        });
    }

    public void addQueue() {
        Queues queues = requireNonNull(model.queues());
        if (queues.sources().isEmpty()) {
            addRedis();
            return;
        }
        TextField name = Fields.text("name", "", "As the application spells it");
        ComboBox<QueueSource> source = Choices.fill(new ComboBox<>(), queues.sources(), QueueSource::title);
        source.setId("back-end");
        source.setValue(model.selected()
                .map(status -> status.queue().source())
                .orElse(queues.sources().get(0)));
        QueueForms.titled(workspace, "Add a queue")
                .row(Fields.labelled("Name", name), Fields.labelled("Back end", source))
                .hint(
                        "Stoker finds every queue that holds a job. One that you add stays in the list while it is empty.")
                .show(
                        "Add",
                        Submission.inBackground(workspace.tasks(), "Adding the queue", () -> {
                            JobQueue queue =
                                    source.getValue().queue(name.getText().strip());
                            return () -> {
                                queue.store().checkQueue(queue.name());
                                queues.change(settings -> settings.with(new QueueSettings.AddedQueue(
                                        queue.source().id(), queue.name())));
                                return QueueRef.of(queue);
                            };
                        }),
                        added -> model.reload(() -> model.place().set(QueuesModel.Place.jobs(added, null))));
    }

    public void forgetQueue(QueueRef queue) {
        Queues queues = requireNonNull(model.queues());
        model.place().set(QueuesModel.Place.ALL);
        save(() -> queues.change(
                settings -> settings.without(new QueueSettings.AddedQueue(queue.source(), queue.name()))));
    }

    private void save(Supplier<Queues> change) {
        workspace
                .tasks()
                .of("Saving the queues' settings", progress -> change.get())
                .onDone(changed -> model.reload())
                .start();
    }
}
