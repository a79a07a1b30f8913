package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Verb;
import java.util.List;
import java.util.Optional;

/** Answers as the PHP packages do. An action is {@code table.verb} for a table that Permits guards, or else a permission. */
public record Judge(Policy policy, Rows rows) {
    /** The row is a primary key, or empty. */
    public Decision decide(Subject subject, String action, String row) {
        Chain chain = new Chain();
        if (subject.state() == Subject.State.BANNED) {
            chain.note(subject.name() + " is banned. That stops logging in, but not this check.");
        }
        Optional<Guards.Target> target = policy.guards().target(action);
        if (target.isEmpty()) {
            return can(subject, action, chain);
        }
        GuardedTable table = target.get().table();
        Verb verb = target.get().verb();
        if (table.model().ownVerbs().contains(verb)) {
            return chain.unknown(table.model().className() + " decides " + verb.word() + " with its own code");
        }
        return policy.guards().usesLevels()
                ? new ByLevel(policy, rows, subject, table, chain).decide(verb, row)
                : new ByMode(policy, rows, subject, table, chain).decide(verb, row);
    }

    private Decision can(Subject subject, String permission, Chain chain) {
        if (!policy.hasRoles()) {
            return chain.fail(permission + " is not table.verb for a table that Permits guards.");
        } else if (subject.isAnonymous()) {
            return chain.refuse("Nobody is logged in, so there is no user to ask.");
        } else if (!subject.isFindable()) {
            return chain.fail(Grants.whyNotFound(subject));
        } else if (policy.roles().matching().isShield() && !permission.contains(".")) {
            return chain.fail("Shield throws a LogicException for a permission without a dot.");
        }
        List<String> groups = subject.groups();
        return Grants.find(policy.roles(), Link.Kind.GRANT, subject, groups, permission, chain)
                .map(chain::allow)
                .orElseGet(() -> chain.refuse(
                        groups.isEmpty()
                                ? subject.name() + " is in no group, and has no direct grant for " + permission + "."
                                : "Neither a direct grant nor a group gives " + subject.name() + " " + permission
                                        + "."));
    }
}
