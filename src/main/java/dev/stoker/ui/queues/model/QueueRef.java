package dev.stoker.ui.queues.model;

import dev.stoker.queues.JobQueue;

/** Names a queue across changes of the settings, which make new objects for it. */
public record QueueRef(String source, String name) {
    public static QueueRef of(JobQueue queue) {
        return new QueueRef(queue.source().id(), queue.name());
    }
}
