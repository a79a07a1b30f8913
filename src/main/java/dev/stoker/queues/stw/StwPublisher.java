package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.Reply;
import dev.stoker.core.StokerException;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.store.Scripts;
import dev.stoker.queues.stw.StwRecord.Text;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Makes new records, with their data in the form that the queue's workers accept. */
final class StwPublisher {
    private static final String PUBLISH = Scripts.load(StwPublisher.class, "keys.lua", "publish.lua");

    private final Redis redis;
    private final StwVersion version;
    private final SecureRandom random = new SecureRandom();

    StwPublisher(Redis redis, StwVersion version) {
        this.redis = redis;
        this.version = version;
    }

    Consumer<NewJob> validator(String queue) {
        boolean arrays = takesArrays(queue);
        return job -> {
            if (!job.priority().isEmpty()) {
                throw new StokerException("This queue has no priorities.", "Leave the priority out.");
            }
            if (arrays) {
                Text.data(job.payload(), true);
            }
        };
    }

    List<String> publish(String queue, List<NewJob> batch, long now) {
        boolean arrays = takesArrays(queue);
        byte[] entropy = new byte[16 * batch.size()];
        random.nextBytes(entropy);
        ByteBuffer bits = ByteBuffer.wrap(entropy);
        List<String> ids = new ArrayList<>();
        List<Object> fields = new ArrayList<>();
        List<Long> times = new ArrayList<>();
        for (NewJob job : batch) {
            String id =
                    new UUID((bits.getLong() & ~0xf000L) | 0x4000L, (bits.getLong() >>> 2) | Long.MIN_VALUE).toString();
            long due = now + job.delaySeconds();
            ids.add(id);
            fields.add(id);
            fields.add(new StwRecord(
                            new Text(id, '"' + id + '"'),
                            Text.of(job.type()),
                            Text.data(job.payload(), arrays),
                            now,
                            due,
                            0,
                            StwRecord.USUAL_ATTEMPTS,
                            "pending",
                            Text.NULL,
                            now)
                    .encode());
            times.add(due);
        }
        redis.write(PUBLISH, StwKeys.of(queue).all(), List.of(fields, times));
        return ids;
    }

    /** Without a known release, the queue's own records tell. */
    private boolean takesArrays(String queue) {
        if (version.patch().isPresent()) {
            return !version.needsTextData();
        }
        List<Reply> page =
                redis.read("HSCAN", StwKeys.of(queue).jobs(), 0, "COUNT", 10).list();
        List<StwRecord> sample = page.stream()
                .flatMap(part -> part.values().stream())
                .flatMap(value -> StwRecord.parse(value).stream())
                .toList();
        return !sample.isEmpty()
                && sample.stream().allMatch(record -> record.data().isContainer());
    }
}
