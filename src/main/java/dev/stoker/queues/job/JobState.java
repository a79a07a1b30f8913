package dev.stoker.queues.job;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Where a job stands. Scripts know a state by its name in lower case. */
public enum JobState {
    READY("Ready", "It is due, and waits for a worker."),
    DELAYED("Delayed", "It will not run before its time."),
    RETRYING("Retrying", "It failed, and waits for its next attempt."),
    PROCESSING("Processing", "A worker has taken it."),
    RESERVED("Reserved", "A worker has taken it. The package does not store when."),
    DONE("Done", "It was completed, and kept because of keepDoneJobs."),
    FAILED("Failed", "It has used up its attempts."),
    STUCK("Stuck", "A worker took it long ago, and may have died."),
    ORPHAN("Orphaned", "Its record is stored, but it is in no queue."),
    MISSING_DATA("Missing data", "Its id is queued, but its record is absent or unreadable."),
    FAILED_STUB(
            "Failed stub",
            "A worker found no readable record. It cannot be retried, it breaks PHP's own retry, and it does not prove that the job never ran."),
    DAMAGED("Damaged", "This entry is not a job that a worker could read.");

    /** What only a crash or a defect leaves behind. */
    public static final Set<JobState> BROKEN = Collections.unmodifiableSet(EnumSet.range(STUCK, DAMAGED));

    private final String label;
    private final String meaning;

    JobState(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isFailure() {
        return this == FAILED || this == FAILED_STUB;
    }
}
