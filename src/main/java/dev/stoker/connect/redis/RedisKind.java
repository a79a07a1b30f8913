package dev.stoker.connect.redis;

import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The project's Redis, as a service that an environment can point elsewhere. */
public final class RedisKind implements ServiceKind {
    private static final String ADDRESS = "address";

    /** The project's Redis in this environment. Its own address is read only if it is needed. */
    public static Redis connect(Session session, Supplier<RedisAddress> declared) {
        return session.override(new RedisKind())
                .map(override -> {
                    RedisAddress address = address(override.settings());
                    return override.projectPassword()
                            ? Redis.in(
                                    session,
                                    address.signedIn(
                                            address.user(), declared.get().password()),
                                    false)
                            : Redis.in(session, address, true);
                })
                .orElseGet(() -> Redis.in(session, declared.get(), false));
    }

    @Override
    public String id() {
        return "redis";
    }

    @Override
    public String title() {
        return "Redis";
    }

    @Override
    public List<Setting> settings() {
        return List.of(Setting.text(ADDRESS, "Address", "redis://user@host:6379/0; rediss:// for TLS"));
    }

    @Override
    public Map<String, String> declared(Project project) {
        try {
            return ProjectRedis.first(project)
                    .map(address -> Map.of(ADDRESS, address.toString()))
                    .orElse(Map.of());
        } catch (StokerException unreadable) {
            return Map.of();
        }
    }

    @Override
    public SecretId passwordId(Map<String, String> settings, @Nullable SshSettings tunnel) {
        return passwordId(address(settings), tunnel);
    }

    static SecretId passwordId(RedisAddress address, @Nullable SshSettings tunnel) {
        return new SecretId(
                Prompts.SecretKind.REDIS_PASSWORD, address + (tunnel == null ? "" : " via " + tunnel.host()));
    }

    @Override
    public String test(Session session) {
        Redis redis = connect(
                session,
                () -> ProjectRedis.first(session.project())
                        .orElseThrow(() -> new StokerException(
                                "The project's settings name no Redis.", "Enter its address and password.")));
        redis.time();
        return "Redis at " + redis.status().detail();
    }

    private static RedisAddress address(Map<String, String> settings) {
        RedisAddress address = RedisAddress.parse(settings.getOrDefault(ADDRESS, ""));
        if (!address.password().isEmpty()) {
            throw new StokerException(
                    "The Redis address holds a password, and addresses are saved as plain text.",
                    "Take it out, and give it as the password.");
        }
        return address;
    }
}
