package dev.stoker.permissions.store.shield;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Ordered;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.store.ClassFiles;
import dev.stoker.permissions.store.RuleStore;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.LinkTable;
import dev.stoker.permissions.users.Sql;
import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Shield's {@code AuthGroups}. Each property is read from, and saved to, the source that wins. */
public final class ShieldStore implements RuleStore {
    private static final String CLASS = "AuthGroups";

    private final ClassFiles files;
    private final Configuration config;
    private final PhpClass type;
    private final List<Overrides> handlers;
    private final Map<Part, PhpValue> values = new EnumMap<>(Part.class);
    private final Map<Part, Overrides> overridden = new EnumMap<>(Part.class);
    private final Roles roles;
    private final List<LinkTable> links = new ArrayList<>();
    private final Database database;

    public ShieldStore(Session session, Configuration config, Matching matching) {
        this.files = new ClassFiles(session.project(), config);
        this.config = config;
        this.type = config.find(CLASS).orElseThrow();
        this.database = database(session, config);
        this.handlers = Overrides.of(session, config, type);
        for (Part part : Part.OF_AUTH_GROUPS) {
            values.put(part, declared(part).value());
            for (Overrides handler : handlers) {
                Optional<PhpValue> stored = handler.get(part.property());
                if (stored.isPresent() && overridden.putIfAbsent(part, handler) == null) {
                    values.put(part, stored.get());
                }
            }
        }
        this.roles = AuthGroupsValues.read(matching, this::value);
        links.add(linkTable(Link.Kind.GROUP, table(config, "groups_users"), "group"));
        links.add(linkTable(Link.Kind.GRANT, table(config, "permissions_users"), "permission"));
    }

    public static boolean hasTables(Session session, Configuration config) {
        return Sql.columns(database(session, config), table(config, "groups_users"))
                .contains("group");
    }

    private static Database database(Session session, Configuration config) {
        return session.database(config.get("Auth", "DBGroup").text(""));
    }

    private static String table(Configuration config, String key) {
        return config.get("Auth", "tables", key).text(key.equals("users") ? key : "auth_" + key);
    }

    private LinkTable linkTable(Link.Kind kind, String table, String column) {
        Sql.requireTable(database, table, column, AuthSystem.SHIELD);
        return new LinkTable(kind, database, table, column, null);
    }

    public Accounts accounts(List<LinkTable> others) {
        return new Accounts(
                database,
                table(config, "users"),
                table(config, "identities"),
                Stream.concat(links.stream(), others.stream()).toList());
    }

    public Roles roles() {
        return roles;
    }

    /** Where a change to this part would be saved. */
    public String source(Part part) {
        return destination(part)
                .map(handler -> handler.describe(part.property()))
                .orElseGet(() -> files.configFile(CLASS));
    }

    /** Creating the application's class would change the class name, and so switch off what is stored under Shield's. */
    private Optional<Overrides> destination(Part part) {
        return Optional.ofNullable(overridden.get(part))
                .or(() -> files.isOwn(type)
                        ? Optional.empty()
                        : overridden.values().stream().findFirst());
    }

    @Override
    public Map<String, Object> stamps() {
        Map<String, Object> stamps = new LinkedHashMap<>(files.stamp(CLASS));
        handlers.forEach(handler -> stamps.putAll(handler.stamps()));
        return stamps;
    }

