package dev.stoker.cli.queues;

import dev.stoker.cli.ExitStatus;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Outcome;
import dev.stoker.queues.plan.Plan;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that plan a change to stored jobs, show it, and apply it. */
abstract class Changing extends Verb {
    @Mixin
    Choice choice = new Choice();

    @Option(names = "--dry-run", description = "Say what would be done.")
    private boolean dryRun;

    record Result(long done, long gone, long skipped) {}

    Plan plan(Queues queues, Action action, JobFilter filter) {
        Plan plan = existing(queues, choice.queue).plan(action, filter, Progress.NONE);
        if (plan.size() < filter.ids().size()) {
            throw new StokerException(
                    "Only " + plan.size() + " of the " + filter.ids().size()
                            + " named jobs can be found in a state that allows this.",
                    "Nothing was changed. Look at them with: stoker queues show " + choice.queue + " ID");
        }
        return plan;
    }

    int apply(Plan plan, RetryOptions options) {
        String description = plan.size() == 0
                ? "There are no such jobs."
                : Stream.concat(Stream.of(plan.title() + "."), plan.notes().stream())
                        .collect(Collectors.joining(" "));
        if (dryRun || plan.size() == 0) {
            return print(dryRun ? Map.of("planned", plan.size()) : new Result(0, 0, 0), description);
        }
        if (plan.action() == Action.DELETE || plan.action() == Action.REPAIR) {
            confirm(description + " Go ahead?");
        } else {
            plan.notes().forEach(terminal().err()::println);
        }
        Outcome outcome = plan.apply(options, terminal().progress());
        print(new Result(outcome.done(), outcome.gone(), outcome.skipped()), outcome.summary());
        return outcome.isComplete() ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
    }

    @Command(name = "retry", description = "Put failed jobs back into their queue.")
    static final class Retry extends Changing {
        @Option(names = "--all", description = "Every job that has failed so far.")
        private boolean all;

        @Option(names = "--reset-attempts", description = "Give them all their attempts again, instead of one more.")
        private boolean reset;

        @Option(names = "--fresh", description = "Give them a new creation time, so that expiry spares them.")
        private boolean fresh;

        @Option(names = "--payload", paramLabel = "JSON", description = "Replace the payload of the one job.")
        private @Nullable String payload;

        @Override
        int run(Queues queues) {
            choice.requireChosen(all);
            Plan plan = plan(queues, Action.RETRY, choice.filter(List.of(JobState.FAILED)));
            if (payload != null && plan.size() != 1) {
                throw new StokerException(
                        "--payload is for one job, and " + plan.size() + " were chosen.", "Name its id.");
            }
            if (plan.expiring() > 0 && !fresh) {
                terminal().err().println(plan.expiryWarning() + " --fresh gives a new creation time.");
            }
            return apply(plan, new RetryOptions(reset, fresh, payload));
        }
    }

    @Command(name = "run-now", description = "Make delayed and retrying jobs due.")
    static final class RunNow extends Changing {
        @Option(names = "--all", description = "Every one of them.")
        private boolean all;

        @Override
        int run(Queues queues) {
            choice.requireChosen(all);
            return apply(
                    plan(queues, Action.RUN_NOW, choice.filter(List.of(JobState.DELAYED, JobState.RETRYING))),
                    RetryOptions.AS_PHP);
        }
    }

    @Command(
            name = "repair",
            description =
                    "Queue stuck and orphaned jobs again, and delete unreadable ones. Reserved jobs are released only by id or --state.")
    static final class Repair extends Changing {
        @Override
        int run(Queues queues) {
            List<JobState> states = Stream.of(JobState.values())
                    .filter(state ->
                            choice.ids.isEmpty() ? JobState.BROKEN.contains(state) : Action.REPAIR.appliesTo(state))
                    .toList();
            return apply(plan(queues, Action.REPAIR, choice.filter(states)), RetryOptions.AS_PHP);
        }
    }

    @Command(name = "delete", description = "Delete jobs. Without ids or --state, failed ones.")
    static final class Delete extends Changing {
        @Option(names = "--all", description = "Every job in those states.")
        private boolean all;

        @Override
        int run(Queues queues) {
            choice.requireChosen(all);
            Plan plan = plan(
                    queues,
                    Action.DELETE,
                    choice.filter(choice.ids.isEmpty() ? List.of(JobState.FAILED) : List.of(JobState.values())));
            // Failed rows are numbered apart from the others.
            if (!choice.ids.isEmpty()
                    && choice.states.isEmpty()
                    && plan.size() > choice.ids.size()
                    && plan.counts().size() > 1) {
                throw new StokerException(
                        "An id belongs to more than one job: " + Counts.byState(plan.counts()) + ".", "Add --state.");
            }
            return apply(plan, RetryOptions.AS_PHP);
        }
    }

    @Command(
            name = "expire",
            description = "Delete old jobs, sparing those not due yet. With --state failed, old failures.")
    static final class Expire extends Changing {
        @Option(names = "--older-than", paramLabel = "TIME", description = "Default: 1d.")
        private String age = "1d";

        @Override
        int run(Queues queues) {
            return apply(
                    plan(
                            queues,
                            Action.DELETE,
                            choice.filter(JobFilter.EXPIRING).olderThan(Times.parse(age))),
                    RetryOptions.AS_PHP);
        }
    }

    @Command(name = "clear", description = "Empty a queue at once, as the package's own clear does.")
    static final class Clear extends Verb {
        @Parameters(paramLabel = "QUEUE")
        private String name = "";

        @Override
        int run(Queues queues) {
            JobQueue queue = existing(queues, name);
            Map<JobState, Long> counts = queue.clearable(Progress.NONE);
            long total = counts.values().stream().mapToLong(Long::longValue).sum();
            confirm("Clear " + name + " of " + Counts.jobs(total)
                    + (total == 0 ? "" : " (" + Counts.byState(counts) + ")")
                    + ", and of any that arrive until you answer?");
            queue.clear();
            return print(Map.of("cleared", total), "Cleared " + name + " of " + Counts.jobs(total) + ".");
        }
    }
}
