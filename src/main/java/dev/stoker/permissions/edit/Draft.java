package dev.stoker.permissions.edit;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Ordered;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules with the changes that are not saved yet. It is immutable, so undo is a stack of drafts.
 *
 * @param renames in the order in which they were made
 * @param users for each link, under its present name, the users who are given it (true) or lose it (false)
 * @param splits the wildcards that were replaced by their permissions so that one could be switched off
 */
public record Draft(
        Base base, Policy policy, List<Rename> renames, Map<Link, Map<Long, Boolean>> users, Set<Cell> splits) {
    /** Stands for {@code $default} of Permits 3 where a table is named. */
    public static final String DEFAULTS = "default";

    /** What is stored: the rules, their read-only parts, and how many users hold each link. */
    public record Base(Policy policy, Locks locks, Map<Link, Integer> holders) {}

    public record Cell(String group, String permission) {}

    public static Draft of(Base base) {
        return new Draft(base, base.policy(), List.of(), Map.of(), Set.of());
    }

    public boolean isChanged() {
        return !renames.isEmpty() || !users.isEmpty() || !policy.equals(base.policy());
    }

    /** What a user who holds these stored links will hold. */
    public List<Link> linksOf(long user, List<Link> stored) {
        Set<Link> links = new LinkedHashSet<>();
        stored.forEach(link -> Rename.follow(renames, link).ifPresent(links::add));
        users.forEach((link, changes) -> {
            Boolean given = changes.get(user);
            if (given != null && given) {
                links.add(link);
            } else if (given != null) {
                links.remove(link);
            }
        });
        return List.copyOf(links);
    }

    /** How many users will hold each link. */
    public Map<Link, Integer> holders() {
        Map<Link, Integer> holders = new LinkedHashMap<>();
        base.holders()
                .forEach((stored, count) ->
                        Rename.follow(renames, stored).ifPresent(link -> holders.merge(link, count, Integer::sum)));
        users.forEach((link, changes) ->
                changes.values().forEach(given -> holders.merge(link, given ? 1 : -1, Integer::sum)));
        return holders;
    }

    /** The names that the rules know, then those that only users hold. */
    public Set<String> names(Link.Kind kind) {
        Set<String> names = policy.names(kind);
        names.addAll(Link.names(holders().keySet(), kind));
        return names;
    }

    /** The stored grants of each group, with groups and grants under their present names. */
    public Map<String, Set<String>> storedMatrix(Link.Kind kind) {
        Map<String, Set<String>> stored = base.policy().matrixOf(kind).matrix();
        if (renames.isEmpty()) {
            return stored;
        }
        Map<String, Set<String>> present = new LinkedHashMap<>();
        Rename.follow(renames, Link.Kind.GROUP, stored)
                .forEach((group, grants) -> present.put(
                        group,
                        grants.stream()
                                .flatMap(grant -> Rename.follow(renames, new Link(kind, grant)).stream())
                                .map(Link::name)
                                .collect(Collectors.toCollection(LinkedHashSet::new))));
        return present;
    }

    /** Reports each grant that a group is given (true) or loses, apart from what renames and deletions bring about. */
    public void forEachChangedCell(Link.Kind kind, BiConsumer<Cell, Boolean> action) {
        Roles wanted = policy.matrixOf(kind);
        Map<String, Set<String>> stored = storedMatrix(kind);
        stored.forEach((group, grants) -> grants.stream()
                .filter(grant -> !wanted.grants(group).contains(grant))
                .forEach(grant -> action.accept(new Cell(group, grant), false)));
        wanted.matrix()
                .forEach((group, grants) -> grants.stream()
                        .filter(grant -> !stored.getOrDefault(group, Set.of()).contains(grant))
                        .forEach(grant -> action.accept(new Cell(group, grant), true)));
    }

    /** Gives a link to users, or takes it away. Each user comes with their stored links. */
    public Draft withLink(Map<Long, List<Link>> storedLinks, Link link, boolean given) {
        if (given
                && link.kind() == Link.Kind.GRANT
                && !policy.roles().permissions().containsKey(link.name())
                && policy.names(link.kind()).contains(link.name())) {
            // Shield assigns only declared permissions, and a Myth:Auth grant needs a row to point at.
            return new Catalogue(this).describePermission(link.name(), "").withLink(storedLinks, link, true);
        } else if (given) {
            Names.checkAssignable(policy, link);
        }
        Map<Long, Boolean> changes = new TreeMap<>(users.getOrDefault(link, Map.of()));
        storedLinks.forEach((user, stored) -> {
            boolean held = stored.stream()
                    .anyMatch(each -> Rename.follow(renames, each).equals(Optional.of(link)));
            if (held == given) {
                changes.remove(user);
            } else {
                changes.put(user, given);
            }
        });
        return new Draft(
                base,
                policy,
                renames,
                changes.isEmpty() ? Ordered.without(users, link) : Ordered.with(users, link, changes),
                splits);
    }

    /** Changes a Permits setting of a table or of {@link #DEFAULTS}. With null, a table inherits it again. */
    public Draft withSetting(String table, String setting, @Nullable PhpValue value) {
        base.locks().check(Part.TABLES, table);
        base.locks().check(Part.TABLES, table + "." + setting);
        Guards guards = policy.guards();
        GuardedTable guarded = guards.tables().get(table);
        if (guarded == null) {
            return with(policy.with(guards.withDefault(setting, Objects.requireNonNullElse(value, PhpValue.NULL))));
        }
        // A model that inherited this very value when it was read needs no property of its own for it.
        boolean inheritedAsStored = guards.usesModes()
                && !Objects.requireNonNull(base.policy().guards().tables().get(table))
                        .own()
                        .containsKey(setting)
                && guards.inherited(guarded, setting).orElse(PhpValue.NULL).equals(value);
        return with(policy.with(guards.with(guarded.with(setting, inheritedAsStored ? null : value))));
    }

    Draft with(Policy changed) {
        return new Draft(base, changed, renames, users, splits);
    }

    Draft withSplits(Set<Cell> changed) {
        return new Draft(base, policy, renames, users, changed);
    }

    /** Records that the users of a link follow it to its new name, or lose it. */
    Draft withRename(Link from, @Nullable String to) {
        List<Rename> changed = new ArrayList<>(renames);
        Rename last = renames.isEmpty() ? null : renames.get(renames.size() - 1);
        if (last != null
                && last.from().kind() == from.kind()
                && from.name().equals(last.to())
                && last.from().name().equals(to)) {
            changed.remove(changed.size() - 1);
        } else if (isStored(from)) {
            changed.add(new Rename(from, to));
        }
        Map<Link, Map<Long, Boolean>> following =
                to == null ? Ordered.without(users, from) : Ordered.renamed(users, from, new Link(from.kind(), to));
        return new Draft(base, policy, List.copyOf(changed), following, splits);
    }

    private boolean isStored(Link present) {
        return Stream.concat(
                        base.policy().names(present.kind()).stream().map(name -> new Link(present.kind(), name)),
                        base.holders().keySet().stream())
                .anyMatch(stored -> Rename.follow(renames, stored).equals(Optional.of(present)));
    }
}
