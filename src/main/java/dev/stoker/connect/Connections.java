package dev.stoker.connect;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.gate.ActivityLog;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Prompts.Answer;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.secrets.Secrets;
import dev.stoker.connect.ssh.KnownHosts;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's environments, and the way into each. Nothing is stored in the project itself. */
public final class Connections {
    private final Project project;
    private final StoredFile<Stored> file;
    private final ActivityLog log;
    private final Secrets secrets;
    private final KnownHosts knownHosts;

    public Connections(Project project, StokerHome home, Keychain keychain) {
        this(project, home, keychain, Path.of(System.getProperty("user.home"), ".ssh", "known_hosts"));
    }

    /** With another file in the place of {@code ~/.ssh/known_hosts}. */
    public Connections(Project project, StokerHome home, Keychain keychain, Path openSshKnownHosts) {
        this.project = project;
        String id = project.id();
        file = new StoredFile<>(home.config().resolve("environments").resolve(id + ".json"), Stored.class, 1);
        log = new ActivityLog(home.data().resolve("activity").resolve(id + ".jsonl"));
        secrets = new Secrets(keychain, id);
        knownHosts = new KnownHosts(openSshKnownHosts, home.config().resolve("known_hosts"));
    }

    public Project project() {
        return project;
    }

    public ActivityLog activity() {
        return log;
    }

    /** What the project's own files say. */
    public ProjectSettings projectSettings() {
        return new ProjectSettings(project);
    }

    public boolean canRememberSecrets() {
        return secrets.canRemember();
    }

    /** The local one comes first. It is production if the user marked it so, or if CodeIgniter would run it as such. */
    public List<Environment> environments() {
        List<Environment> stored = stored();
        Environment local = stored.stream()
                .filter(Environment::isLocal)
                .findFirst()
                .orElse(Environment.named(Environment.LOCAL, false));
        boolean production = local.production() || projectSettings().isProduction();
        return Stream.concat(
                        Stream.of(new Environment(
                                local.name(),
                                production,
                                local.databases(),
                                local.services(),
                                local.tunnel(),
                                local.timeZone())),
                        stored.stream().filter(environment -> !environment.isLocal()))
                .toList();
    }

    public Environment environment(String name) {
        List<Environment> all = environments();
        return all.stream()
                .filter(environment -> environment.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        project.name() + " has no environment \"" + name + "\".",
                        "Choose one of: " + all.stream().map(Environment::name).collect(Collectors.joining(", "))
                                + ". Environments are added under Connections in the window."));
    }

    /**
     * The gate for work on a checkout. It is locked only if the user marked the local environment as production,
     * because CodeIgniter takes every fresh clone, which has no {@code .env}, for production.
     */
    public WriteGate checkoutGate() {
        boolean marked = stored().stream().anyMatch(environment -> environment.isLocal() && environment.production());
        return new WriteGate(Environment.LOCAL, marked, log);
    }

    /** Connects to nothing yet. */
    public Session open(String environment, Prompts prompts) {
        return open(environment(environment), prompts);
    }

    public Session open(Environment environment, Prompts prompts) {
        return new Session(project, environment, log, secrets, knownHosts, prompts);
    }

    /** False when the environment or the project's configuration has changed since the session was opened. */
    public boolean isCurrent(Session session) {
        try {
            return environments().contains(session.environment()) && session.matches(projectSettings());
        } catch (StokerException unusableNow) {
            return false;
        }
    }

    /** Connects once, with settings and secrets that need not be saved, and says what answered. */
    public String test(Environment environment, @Nullable String group, Map<SecretId, String> typed, Prompts prompts) {
        try (Session session = trial(environment, typed, prompts)) {
            Database database = session.database(group);
            int tables = database.tables().size();
            String prefix = database.address().prefix();
            return database.status().detail() + ": " + tables + (tables == 1 ? " table" : " tables")
                    + (prefix.isEmpty() ? "" : " with the prefix " + prefix);
        }
    }

    /** The same for another service. */
    public String testService(Environment environment, ServiceKind kind, Map<SecretId, String> typed, Prompts prompts) {
        try (Session session = trial(environment, typed, prompts)) {
            return kind.test(session);
        }
    }

    /**
     * Adds the environment, or puts it in the place of the one with the former name.
     *
     * @param typed secrets to keep, in the keychain too where an answer says so
     */
    public synchronized void save(@Nullable String formerName, Environment environment, Map<SecretId, Answer> typed) {
        List<Environment> before = stored();
        List<Environment> after = new ArrayList<>(before);
        int index = before.stream().map(Environment::name).toList().indexOf(Objects.requireNonNullElse(formerName, ""));
        after.removeIf(other -> other.name().equals(formerName));
        checkName(environment.name(), formerName, after);
        if (!environment.timeZone().isEmpty()) {
            projectSettings().zone(environment);
        }
        after.add(index < 0 ? after.size() : index, environment);
        typed.forEach(secrets::keep);
        store(before, after);
    }

    /** Forgets its secrets too. The local environment goes back to what the project says. */
    public synchronized void delete(String name) {
        List<Environment> before = stored();
        store(
                before,
                before.stream().filter(other -> !other.name().equals(name)).toList());
    }

    private Session trial(Environment environment, Map<SecretId, String> typed, Prompts prompts) {
        return new Session(
                project, environment, log, typed.isEmpty() ? secrets : secrets.with(typed), knownHosts, prompts);
    }

    private static void checkName(String name, @Nullable String formerName, List<Environment> others) {
        if (name.isEmpty()) {
            throw new StokerException("The environment has no name.", "Give it one, such as staging.");
        }
        boolean wasLocal = Environment.LOCAL.equals(formerName);
        if (wasLocal && !name.equals(Environment.LOCAL)) {
            throw new StokerException("The local environment cannot be renamed.", "Add another environment instead.");
        }
        if ((!wasLocal && name.equalsIgnoreCase(Environment.LOCAL))
                || others.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw new StokerException("There is already an environment \"" + name + "\".", "Choose another name.");
        }
    }

    private List<Environment> stored() {
        List<Environment> environments = file.read().map(Stored::environments).orElse(List.of());
        boolean incomplete = environments.stream()
                .anyMatch(environment -> environment.name().isEmpty()
                        || environment.databases().stream()
                                .anyMatch(override -> override.group() == null || override.address() == null));
        if (incomplete) {
            throw new StokerException(
                    file.path() + " is damaged: an environment lacks its name, group or address.",
                    "Restore it from a copy, or delete it.");
        }
        return environments;
    }

    private void store(List<Environment> before, List<Environment> after) {
        file.write(new Stored(project.root().toString(), after));
        Set<SecretId> unused = new HashSet<>();
        before.forEach(environment -> unused.addAll(environment.secretIds()));
        after.forEach(environment -> unused.removeAll(environment.secretIds()));
        unused.forEach(secrets::forget);
    }

    /** @param project only for people who look into the file */
    record Stored(String project, List<Environment> environments) {}
}
