package dev.stoker.permissions;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.permissions.decide.Subject;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.impact.Ability;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.permissions.impact.Reach;
import dev.stoker.permissions.rules.Holding;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.users.Account;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.Sql;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stored rules as CSV, for audits. */
public record Exports(Draft draft, Accounts accounts) {
    /** One row for each permission or permit, and one column for each group. A cell is empty, "yes" or "via scope.*". */
    public void matrix(CsvOutput csv) {
        Policy policy = draft.policy();
        List<String> groups = List.copyOf(policy.names(Link.Kind.GROUP));
        csv.row(Stream.concat(Stream.of("permission", "description"), groups.stream())
                .toList());
        for (Link.Kind kind : List.of(Link.Kind.GRANT, Link.Kind.PERMIT)) {
            Roles roles = policy.matrixOf(kind);
            for (String name : policy.names(kind)) {
                csv.row(Stream.concat(
                                Stream.of(name, roles.permissions().getOrDefault(name, "")),
                                groups.stream().map(group -> cell(roles, group, name)))
                        .toList());
            }
        }
    }

    private static String cell(Roles roles, String group, String name) {
        Holding holding = Holding.of(roles, group, name);
        return switch (holding.kind()) {
            case NONE -> "";
            case DIRECT -> "yes";
            case WILDCARD -> "via " + holding.detail();
            case DEAD -> "never matches";
            case UNKNOWN -> "unknown";
        };
    }

    /** One row for each setting of each guarded table. */
    public void tables(CsvOutput csv) {
        Guards guards = draft.policy().guards();
        csv.row("table", "setting", "value", "inherited");
        for (GuardedTable table : guards.tables().values()) {
            guards.settingNames()
                    .forEach(setting -> csv.row(
                            table.name(),
                            setting,
                            guards.display(table, setting),
                            !table.own().containsKey(setting)));
        }
    }

    /** One row for each thing that a visitor or a user can do, with what gives it to them. */
    public void effectiveAccess(CsvOutput csv, Progress progress) {
        Policy policy = draft.policy();
        if (!policy.roles().unknown().isEmpty()) {
            throw new StokerException(
                    "The export would be incomplete, because PHP computes some grants: "
                            + policy.roles().unknown().values().iterator().next() + ".",
                    "Write $matrix as a plain array, or export the matrix, which marks those cells.");
        }
        List<Ability> abilities = Reach.abilities(policy, draft.names(Link.Kind.GRANT));
        Reach reach = new Reach(policy, abilities);
        csv.row("user", "name", "email", "state", "permission", "rows", "through");
        BiConsumer<Account, BitSet> write = (account, bits) -> {
            Subject user = account.subject();
            Reach.keepWidest(bits, abilities);
            bits.stream().forEach(bit -> {
                Ability ability = abilities.get(bit);
                String through = user.links().stream()
                        .distinct()
                        .filter(link -> reach.allows(link, bit))
                        .map(Link::describe)
                        .collect(Collectors.joining("; "));
                boolean hasRows = policy.guards()
                        .target(ability.action())
                        .filter(target -> target.verb().concernsRow())
                        .isPresent();
                csv.row(
                        user.isAnonymous() ? "" : user.id(),
                        user.name(),
                        account.email(),
                        user.state().name().toLowerCase(Locale.ROOT),
                        ability.action(),
                        hasRows ? ability.extent().words() : "",
                        through.isEmpty() ? "the table's rule" : through);
            });
        };
        write.accept(new Account(Subject.ANONYMOUS, ""), reach.ofAnonymous());
        eachUser(
                accounts.ids("", null),
                progress,
                account -> write.accept(account, reach.ofUser(account.subject().links())));
    }

    /** One row for each thing that a user gains or loses. */
    public void impact(Impact impact, CsvOutput csv, Progress progress) {
        csv.row("user", "name", "email", "change", "permission");
        Map<Long, Impact.Shift> shifts = new TreeMap<>();
        for (Impact.Shift shift : impact.shifts()) {
            shift.users().forEach(user -> shifts.put(user, shift));
            if (shift.anonymous()) {
                write(csv, new Account(Subject.ANONYMOUS, ""), shift);
            }
        }
        eachUser(
                List.copyOf(shifts.keySet()),
                progress,
                account -> write(csv, account, Objects.requireNonNull(shifts.get(account.id()))));
    }

    private static void write(CsvOutput csv, Account account, Impact.Shift shift) {
        Object id = shift.anonymous() ? "" : account.id();
        shift.gained().forEach(ability -> csv.row(id, account.name(), account.email(), "gains", ability));
        shift.lost().forEach(ability -> csv.row(id, account.name(), account.email(), "loses", ability));
    }

    private void eachUser(List<Long> ids, Progress progress, Consumer<Account> action) {
        long done = 0;
        for (List<Long> chunk : Sql.chunks(ids)) {
            progress.stopIfCancelled();
            progress.update("Writing users", done, ids.size());
            accounts.byId(chunk).values().forEach(action);
            done += chunk.size();
        }
    }
}
