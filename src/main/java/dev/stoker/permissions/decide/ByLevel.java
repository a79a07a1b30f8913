package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.Optional;

/** One decision of Permits 3. */
record ByLevel(Policy policy, Rows rows, Subject subject, GuardedTable table, Chain chain) {
    Decision decide(Verb verb, String rowId) {
        Guards guards = policy.guards();
        if (!subject.isFindable()) {
            return chain.fail(Grants.whyNotFound(subject));
        }
        if (!subject.isAnonymous() && policy.hasRoles()) {
            for (String grant : guards.overriding(table, verb)) {
                Optional<String> found =
                        Grants.find(policy.roles(), Link.Kind.GRANT, subject, subject.groups(), grant, chain);
                if (found.isPresent()) {
                    return chain.allow(found.get());
                }
            }
        }
        Optional<Level> level = guards.level(table, verb);
        if (level.isEmpty()) {
            return guards.whyUnknown(table, verb.word())
                    .map(chain::unknown)
                    .orElseGet(() -> chain.fail(
                            "Permits throws, because " + table.action(verb) + " is set to none of its four levels."));
        }
        String rule = table.action(verb) + " is " + level.get()
                + (table.own().containsKey(verb.word()) ? "" : " (from $default)");
        return switch (level.get()) {
            case ANYBODY -> chain.allow(rule + ".");
            case NOBODY -> chain.refuse(rule + ".");
            case USERS ->
                subject.isAnonymous()
                        ? chain.refuse(rule + ", and nobody is logged in.")
                        : chain.allow(rule + ", and " + subject.name() + " is logged in.");
            case OWNERS -> owners(rule, verb, rowId);
        };
    }

    private Decision owners(String rule, Verb verb, String rowId) {
        Guards guards = policy.guards();
        if (subject.isAnonymous()) {
            return chain.refuse(rule + ", and nobody is logged in.");
        } else if (!verb.concernsRow()) {
            return chain.refuse(rule + ", but " + verb.word() + " has no row to own.");
        }
        Optional<String> unknown = guards.whyUnknown(table, GuardedTable.USER_KEY);
        Optional<String> userKey = guards.name(table, GuardedTable.USER_KEY);
        if (unknown.isPresent()) {
            return chain.unknown(unknown.get());
        } else if (userKey.isEmpty()) {
            return chain.refuse(rule + ", but no userKey is set, so nobody owns a row.");
        } else if (rowId.isEmpty()) {
            return chain.refuse(rule + ", and no row was named.");
        }
        chain.note(rule + ".");
        return rows.find(table.model(), rowId)
                .map(row -> owns(userKey.get(), rowId, row.getOrDefault(userKey.get(), PhpValue.NULL)))
                .orElseGet(() -> chain.fail(table.table() + " has no row " + rowId + "."));
    }

    private Decision owns(String userKey, String rowId, PhpValue owner) {
        if (owner.equals(PhpValue.NULL)) {
            chain.note("Row " + rowId + " has no " + userKey + ".");
            return pivot(userKey, rowId);
        }
        String id = Long.toString(subject.id());
        String stored = Casts.toText(owner).orElse("");
        if (owner.equals(rows.integersAreNative() ? new PhpValue.Int(subject.id()) : new PhpValue.Text(id))) {
            return chain.allow(subject.name() + " owns row " + rowId + ": its " + userKey + " is " + id + ".");
        }
        return chain.refuse(
                stored.equals(id)
                        ? "Row " + rowId + " has " + userKey + " " + id
                                + ", but PHP gets one id as text and the other as a number, and Permits compares them strictly."
                        : "Row " + rowId + " belongs to user " + stored + ", by its " + userKey + ".");
    }

    private Decision pivot(String userKey, String rowId) {
        Guards guards = policy.guards();
        guards.whyUnknown(table, GuardedTable.PIVOT_TABLE, GuardedTable.PIVOT_KEY)
                .ifPresent(chain::doubt);
        Optional<String> pivot = guards.name(table, GuardedTable.PIVOT_TABLE);
        Optional<String> pivotKey = guards.name(table, GuardedTable.PIVOT_KEY);
        if (pivot.isEmpty() || pivotKey.isEmpty()) {
            return chain.refuse("Without both pivotTable and pivotKey, nobody owns row " + rowId + ".");
        }
        return rows.pivot(table.model(), pivot.get(), userKey, pivotKey.get(), rowId)
                .map(owners -> owners.contains(subject.id())
                        ? chain.allow(pivot.get() + " links " + subject.name() + " to row " + rowId + ".")
                        : chain.refuse(pivot.get() + " does not link " + subject.name() + " to row " + rowId + "."))
                .orElseGet(() -> chain.fail("The query fails: there is no table " + pivot.get() + " with " + userKey
                        + " and " + pivotKey.get() + "."));
    }
}