    @Override
    public Locks locks() {
        Map<Locks.Key, String> reasons = new LinkedHashMap<>();
        for (Part part : Part.OF_AUTH_GROUPS) {
            String name = "$" + part.property();
            // A title from lang() does not stop the other entries from being edited; computed grants do.
            Optional<PhpValue.Unknown> unknown = value(part)
                    .firstUnknown()
                    .filter(first -> part == Part.MATRIX || destination(part).isPresent() || first.equals(value(part)));
            if (unknown.isPresent()) {
                reasons.put(
                        new Locks.Key(part, ""),
                        "Stoker cannot evaluate " + name + ": " + unknown.get().explanation() + ".");
            } else if (destination(part).isEmpty()
                    && !config.overrides(CLASS, part.property()).isEmpty()) {
                ConfigValue declared = declared(part);
                files.ownOverride(declared)
                        .ifPresent(why -> reasons.put(new Locks.Key(part, ""), name + " " + why + "."));
                declared.keys()
                        .forEach(key -> files.whyOverridden(declared.get(key))
                                .ifPresent(why ->
                                        reasons.put(new Locks.Key(part, key), name + "['" + key + "'] " + why + ".")));
            }
        }
        return new Locks(reasons);
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        String file = files.configFile(CLASS);
        overridden.forEach((part, handler) -> {
            String source = handler.describe(part.property());
            if (value(part) instanceof PhpValue.Unknown) {
                findings.add(new Finding(
                        Finding.Severity.ERROR,
                        "permissions.damaged-setting",
                        "PHP cannot unserialise " + source + ", so every request that reads a setting fails.",
                        "Restore it from a backup, or delete it to go back to " + file + ".",
                        null));
            } else if (files.isOwn(type)) {
                boolean same = value(part).equals(declared(part).value());
                findings.add(new Finding(
                        same ? Finding.Severity.NOTE : Finding.Severity.WARNING,
                        "permissions.shadowed-file",
                        "$" + part.property() + " in " + file + " is ignored, because " + source + " replaces it"
                                + (same ? "." : " and differs from it."),
                        "Edit it in Stoker, which saves to the stored value, or delete that to bring the file back.",
                        file));
            }
        });
        return findings;
    }

    @Override
    public void plan(Draft draft, Writes writes) {
        Map<Overrides, Map<String, PhpValue>> stored = new LinkedHashMap<>();
        Map<Part, PhpValue> inFile = new EnumMap<>(Part.class);
        for (Part part : Part.OF_AUTH_GROUPS) {
            PhpValue wanted = AuthGroupsValues.write(part, value(part), draft);
            if (wanted.equals(value(part))) {
                continue;
            }
            destination(part)
                    .ifPresentOrElse(
                            handler -> {
                                stored.computeIfAbsent(handler, unused -> new LinkedHashMap<>())
                                        .put(part.property(), wanted);
                                writes.show(new Writes.StoredText(
                                        handler.describe(part.property()), lines(value(part)), lines(wanted)));
                            },
                            () -> inFile.put(part, wanted));
        }
        stored.forEach((handler, changed) -> handler.plan(changed, writes));
        if (!inFile.isEmpty()) {
            writes.add(files.editConfig(CLASS, start -> {
                PhpEditor editor = start;
                for (Map.Entry<Part, PhpValue> entry : inFile.entrySet()) {
                    editor = edit(editor, entry.getKey(), entry.getValue(), draft);
                }
                return editor;
            }));
        }
    }

    /** Touches only the entries that changed, so that those from registrars and variables are not copied into the file. */
    private PhpEditor edit(PhpEditor start, Part part, PhpValue wanted, Draft draft) {
        String property = part.property();
        if (part == Part.DEFAULT_GROUP) {
            return start.set(List.of(property), wanted);
        }
        PhpEditor editor = start;
        for (Rename rename : draft.renames()) {
            List<String> path = List.of(property, rename.from().name());
            if (rename.from().kind() == AuthGroupsValues.keyKind(part)
                    && editor.get(path).isPresent()) {
                editor = rename.to() == null
                        ? editor.remove(path)
                        : editor.remove(List.of(property, rename.to())).rename(path, rename.to());
            }
        }
        PhpArray renamed = AuthGroupsValues.renamed(part, value(part), draft);
        Map<String, PhpValue> changed = new LinkedHashMap<>(Ordered.entries(wanted));
        changed.entrySet().removeIf(entry -> renamed.get(entry.getKey()).equals(Optional.of(entry.getValue())));
        return editor.setAll(List.of(property), changed);
    }

    /** Without the gaps that Shield leaves in a list's keys, which would hide the real change. */
    private static String lines(PhpValue value) {
        Map<String, PhpValue> entries = new LinkedHashMap<>(Ordered.entries(value));
        entries.replaceAll((key, item) -> item instanceof PhpArray list
                        && list.entries().keySet().stream().allMatch(PhpArray::isIntegerKey)
                ? PhpArray.list(list.values())
                : item);
        PhpValue shown = value instanceof PhpArray ? new PhpArray(entries) : value;
        return PhpLiterals.write(shown) + "\n";
    }

    private PhpValue value(Part part) {
        return values.getOrDefault(part, PhpValue.NULL);
    }

    private ConfigValue declared(Part part) {
        return config.get(CLASS, part.property());
    }
}
