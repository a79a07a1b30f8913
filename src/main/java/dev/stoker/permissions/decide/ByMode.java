package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One decision of Permits 2, which never checks that the user exists. */
record ByMode(Policy policy, Rows rows, Subject subject, GuardedTable table, Chain chain) {
    private static final String STRICT =
            ", but the database driver gives PHP the id as text, and Permits compares it strictly with a number.";

    Decision decide(Verb verb, String rowId) {
        Guards guards = policy.guards();
        if (verb == Verb.DELETE) {
            chain.note("Permits 2 answers delete as it answers update.");
        }
        if (!subject.isAnonymous()) {
            List<String> groups = guards.useGroups() ? subject.groups() : List.of();
            for (String permit : guards.overriding(table, verb)) {
                Optional<String> found =
                        Grants.find(policy.permits(), Link.Kind.PERMIT, subject, groups, permit, chain);
                if (found.isPresent()) {
                    return chain.allow(found.get());
                }
            }
        }
        if (verb == Verb.ADMIN) {
            return chain.refuse("Only the permit " + verb.permit(table.table()) + " allows admin.");
        }
        if (guards.edition() == Guards.Edition.V2_0 && verb.concernsRow() && verb != Verb.READ) {
            return chain.fail("Without a permit, mayUpdate() of Permits 2.0 throws on an undefined variable.");
        }
        return guards.mode(table)
                .map(mode -> verb.concernsRow() ? onRow(mode, verb, rowId) : onTable(mode, verb))
                .or(() -> guards.whyUnknown(table, GuardedTable.MODE).map(chain::unknown))
                .orElseGet(() -> chain.refuse("The model has no valid $mode, so only permits count."));
    }

    private Decision onTable(Mode mode, Verb verb) {
        Mode.Bit domain = verb == Verb.LIST ? Mode.Bit.DOMAIN_READ : Mode.Bit.DOMAIN_WRITE;
        if (mode.has(domain)) {
            return chain.allow(has(mode, domain) + ".");
        }
        if (verb == Verb.CREATE
                && mode.has(Mode.Bit.OWNER_WRITE)
                && policy.guards().edition() == Guards.Edition.V2_1_3) {
            String rule = has(mode, Mode.Bit.OWNER_WRITE) + ", which lets any logged-in user create";
            return subject.isAnonymous() ? chain.refuse(rule + ", but nobody is logged in.") : chain.allow(rule + ".");
        }
        return chain.refuse("Mode " + mode + " lacks " + domain.words() + ".");
    }

    private Decision onRow(Mode mode, Verb verb, String rowId) {
        boolean read = verb == Verb.READ;
        Optional<Map<String, PhpValue>> row = rowId.isEmpty() ? Optional.empty() : rows.find(table.model(), rowId);
        if (!rowId.isEmpty() && row.isEmpty()) {
            return chain.refuse(table.table() + " has no row " + rowId + ".");
        }
        Mode.Bit world = read ? Mode.Bit.WORLD_READ : Mode.Bit.WORLD_WRITE;
        if (mode.has(world)) {
            return chain.allow(has(mode, world) + ".");
        }
        chain.note("Mode " + mode + " lacks " + world.words() + ".");
        if (row.isEmpty()) {
            return chain.refuse("The rest depends on who owns the row, and no row was named.");
        }
        for (boolean byGroup : List.of(true, false)) {
            Mode.Bit bit = byGroup
                    ? (read ? Mode.Bit.GROUP_READ : Mode.Bit.GROUP_WRITE)
                    : (read ? Mode.Bit.OWNER_READ : Mode.Bit.OWNER_WRITE);
            chain.note((mode.has(bit) ? has(mode, bit) : "Mode " + mode + " lacks " + bit.words()) + ".");
            Optional<Decision> decided = mode.has(bit) ? owns(byGroup, rowId, row.get()) : Optional.empty();
            if (decided.isPresent()) {
                return decided.get();
            }
        }
        return chain.refuse("No permit and no bit of mode " + mode + " lets " + subject.name() + " " + verb.word()
                + " row " + rowId + ".");
    }

    /** Empty when the user does not own the row in this way. */
    private Optional<Decision> owns(boolean byGroup, String rowId, Map<String, PhpValue> row) {
        Guards guards = policy.guards();
        String setting = byGroup ? GuardedTable.GROUP_KEY : GuardedTable.USER_KEY;
        if (byGroup && !guards.useGroups()) {
            return miss("$useGroups is off.");
        }
        guards.whyUnknown(table, setting).ifPresent(chain::doubt);
        String key = guards.name(table, setting).orElse(null);
        if (key == null) {
            return miss("The model has no $" + setting + ".");
        }
        if (!row.containsKey(key) && !table.model().returnsEntities()) {
            return Optional.of(chain.fail("PHP throws, because " + table.table() + " has no column " + key + "."));
        }
        PhpValue owner = row.getOrDefault(key, PhpValue.NULL);
        if (!Casts.toBoolean(owner).orElse(false)) {
            chain.note("Row " + rowId + " has no " + key + ".");
            return pivot(byGroup, key, rowId);
        }
        boolean loose = guards.edition() == Guards.Edition.V2_0;
        long id = Casts.toLong(owner).orElse(0L);
        if (byGroup) {
            Optional<String> group = rows.groupName(id);
            String fact = "Row " + rowId + " belongs to group " + group.orElse(Long.toString(id));
            if (group.filter(subject.groups()::contains).isEmpty()) {
                return miss(fact + ", which " + subject.name() + " is not in.");
            }
            return loose || rows.integersAreNative()
                    ? Optional.of(chain.allow(fact + ", which " + subject.name() + " is in."))
                    : miss(fact + STRICT);
        } else if (id != subject.id()) {
            return miss(
                    "Row " + rowId + " belongs to user " + Casts.toText(owner).orElse("") + ", by its " + key + ".");
        }
        return loose || owner instanceof PhpValue.Int
                ? Optional.of(chain.allow(subject.name() + " owns row " + rowId + ": its " + key + " is " + id + "."))
                : miss("Row " + rowId + " has " + key + " " + id + STRICT);
    }

    private Optional<Decision> pivot(boolean byGroup, String key, String rowId) {
        Guards guards = policy.guards();
        String setting = byGroup ? GuardedTable.GROUPS_PIVOT : GuardedTable.USERS_PIVOT;
        guards.whyUnknown(table, setting, GuardedTable.PIVOT_KEY).ifPresent(chain::doubt);
        String pivot = guards.name(table, setting).orElse(null);
        if (pivot == null) {
            return miss("The model has no $" + setting + ".");
        }
        Optional<Set<Long>> linked = guards.name(table, GuardedTable.PIVOT_KEY)
                .flatMap(pivotKey -> rows.pivot(table.model(), pivot, key, pivotKey, rowId));
        if (linked.isEmpty()) {
            return Optional.of(chain.fail(
                    "The query fails: there is no table " + pivot + " with " + key + " and the $pivotKey column."));
        }
        String link = " row with " + key + " " + subject.id() + " for row " + rowId
                + (byGroup ? ". Permits 2 looks there for the user's id, not for their groups." : ".");
        return linked.get().contains(subject.id())
                ? Optional.of(chain.allow(pivot + " has a" + link))
                : miss(pivot + " has no" + link);
    }

    private Optional<Decision> miss(String why) {
        chain.note(why);
        return Optional.empty();
    }

    private static String has(Mode mode, Mode.Bit bit) {
        return "Mode " + mode + " has " + bit.words();
    }
}
