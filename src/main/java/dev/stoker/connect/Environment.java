package dev.stoker.connect;

import dev.stoker.connect.database.jdbc.Connector;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.StokerException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One place where the application runs, as far as it differs from what the project's files say. It holds no secret.
 *
 * @param timeZone a zone id; empty for the project's {@code appTimezone}
 */
public record Environment(
        String name,
        boolean production,
        List<DatabaseOverride> databases,
        List<ServiceOverride> services,
        @Nullable SshSettings tunnel,
        String timeZone) {

    /** The name of the environment that the project's own {@code .env} describes. */
    public static final String LOCAL = "local";

    public Environment {
        name = Objects.requireNonNullElse(name, "").strip();
        databases = databases == null ? List.of() : List.copyOf(databases);
        services = services == null ? List.of() : List.copyOf(services);
        timeZone = Objects.requireNonNullElse(timeZone, "").strip();
    }

    public static Environment named(String name, boolean production) {
        return new Environment(name, production, List.of(), List.of(), null, "");
    }

    public boolean isLocal() {
        return name.equals(LOCAL);
    }

    public Optional<DatabaseOverride> database(String group) {
        return databases.stream()
                .filter(override -> override.group().equals(group))
                .findFirst();
    }

    public Optional<ServiceOverride> service(ServiceKind kind) {
        return services.stream()
                .filter(override -> override.service().equals(kind.id()))
                .findFirst();
    }

    /**
     * Refuses to take a connection from the project's files once this environment has a database of its own, since that
     * would mix this computer's data with the other's.
     */
    void checkMayUseProject(String connection) {
        if (!isLocal() && !databases.isEmpty()) {
            throw new StokerException(
                    "The environment \"" + name + "\" has no connection for " + connection + ".",
                    "Add it under Connections in the window.");
        }
    }

    /** The secrets that connecting may need. */
    public Set<SecretId> secretIds() {
        Set<SecretId> ids = new HashSet<>();
        databases.forEach(override -> ids.add(Connector.passwordId(override.address(), tunnel)));
        for (ServiceKind kind : ServiceKind.all()) {
            service(kind).ifPresent(override -> ids.add(kind.passwordId(override.settings(), tunnel)));
        }
        if (tunnel != null) {
            ids.add(tunnel.secretId());
        }
        return ids;
    }
}
