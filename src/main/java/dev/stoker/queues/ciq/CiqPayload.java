package dev.stoker.queues.ciq;

import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code payload} of a job: its type, its data and, from April 2025, metadata such as the rest of its chain. */
record CiqPayload(String json, JsonFields fields) {
    static CiqPayload of(String json) {
        return new CiqPayload(json, JsonFields.of(json));
    }

    static String encode(NewJob job, PhpJson.Style style, boolean metadata) {
        return "{\"job\":" + PhpJson.quote(job.type(), style) + ",\"data\":" + PhpJson.container(job.payload(), style)
                + (metadata ? ",\"metadata\":[]}" : "}");
    }

    boolean isReadable() {
        return fields.has("job") && fields.isContainer("data");
    }

    QueuedJob toJob(
            String queue,
            String id,
            JobState state,
            String priority,
            long attempts,
            long createdAt,
            long time,
            String error,
            Stored stored) {
        return new QueuedJob(
                queue,
                id,
                state,
                fields.text("job"),
                isReadable() ? fields.text("data") : json,
                priority,
                attempts,
                0,
                createdAt,
                time,
                error,
                isReadable(),
                stored);
    }

    List<String> chain() {
        return JsonFields.elements(JsonFields.of(fields.raw("metadata", "")).raw("chainedJobs", ""));
    }

    /** The job that follows this one's success. It carries the rest of the chain. */
    Optional<Push> next(String ownQueue, CiqSettings settings) {
        List<String> chain = chain();
        if (chain.isEmpty() || !of(chain.get(0)).isReadable()) {
            return Optional.empty();
        }
        JsonFields first = JsonFields.of(chain.get(0));
        JsonFields metadata = JsonFields.of(first.raw("metadata", ""));
        String payload = chain.get(0);
        if (chain.size() > 1) {
            String rest = "[" + String.join(",", chain.subList(1, chain.size())) + "]";
            payload = first.with(Map.of(
                    "metadata",
                    metadata.names().isEmpty()
                            ? "{\"chainedJobs\":" + rest + "}"
                            : metadata.with(Map.of("chainedJobs", rest))));
        }
        String queue = metadata.has("queue") ? metadata.text("queue") : ownQueue;
        return Optional.of(new Push(
                queue,
                settings.priority(queue, metadata.text("priority")),
                payload,
                metadata.number("delay").orElse(0)));
    }
}
