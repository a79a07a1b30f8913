package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.queues.QueueFixture;
import dev.stoker.testing.ParserCheck;
import org.junit.jupiter.api.Test;

class StwRecordTest {
    @Test
    void survivesMutation() {
        ParserCheck.survives(QueueFixture.stwRecord("a", "failed", 1000), text -> StwRecord.parse(Bytes.of(text)));
    }
}
