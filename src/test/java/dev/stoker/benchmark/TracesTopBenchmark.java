package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.Stoker;
import dev.stoker.core.Json;
import dev.stoker.testing.Benchmarks;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code traces top} against {@code callgrind_annotate}, each as a whole process. {@code -Dmegabytes=N} sets the size.
 * {@code -Djar=target/stoker.jar} runs Stoker as users do, which starts sooner than from the tests' class path.
 */
class TracesTopBenchmark {
    private static final int MEGABYTES = Integer.getInteger("megabytes", 200);
    private static final int FUNCTIONS = 3_000;
    private static final int MAX_DEPTH = 12;

    @TempDir
    Path folder;

    private final Random random = new Random(7);
    private final BitSet named = new BitSet();
    private long written;

    @Test
    void topOfALargeCachegrindFile() throws Exception {
        Path small = write("small", MEGABYTES * 100_000L);
        Path large = write("large", MEGABYTES * 1_000_000L);
        double smallMillis = Benchmarks.medianMillis(3, () -> top(small));
        double largeMillis = Benchmarks.medianMillis(3, () -> top(large));
        long total = ((Number) Json.readObject(top(large), "top").get("total")).longValue();
        Benchmarks.figure("traces top on " + MEGABYTES + " MB, with a heap of 512 MB", largeMillis, "ms");
        Benchmarks.atMost("Ten times the size", largeMillis / smallMillis, 12, "times the time");

        double baseline =
                Benchmarks.millis(() -> assertThat(run(List.of("callgrind_annotate", "--auto=no", large.toString())))
                        .contains(String.format(Locale.ROOT, "%,d", total / 10)));
        Benchmarks.figure("callgrind_annotate on the same file", baseline, "ms");
        Benchmarks.atLeast("traces top against callgrind_annotate", baseline / largeMillis, 30, "times as fast");
    }

    private String top(Path file) throws IOException {
        List<String> command = new ArrayList<>(Benchmarks.java("512m", Stoker.class, "traces", "top", file, "--json"));
        command.set(command.indexOf("-cp") + 1, System.getProperty("jar", System.getProperty("java.class.path")));
        return run(command);
    }

    private String run(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("STOKER_HOME", folder.toString());
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).isZero();
        return out;
    }

    /** As Xdebug 3 writes a run: one block for each call, callees first. */
    private Path write(String name, long bytes) throws IOException {
        named.clear();
        written = 0;
        try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
            out.write(
                    "version: 1\ncreator: xdebug 3.2.0\ncmd: index.php\npart: 1\npositions: line\n\nevents: Time_(10ns) Memory_(bytes)\n\n");
            StringBuilder calls = new StringBuilder();
            long total = 0;
            while (written + calls.length() < bytes) {
                total += call(out, 1, calls);
            }
            out.write("fl=(9999) index.php\nfn=(9999) {main}\n1 0 0\n" + calls + "\nsummary: " + total + " 0\n");
        }
        return folder.resolve(name);
    }

    /** Writes one call with all beneath it, adds it to its caller's block, and returns its inclusive cost. */
    private long call(Writer out, int depth, StringBuilder callersBlock) throws IOException {
        int function = 1 + (int) (FUNCTIONS * Math.pow(random.nextDouble(), 3));
        long self = 10L + random.nextInt(2_000);
        long inclusive = self;
        StringBuilder calls = new StringBuilder();
        for (int callees = depth == MAX_DEPTH || random.nextBoolean() ? 0 : 1 + random.nextInt(5);
                callees > 0;
                callees--) {
            inclusive += call(out, depth + 1, calls);
        }
        String file = named.get(function) ? "" : " /srv/shop/app/Models/Model" + function + ".php";
        String name = named.get(function) ? "" : " App\\Models\\Model" + function + "->find";
        named.set(function);
        String block = "fl=(" + function + ")" + file + "\nfn=(" + function + ")" + name + "\n" + function % 300 + " "
                + self + " 32\n" + calls + "\n";
        out.write(block);
        written += block.length();
        callersBlock.append("cfl=(" + function + ")\ncfn=(" + function + ")\ncalls=1 0 0\n" + function % 90 + " "
                + inclusive + " 32\n");
        return inclusive;
    }
}
