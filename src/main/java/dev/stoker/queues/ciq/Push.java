package dev.stoker.queues.ciq;

/** A job on its way into a queue. The payload is the JSON with {@code job} and {@code data}. */
record Push(String queue, String priority, String payload, long delay) {}
