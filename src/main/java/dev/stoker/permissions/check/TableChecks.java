package dev.stoker.permissions.check;

import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.permissions.store.StoredRules;
import dev.stoker.permissions.users.GuardedRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds settings of guarded tables under which nobody can own a row, or PHP throws. */
public final class TableChecks {
    private final Policy policy;
    private final Guards guards;
    private final StoredRules stored;
    private final GuardedRows rows;
    private final List<Concern> concerns = new ArrayList<>();

    public TableChecks(Draft draft, StoredRules stored, GuardedRows rows) {
        this.policy = draft.policy();
        this.guards = policy.guards();
        this.stored = stored;
        this.rows = rows;
    }

    public List<Concern> concerns() {
        for (GuardedTable table : guards.tables().values()) {
            Optional<String> unknown =
                    guards.whyUnknown(table, guards.settingNames().toArray(String[]::new));
            if (unknown.isPresent()) {
                add(
                        Finding.Severity.NOTE,
                        "read-only",
                        table,
                        "Stoker cannot evaluate a setting of " + table.name() + ": " + unknown.get() + ".",
                        "Give it a plain value to edit it here.");
            } else if (guards.usesLevels()) {
                checkLevels(table);
            } else {
                checkMode(table);
            }
        }
        if (guards.useGroups() && policy.uses(AuthSystem.SHIELD)) {
            concerns.add(Concern.outside(new Finding(
                    Finding.Severity.WARNING,
                    "permissions.no-group-tables",
                    "Permits 2 looks for groups in Myth:Auth's tables, and cannot read Shield's.",
                    "Set $useGroups = false in Config\\Permits. If the application has its own group lookup, Stoker's answers leave it out.",
                    null)));
        }
        return concerns;
    }

    private void checkLevels(GuardedTable table) {
        Map<Boolean, List<String>> owned = Stream.of(Verb.values())
                .filter(verb -> guards.level(table, verb).equals(Optional.of(Level.OWNERS)))
                .collect(Collectors.partitioningBy(
                        Verb::concernsRow, Collectors.mapping(table::action, Collectors.toList())));
        Stream.of(Verb.values())
                .filter(verb -> guards.level(table, verb).isEmpty())
                .forEach(verb -> add(
                        Finding.Severity.ERROR,
                        "invalid-level",
                        table,
                        table.action(verb) + " is none of NOBODY, OWNERS, USERS and ANYBODY, so Permits throws.",
                        "Choose a level."));
        List<String> rowless = owned.getOrDefault(false, List.of());
        if (!rowless.isEmpty()) {
            add(
                    Finding.Severity.WARNING,
                    "owners-without-row",
                    table,
                    "OWNERS allows nobody for " + String.join(", ", rowless) + ", because there is no row to own.",
                    "Use USERS, or NOBODY with explicit grants.");
        }
        List<String> actions = owned.getOrDefault(true, List.of());
        if (!actions.isEmpty() && guards.name(table, GuardedTable.USER_KEY).isEmpty()) {
            add(
                    Finding.Severity.WARNING,
                    "owners-without-user-key",
                    table,
                    "OWNERS allows nobody for " + String.join(", ", actions) + ", because " + table.name()
                            + " has no userKey.",
                    "Pick the column that holds the owner's id.");
        } else if (!actions.isEmpty()) {
            checkKey(table, GuardedTable.USER_KEY, GuardedTable.PIVOT_TABLE);
        }
    }

    private void checkMode(GuardedTable table) {
        Optional<Mode> mode = guards.mode(table);
        if (mode.isEmpty()) {
            add(
                    Finding.Severity.WARNING,
                    "invalid-mode",
                    table,
                    table.name() + " has no valid $mode, so only explicit permits count.",
                    "Set a mode such as 04660.");
            return;
        }
        if ((mode.get().bits() & 01111) != 0
                && Integer.toString(mode.get().bits()).matches("[0-7]{3,4}")) {
            add(
                    Finding.Severity.WARNING,
                    "decimal-mode",
                    table,
                    "The $mode of " + table.name() + " is " + mode.get() + ", which is what PHP makes of "
                            + mode.get().bits() + " without a leading 0.",
                    "Write it as 0" + mode.get().bits() + " if that was meant.");
        }
        checkKey(table, GuardedTable.USER_KEY, GuardedTable.USERS_PIVOT);
        checkKey(table, GuardedTable.GROUP_KEY, GuardedTable.GROUPS_PIVOT);
        Optional<String> userKey = guards.name(table, GuardedTable.USER_KEY);
        Optional<String> groupKey = guards.name(table, GuardedTable.GROUP_KEY);
        if (userKey.isEmpty() && guards.name(table, GuardedTable.USERS_PIVOT).isPresent()) {
            add(
                    Finding.Severity.WARNING,
                    "owners-without-user-key",
                    table,
                    "The $usersPivot of " + table.name() + " is ignored, because the model has no $userKey.",
                    "Pick the pivot's user column as $userKey.");
        }
        if (groupKey.isPresent()
                && guards.useGroups()
                && guards.name(table, GuardedTable.GROUPS_PIVOT).isPresent()) {
            add(
                    Finding.Severity.WARNING,
                    "groups-pivot",
                    table,
                    "Permits 2 looks in the $groupsPivot of " + table.name()
                            + " for the user's id, not their groups, so the wrong people own its rows.",
                    "Keep the group in a column of the table itself.");
        }
        boolean compared = groupKey.isPresent()
                || userKey.filter(key -> !table.model().integerColumns().contains(key))
                        .isPresent();
        if (compared && guards.edition() != Guards.Edition.V2_0 && !rows.integersAreNative()) {
            add(
                    Finding.Severity.WARNING,
                    "ids-as-text",
                    table,
                    "The owner columns of " + table.name()
                            + " never match: this database driver gives PHP ids as text, and Permits 2 compares them strictly.",
                    "On MySQL set numberNative = true in the connection group. Otherwise cast the user column to integer in the entity.");
        }
    }

    private void checkKey(GuardedTable table, String keySetting, String pivotSetting) {
        guards.name(table, keySetting).ifPresent(key -> {
            Optional<String> pivot = guards.name(table, pivotSetting);
            List<String> wanted = pivot.isEmpty()
                    ? List.of(key)
                    : List.of(key, guards.name(table, GuardedTable.PIVOT_KEY).orElse("for pivotKey"));
            String holder = pivot.orElse(table.table());
            List<String> columns = rows.columns(table.model(), holder);
            wanted.stream()
                    .filter(column -> !columns.contains(column))
                    .findFirst()
                    .ifPresent(column -> add(
                            Finding.Severity.WARNING,
                            "missing-owner-column",
                            table,
                            "Ownership of " + table.name() + " cannot work, because there is no table " + holder
                                    + " with a column " + column + ".",
                            "Pick existing columns, or run the migrations."));
        });
    }

    private void add(Finding.Severity severity, String check, GuardedTable table, String problem, String nextStep) {
        Finding finding = new Finding(severity, "permissions." + check, problem, nextStep, stored.source(table));
        concerns.add(new Concern(finding, Concern.Place.TABLES, null));
    }
}
