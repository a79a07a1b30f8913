package dev.stoker.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.Jedis;
import redis.embedded.core.ExecutableProvider;

/** A real Redis on a free port of the loopback address, with a client for looking past Stoker. */
public final class TestRedis implements AutoCloseable {
    private static File executable;
    private static TestRedis shared;

    private final Path folder;
    private final int port;
    private Process process;
    private Jedis client;

    private TestRedis(Path folder, int port) {
        this.folder = folder;
        this.port = port;
    }

    /** The settings are lines of redis.conf. */
    public static TestRedis start(Path parent, String... settings) {
        try {
            TestRedis redis = new TestRedis(Files.createTempDirectory(parent, "redis"), freePort());
            Files.writeString(
                    redis.folder.resolve("redis.conf"),
                    "bind 127.0.0.1\nsave \"\"\nport " + redis.port + "\n" + String.join("\n", settings) + "\n");
            redis.resume();
            return redis;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** One server for all tests that only need it empty. */
    public static synchronized TestRedis empty() {
        if (shared == null) {
            shared = start(Path.of(System.getProperty("java.io.tmpdir")));
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        shared.client().flushAll();
        return shared;
    }

    /** Low enough to leave room for a cluster's second port, and below the ports that outgoing connections take. */
    public static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(11_000, 21_000);
            try (ServerSocket own = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                    ServerSocket bus =
                            new ServerSocket(own.getLocalPort() + 10_000, 1, InetAddress.getLoopbackAddress())) {
                return bus.getLocalPort() - 10_000;
            } catch (IOException taken) {
                // Try another.
            }
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    public Jedis client() {
        if (client == null) {
            client = new Jedis(
                    "127.0.0.1",
                    port,
                    DefaultJedisClientConfig.builder()
                            .serverDefaultProtocol()
                            .timeoutMillis(60_000)
                            .build());
        }
        return client;
    }

    /** Starts the same server again, with what it last saved. */
    public void resume() throws IOException {
        List<String> command = new ArrayList<>(List.of(executable().getPath(), "redis.conf"));
        if (Files.readString(folder.resolve("redis.conf")).contains("sentinel ")) {
            command.add("--sentinel");
        }
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Eventually.await("Redis to start", () -> {
            String log = new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
            if (!process.isAlive()) {
                throw new IllegalStateException(log);
            }
            return log.contains("Ready to accept") || log.contains("+monitor");
        });
    }

    public void stop() {
        if (client != null) {
            client.close();
            client = null;
        }
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        stop();
        Stream.of(folder.toFile().listFiles()).forEach(File::delete);
        folder.toFile().delete();
    }

    private static synchronized File executable() throws IOException {
        if (executable == null) {
            executable = ExecutableProvider.newJarResourceProvider().get();
        }
        return executable;
    }
}
