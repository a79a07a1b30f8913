package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.PhpJson.Style;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import java.util.Optional;
import java.util.OptionalLong;

/** A job's record. Its texts keep their stored JSON, so that moving a job changes none of their bytes. */
record StwRecord(
        Text id,
        Text type,
        Text data,
        long createdAt,
        long processAt,
        long attempts,
        long maxAttempts,
        String status,
        Text error,
        long updatedAt) {
    static final int USUAL_ATTEMPTS = 3;

    record Text(String value, String json) {
        static final Text NULL = new Text("", "null");

        static Text of(String value) {
            return new Text(value, PhpJson.quote(value, Style.ESCAPED));
        }

        static Text of(JsonFields fields, String name, String absent) {
            return new Text(fields.text(name), fields.raw(name, absent));
        }

        /** A payload as a JSON array or object, for the first releases, or else as text. */
        static Text data(String payload, boolean array) {
            return array ? new Text(payload, PhpJson.container(payload, Style.ESCAPED)) : of(payload);
        }

        boolean isContainer() {
            return json.startsWith("{") || json.startsWith("[");
        }
    }

    static Optional<StwRecord> parse(Bytes stored) {
        return of(JsonFields.of(stored));
    }

    /** Empty if a worker would throw on it. */
    static Optional<StwRecord> of(JsonFields fields) {
        OptionalLong created = fields.number("created_at");
        OptionalLong process = fields.number("process_at");
        if (!fields.has("id") || !fields.has("type") || created.isEmpty() || process.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new StwRecord(
                Text.of(fields, "id", ""),
                Text.of(fields, "type", ""),
                Text.of(fields, "data", "\"\""),
                created.getAsLong(),
                process.getAsLong(),
                fields.number("attempts").orElse(0),
                fields.number("max_attempts").orElse(USUAL_ATTEMPTS),
                fields.has("status") ? fields.text("status") : "pending",
                Text.of(fields, "error", "null"),
                fields.number("updated_at").orElse(created.getAsLong())));
    }

    StwRecord rewritten(String newStatus, long due, long newAttempts, long now) {
        return new StwRecord(id, type, data, createdAt, due, newAttempts, maxAttempts, newStatus, error, now);
    }

    StwRecord with(Text newData, long newCreatedAt, Text newError) {
        return new StwRecord(
                id, type, newData, newCreatedAt, processAt, attempts, maxAttempts, status, newError, updatedAt);
    }

    Bytes encode() {
        return Bytes.of("{\"id\":" + id.json() + ",\"type\":" + type.json() + ",\"data\":" + data.json()
                + ",\"created_at\":" + createdAt
                + ",\"process_at\":" + processAt + ",\"attempts\":" + attempts + ",\"max_attempts\":" + maxAttempts
                + ",\"status\":" + PhpJson.quote(status, Style.ESCAPED) + ",\"error\":" + error.json()
                + ",\"updated_at\":" + updatedAt + "}");
    }

    QueuedJob toJob(String queue, JobState state, long time, Stored stored) {
        return new QueuedJob(
                queue,
                id.value(),
                state,
                type.value(),
                data.value(),
                "",
                attempts,
                maxAttempts,
                createdAt,
                time,
                error.value(),
                true,
                stored);
    }
}
