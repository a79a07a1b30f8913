package dev.stoker.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import dev.stoker.core.StokerException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Feeds a parser seeded mutations of a valid text. Each must give a result or a {@link StokerException}, within caps on
 * the thread's own processor time and allocation, which the load of the machine does not affect.
 */
public final class ParserCheck {
    private static final int SMALL_ROUNDS = Integer.getInteger("mutations", 200);
    private static final int LONG_ROUNDS = SMALL_ROUNDS / 8;
    private static final int REPEATS = 5_000;
    private static final Duration MOST_TIME = Duration.ofSeconds(5);
    private static final long MOST_BYTES = 1L << 30;
    private static final Duration ENDLESS = Duration.ofMinutes(5);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final String[] PIECES = {
        "null",
        "[]",
        "{}",
        "\"\"",
        "-1",
        "2147483648",
        "99999999999999999999",
        "1e999",
        "'",
        "\"",
        "\\",
        "\n",
        "\r",
        "%",
        "\uD83D\uDE00"
    };

    private ParserCheck() {}

    /** The valid text itself must not be refused. */
    public static void survives(String valid, Consumer<String> parser) {
        AtomicReference<String> current = new AtomicReference<>(valid);
        assertTimeoutPreemptively(
                ENDLESS,
                () -> {
                    parser.accept(valid);
                    mutationsOf(valid).forEach(text -> {
                        current.set(text);
                        check(text, parser);
                    });
                },
                () -> "No end on " + shown(current.get()));
    }

    private static Stream<String> mutationsOf(String valid) {
        Random random = new Random(1);
        return Stream.concat(
                IntStream.range(0, SMALL_ROUNDS)
                        .mapToObj(round -> round % 2 == 0
                                ? Mutations.of(valid, random)
                                : Mutations.spliced(valid, random, PIECES)),
                IntStream.range(0, LONG_ROUNDS).mapToObj(round -> stretched(valid, random)));
    }

    /** A few characters many times over, which finds unbounded recursion and backtracking. */
    private static String stretched(String text, Random random) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + 1 + random.nextInt(6));
        return text.substring(0, from) + text.substring(from, to).repeat(REPEATS) + text.substring(to);
    }

    private static void check(String text, Consumer<String> parser) {
        long time = THREADS.getCurrentThreadCpuTime();
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        try {
            parser.accept(text);
        } catch (StokerException refusal) {
            assertThat(List.of(refusal.getMessage(), refusal.nextStep()))
                    .as(() -> shown(text))
                    .noneMatch(String::isBlank);
        } catch (RuntimeException | StackOverflowError crash) {
            throw new AssertionError(crash + " on " + shown(text), crash);
        }
        assertThat(Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - time))
                .as(() -> "Time for " + shown(text))
                .isLessThan(MOST_TIME);
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - bytes)
                .as(() -> "Bytes for " + shown(text))
                .isLessThan(MOST_BYTES);
    }

    private static String shown(String text) {
        return text.replaceAll("(?s)(.{1,6}?)\\1{100,}+", "«$1»…").replace("\n", "\\n");
    }
}
