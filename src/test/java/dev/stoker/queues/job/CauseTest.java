package dev.stoker.queues.job;

import dev.stoker.testing.ParserCheck;
import org.junit.jupiter.api.Test;

class CauseTest {
    @Test
    void survivesMutation() {
        ParserCheck.survives(
                "No 'row' \"12\" for a.b@example.com at https://example.com/a?b=1, 10.0.0.1 /var/a/b.php 0xdeadbeef 2026-01-02 03:04",
                Cause::mask);
    }
}
