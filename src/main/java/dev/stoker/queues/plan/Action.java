package dev.stoker.queues.plan;

import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.FAILED;
import static dev.stoker.queues.job.JobState.ORPHAN;
import static dev.stoker.queues.job.JobState.RESERVED;
import static dev.stoker.queues.job.JobState.RETRYING;
import static dev.stoker.queues.job.JobState.STUCK;

import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;

/** What can be done to stored jobs. */
public enum Action {
    RETRY("Retry", "Retried"),
    RUN_NOW("Run", "Brought forward"),
    /** Queues stuck, reserved and orphaned jobs again, and deletes entries that no worker could run. */
    REPAIR("Repair", "Repaired"),
    DELETE("Delete", "Deleted");

    private final String verb;
    private final String past;

    Action(String verb, String past) {
        this.verb = verb;
        this.past = past;
    }

    public String verb() {
        return verb;
    }

    public String past() {
        return past;
    }

    public boolean appliesTo(JobState state) {
        return switch (this) {
            case RETRY -> state == FAILED;
            case RUN_NOW -> state == DELAYED || state == RETRYING;
            case REPAIR -> state == RESERVED || JobState.BROKEN.contains(state);
            case DELETE -> true;
        };
    }

    public boolean appliesTo(QueuedJob job) {
        return appliesTo(job.state()) && (job.readable() || this != RETRY);
    }

    boolean deletes(QueuedJob job) {
        boolean rescued =
                job.state() == RESERVED || (job.readable() && (job.state() == STUCK || job.state() == ORPHAN));
        return this == DELETE || (this == REPAIR && !rescued);
    }
}
