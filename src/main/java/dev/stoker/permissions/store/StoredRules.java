package dev.stoker.permissions.store;

import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.store.myth.MythStore;
import dev.stoker.permissions.store.myth.NamedRows;
import dev.stoker.permissions.store.permits.GuardStore;
import dev.stoker.permissions.store.permits.PermitsTable;
import dev.stoker.permissions.store.shield.ShieldStore;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.LinkTable;
import dev.stoker.permissions.users.Sql;
import dev.stoker.project.config.Configuration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The rules of every package that a project uses, as they were when they were read. */
public final class StoredRules {
    private final Session session;
    private final Installed installed;
    private final Configuration config;
    private final List<RuleStore> stores = new ArrayList<>();
    private final Map<Link.Kind, NamedRows> named = new EnumMap<>(Link.Kind.class);
    private final Map<Part, String> sources = new EnumMap<>(Part.class);
    private final Map<String, String> tableSources = new HashMap<>();
    private final Policy policy;
    private final Accounts accounts;

    public StoredRules(Session session, Installed installed) {
        this.session = session;
        this.installed = installed;
        Set<AuthSystem> systems = inUse();
        Configuration known = session.project().config();
        for (AuthSystem system : systems) {
            known = installed.withDefaults(known, system);
        }
        config = known;
        List<LinkTable> links = new ArrayList<>();
        ShieldStore shield = systems.contains(AuthSystem.SHIELD)
                ? new ShieldStore(session, config, installed.shieldMatching())
                : null;
        Roles roles = Roles.NONE;
        if (shield != null) {
            stores.add(shield);
            roles = shield.roles();
            Part.OF_AUTH_GROUPS.forEach(part -> sources.put(part, shield.source(part)));
        } else if (systems.contains(AuthSystem.MYTH_AUTH)) {
            roles = readMyth(links);
        }
        Guards guards = Guards.NONE;
        Roles permits = Roles.NONE;
        if (installed.permits() != Guards.Edition.ABSENT) {
            GuardStore store = new GuardStore(session.project(), config, installed.permits());
            stores.add(store);
            guards = store.guards();
            guards.tables().forEach((name, table) -> tableSources.put(name, store.source(table)));
            permits = guards.usesModes() ? readPermits(store, shield == null, links) : permits;
        }
        policy = new Policy(systems, roles, permits, guards);
        accounts = shield == null ? new Accounts(session.database(), "users", null, links) : shield.accounts(links);
    }

    /** Shield and Myth:Auth claim the same tables, so in a project that has both the tables tell which is in use. */
    private Set<AuthSystem> inUse() {
        Set<AuthSystem> systems = EnumSet.copyOf(installed.versions().keySet());
        if (installed.has(AuthSystem.SHIELD) && installed.has(AuthSystem.MYTH_AUTH)) {
            boolean shield = ShieldStore.hasTables(
                    session, installed.withDefaults(session.project().config(), AuthSystem.SHIELD));
            systems.remove(shield ? AuthSystem.MYTH_AUTH : AuthSystem.SHIELD);
        }
        return systems;
    }

    private Roles readMyth(List<LinkTable> links) {
        MythStore myth = new MythStore(session, config);
        stores.add(myth);
        links.addAll(myth.links());
        named.put(Link.Kind.GROUP, myth.groups());
        named.put(Link.Kind.GRANT, myth.permissions());
        sources.put(Part.MATRIX, "Myth:Auth's tables");
        return myth.roles();
    }

    private Roles readPermits(GuardStore guards, boolean mayHaveGroups, List<LinkTable> links) {
        Database database = session.database();
        // Permits reads groups from tables laid out as Myth:Auth's, whether or not that package is installed.
        if (mayHaveGroups
                && named.isEmpty()
                && Sql.columns(database, MythStore.MEMBERS).contains("group_id")
                && Sql.columns(database, MythStore.GROUPS).contains("name")) {
            NamedRows groups = NamedRows.read(Link.Kind.GROUP, database, MythStore.GROUPS);
            named.put(Link.Kind.GROUP, groups);
            links.add(new LinkTable(Link.Kind.GROUP, database, MythStore.MEMBERS, "group_id", groups.names()));
        }
        PermitsTable table =
                new PermitsTable(database, named.get(Link.Kind.GROUP), guards.guards(), guards.cacheSeconds());
        stores.add(table);
        links.add(table.link());
        return table.permits();
    }

    public Policy policy() {
        return policy;
    }

    public Accounts accounts() {
        return accounts;
    }

    public Locks locks() {
        return stores.stream().map(RuleStore::locks).reduce(Locks.NONE, Locks::and);
    }

    public List<Finding> findings() {
        return stores.stream().flatMap(store -> store.findings().stream()).toList();
    }

    /** The file, settings row or tables that decide this part, and that a change to it is saved to. */
    public Optional<String> source(Part part) {
        return Optional.ofNullable(sources.get(part));
    }

    public String source(GuardedTable table) {
        return tableSources.getOrDefault(table.name(), "");
    }

    /** The name of something that differs in a later reading. */
    public Optional<String> changedIn(StoredRules later) {
        Map<String, Object> now = later.stamps();
        return stamps().entrySet().stream()
                .filter(stamp -> !stamp.getValue().equals(now.get(stamp.getKey())))
                .map(Map.Entry::getKey)
                .findFirst()
                .or(() -> policy.equals(later.policy) ? Optional.empty() : Optional.of("The project's configuration"));
    }

    /** Throws {@link ChangedSinceReadException} if anything changed since these rules were read. */
    public void requireCurrent() {
        changedIn(new StoredRules(session, installed)).ifPresent(what -> {
            throw new ChangedSinceReadException(what);
        });
    }

    public Writes plan(Draft draft) {
        Writes writes = new Writes();
        stores.forEach(store -> store.plan(draft, writes));
        new UserLinks(accounts, named).plan(draft, writes);
        new ClassFiles(session.project(), config).noteCache(writes);
        if (!writes.files().isEmpty() && !session.environment().name().equals(Environment.LOCAL)) {
            writes.note("Files change on this computer only. Deploy them to "
                    + session.environment().name()
                    + (writes.statements().isEmpty() ? "." : " at once, because its database changes now."));
        }
        return writes;
    }

    public void apply(Writes writes, String summary) {
        writes.apply(session.gate(), summary, this::requireCurrent);
    }

    private Map<String, Object> stamps() {
        Map<String, Object> stamps = new LinkedHashMap<>();
        stores.forEach(store -> stamps.putAll(store.stamps()));
        return stamps;
    }
}
