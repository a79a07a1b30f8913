package dev.stoker.campaigns.schedule;

/** Where a campaign stands, which takes more than Courier's status to say. */
public enum Phase {
    DRAFT("Draft"),
    /** A draft that Stoker sends at its time. */
    TIMED("Scheduled"),
    FOR_CRON("With the cron"),
    SENDING("Sending"),
    /** Stoker's, part sent, and no sender is at work. */
    INTERRUPTED("Interrupted"),
    PAUSED("Paused"),
    /** Begun by someone other than Stoker, who may still be sending. */
    ELSEWHERE("Begun by Courier"),
    SENT("Sent"),
    CANCELLED("Cancelled"),
    /** A drip sequence that is not paused. */
    RUNNING("Active");

    private final String title;

    Phase(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
