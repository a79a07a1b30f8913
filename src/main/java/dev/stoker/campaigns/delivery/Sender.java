package dev.stoker.campaigns.delivery;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names one run of a sender, so that others can tell a message under way from one that a killed sender left. */
public final class Sender implements AutoCloseable {
    static final Duration HEARTBEAT = Duration.ofSeconds(5);
    private static final Duration SILENCE = Duration.ofSeconds(30);
    private static final String MACHINE = machine();

    /** Containers can share a host name and a process id, so the token tells this process from such a twin. */
    private static final String PROCESS =
            MACHINE + ":" + ProcessHandle.current().pid() + ":" + Store.token(8);

    /** A run that loses its database cannot sign off there, though its process lives on. */
    private static final Set<String> RUNNING = ConcurrentHashMap.newKeySet();

    private final String name = PROCESS + Store.token(8);

    private Sender() {}

    static Sender begin() {
        Sender sender = new Sender();
        RUNNING.add(sender.name);
        return sender;
    }

    String name() {
        return name;
    }

    @Override
    public void close() {
        RUNNING.remove(name);
    }

    /** A wrong answer mislabels a message for a moment; it never gets one sent again. */
    public static boolean isAlive(@Nullable String name, @Nullable Long seenAt, Instant now) {
        if (name != null && name.startsWith(PROCESS)) {
            return RUNNING.contains(name);
        }
        if (name == null
                || seenAt == null
                || Instant.ofEpochSecond(seenAt).plus(SILENCE).isBefore(now)) {
            return false;
        }
        Matcher here =
                Pattern.compile(Pattern.quote(MACHINE) + ":(\\d{1,18}):.*").matcher(name);
        return !here.matches()
                || ProcessHandle.of(Long.parseLong(here.group(1)))
                        .filter(ProcessHandle::isAlive)
                        .isPresent();
    }

    private static String machine() {
        try {
            return Limits.cut(InetAddress.getLocalHost().getHostName(), 100);
        } catch (UnknownHostException nameless) {
            return Store.token(16);
        }
    }
}
