package dev.stoker.ui.queues.change;

import atlantafx.base.theme.Styles;
import dev.stoker.core.Progress;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.file.JobExport;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Outcome;
import dev.stoker.queues.plan.Plan;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.FileExport;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.queues.model.QueuesModel;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import org.kordamp.ikonli.feather.Feather;

/** The changes to stored jobs: each is planned, shown with its count where that matters, and then applied. */
public final class Changes {
    private final Workspace workspace;
    private final ActiveEnvironment active;
    private final QueuesModel model;

    public Changes(Workspace workspace, ActiveEnvironment active, QueuesModel model) {
        this.workspace = workspace;
        this.active = active;
        this.model = model;
    }

    public void chosen(QueueStatus status, Action action, List<QueuedJob> jobs) {
        List<QueuedJob> copy = List.copyOf(jobs);
        plan(status, true, progress -> status.queue().plan(action, copy));
    }

    public void all(QueueStatus status, Action action, JobFilter filter) {
        plan(status, false, progress -> status.queue().plan(action, filter, progress));
    }

    public void editAndRetry(QueueStatus status, QueuedJob job) {
        find(progress -> status.queue().plan(Action.RETRY, List.of(job)), plan -> {
            String shown = PhpJson.readable(job.payload());
            TextArea payload = QueueForms.payload(shown);
            Form form = QueueForms.titled(workspace, "Edit and retry this " + job.type() + " job")
                    .field("Payload", payload);
            Supplier<RetryOptions> options = retryOptions(status, plan, form::add);
            String untouched = payload.getText();
            form.show(
                    "Retry",
                    Submission.inBackground(workspace.tasks(), "Retrying the job", () -> {
                        RetryOptions usual = options.get();
                        String typed = payload.getText();
                        return () -> plan.apply(
                                new RetryOptions(
                                        usual.resetAttempts(),
                                        usual.freshCreation(),
                                        typed.equals(untouched) ? null : PhpJson.edited(job.payload(), typed)),
                                Progress.NONE);
                    }),
                    outcome -> report(status, outcome));
        });
    }

    public void expire(QueueStatus status) {
        TextField age = Fields.text("older-than", "1d", "Such as 12h or 7d");
        CheckBox failures = new CheckBox("Also failures of that age");
        QueueForms.titled(workspace, "Expire old jobs in " + status.queue().name())
                .field("Older than", age)
                .add(failures)
                .hint("Jobs that are running or not due yet are spared. You see the count before anything is deleted.")
                .show(
                        "Find them",
                        Submission.of(() -> {
                            Set<JobState> states = EnumSet.copyOf(JobFilter.EXPIRING);
                            if (failures.isSelected()) {
                                states.addAll(List.of(JobState.FAILED, JobState.FAILED_STUB));
                            }
                            return JobFilter.of(states).olderThan(Times.parse(age.getText()));
                        }),
                        filter -> all(status, Action.DELETE, filter));
    }

    public void clear(QueueStatus status) {
        JobQueue queue = status.queue();
        find(queue::clearable, counts -> {
            long total = counts.values().stream().mapToLong(Long::longValue).sum();
            workspace
                    .dialogs()
                    .confirmDanger(
                            "Clear " + queue.name() + " of " + Counts.jobs(total) + "?",
                            "This deletes " + (total == 0 ? "" : Counts.byState(counts) + ", and ")
                                    + "any job that arrives until you answer."
                                    + (status.traits().clearKeepsFailures() ? " Failed jobs stay." : "")
                                    + " It cannot be undone.",
                            "Clear the queue",
                            () -> workspace
                                    .tasks()
                                    .doing("Clearing " + queue.name(), progress -> queue.clear())
                                    .onDone(done -> {
                                        model.changed(queue);
                                        workspace.dialogs().notice("Cleared " + queue.name() + ".");
                                    })
                                    .start());
        });
    }

    public void export(QueueStatus status, JobFilter filter) {
        new FileExport(workspace, workspace.tasks())
                .save(
                        "Export as JSON Lines (.jsonl) or CSV (.csv)",
                        status.queue().name().replaceAll("[^\\w-]", "-") + "-jobs.jsonl",
                        (file, progress) -> Counts.jobs(new JobExport(status.queue(), filter, progress).save(file)));
    }

    /** What was found is dropped if the user has meanwhile left the environment. */
    private <T> void find(Function<Progress, T> work, Consumer<T> found) {
        Object session = active.session().get();
        active.whenUnlocked(() -> workspace
                .tasks()
                .of("Finding the jobs", work)
                .cancellable()
                .onDone(result -> {
                    if (Objects.equals(session, active.session().get())) {
                        found.accept(result);
                    }
                })
                .start());
    }

    private void plan(QueueStatus status, boolean chosen, Function<Progress, Plan> planning) {
        find(planning, plan -> {
            boolean harmless = plan.action() == Action.RETRY || plan.action() == Action.RUN_NOW;
            if (plan.size() == 0) {
                workspace.dialogs().notice("There are no such jobs. Nothing was changed.");
            } else if (chosen && harmless && plan.size() == 1 && plan.expiring() == 0) {
                apply(status, plan, RetryOptions.AS_PHP);
            } else {
                ask(status, plan);
            }
        });
    }

    private void ask(QueueStatus status, Plan plan) {
        Sheet sheet = new Sheet(plan.title() + "?");
        plan.notes().forEach(sheet::text);
        Supplier<RetryOptions> options =
                plan.action() == Action.RETRY ? retryOptions(status, plan, sheet::content) : () -> RetryOptions.AS_PHP;
        String verb = plan.action().verb() + " " + Counts.jobs(plan.size());
        Runnable agreed = () -> apply(status, plan, options.get());
        sheet.cancelButton("Cancel");
        Button go = plan.destroys()
                ? Nodes.styled(sheet.emblem(Feather.ALERT_TRIANGLE, "danger").button(verb, agreed), Styles.DANGER)
                : sheet.mainButton(verb, agreed);
        go.setId("submit");
        workspace.dialogs().show(sheet);
    }

    private static Supplier<RetryOptions> retryOptions(QueueStatus status, Plan plan, Consumer<Node> add) {
        CheckBox reset = new CheckBox("Allow all attempts again, instead of one more");
        CheckBox fresh = new CheckBox("Give a fresh creation time");
        if (status.traits().retryTarget().isEmpty()) {
            add.accept(reset);
        }
        if (plan.expiring() > 0) {
            add.accept(Nodes.callout(plan.expiryWarning(), "warning"));
            add.accept(fresh);
        }
        return () -> new RetryOptions(reset.isSelected(), fresh.isSelected(), null);
    }

    private void apply(QueueStatus status, Plan plan, RetryOptions options) {
        workspace
                .tasks()
                .of(plan.title(), progress -> plan.apply(options, progress))
                .cancellable()
                .onDone(outcome -> report(status, outcome))
                .start();
    }

    private void report(QueueStatus status, Outcome outcome) {
        model.changed(status.queue());
        if (outcome.isComplete()) {
            workspace.dialogs().notice(outcome.summary());
        } else {
            workspace.dialogs().warning(outcome.summary());
        }
    }
}
