package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.project.Project;
import dev.stoker.testing.Benchmarks;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.Tool;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the recorder adds to a request that is not sampled. {@code -Dcodeigniter=DIR} names an application without the
 * recorder, and {@code -Dpaths=/,/orders} its pages. Two copies are served by PHP with OPcache, and asked in turn.
 */
class RecorderBenchmark {
    private static final int PAIRS = Integer.getInteger("pairs", 4_000);
    private static final int WARM_UP = 200;

    @TempDir
    Path folder;

    private final List<Process> servers = new ArrayList<>();

    @AfterEach
    void stop() {
        servers.forEach(Process::destroy);
    }

    @Test
    void aRequestThatIsNotSampled() throws Exception {
        assumeTrue(System.getProperty("codeigniter") != null, "-Dcodeigniter=DIR is not given");
        Path with = copy("a");
        new Setup(with).install().apply();
        new Setup(with)
                .edit(Tool.RECORDER, Map.of(Setting.SAMPLE_RATE, "0.0000001"))
                .apply();
        int[] ports = {serve(copy("b")), serve(with)};
        Random random = new Random(7);

        for (String path : System.getProperty("paths", "/").split(",", -1)) {
            double[][] millis = new double[2][PAIRS];
            for (int pair = -WARM_UP; pair < PAIRS; pair++) {
                int first = random.nextInt(2);
                for (int side : new int[] {first, 1 - first}) {
                    millis[side][Math.max(0, pair)] = Benchmarks.millis(() -> get(ports[side], path));
                }
            }
            double plain = Benchmarks.median(millis[0]);
            double added = Benchmarks.median(IntStream.range(0, PAIRS)
                    .mapToDouble(pair -> millis[1][pair] - millis[0][pair])
                    .toArray());
            Benchmarks.figure("GET " + path + " without the recorder", plain, "ms");
            Benchmarks.figure("The recorder adds", added * 1000, "µs");
            Benchmarks.atMost("The recorder adds to GET " + path, 100 * added / plain, 1, "%");
        }
    }

    private Path copy(String name) throws IOException {
        Path from = Path.of(System.getProperty("codeigniter"));
        Path to = folder.resolve(name);
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(found -> !found.startsWith(from.resolve(".git")))
                    .toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
        Project.open(to).env().with("CI_ENVIRONMENT", "production").change().apply();
        return to;
    }

    private int serve(Path root) throws Exception {
        Path log = root.resolve("server.log");
        servers.add(new ProcessBuilder(
                        "php",
                        "-d",
                        "opcache.enable=1",
                        "-d",
                        "opcache.file_update_protection=0",
                        "-q",
                        "-S",
                        "127.0.0.1:0",
                        "-t",
                        root.resolve("public").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        Pattern address = Pattern.compile("127\\.0\\.0\\.1:(\\d+)");
        for (int tries = 0; tries < 300; tries++) {
            Matcher started = address.matcher(Files.readString(log));
            if (started.find()) {
                return Integer.parseInt(started.group(1));
            }
            Thread.sleep(100);
        }
        throw new AssertionError("PHP did not start: " + Files.readString(log));
    }

    private static void get(int port, String path) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 200");
        }
    }
}
