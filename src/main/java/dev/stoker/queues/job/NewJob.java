package dev.stoker.queues.job;

/**
 * A job to publish.
 *
 * @param payload JSON, or any text where the package allows it
 * @param priority empty for the queue's default
 */
public record NewJob(String type, String payload, long delaySeconds, String priority) {
    public NewJob(String type, String payload) {
        this(type, payload, 0, "");
    }
}
