package dev.stoker.queues.plan;

import dev.stoker.queues.job.Counts;

/**
 * What became of a plan's jobs.
 *
 * @param gone taken or changed by someone else in the meantime
 * @param skipped failures whose job is already waiting or running again
 * @param left not reached because of a cancel
 */
public record Outcome(Action action, long done, long gone, long skipped, long left) {
    public boolean isComplete() {
        return gone + skipped + left == 0;
    }

    public String summary() {
        return action.past() + " " + Counts.jobs(done) + "."
                + (gone == 0 ? "" : " Already gone or changed: " + Counts.number(gone) + ".")
                + (skipped == 0
                        ? ""
                        : " Left alone because they are waiting or running: " + Counts.number(skipped) + ".")
                + (left == 0 ? "" : " Stopped before the other " + Counts.number(left) + ".");
    }
}
