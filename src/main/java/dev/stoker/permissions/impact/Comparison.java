package dev.stoker.permissions.impact;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares every user's abilities before and after a draft, working once for each distinct list of links. */
final class Comparison {
    private static final Pattern ADMINISTRATIVE = Pattern.compile("(?i)admin|^(root|super-?user)$");

    private final Draft draft;
    private final Population population;
    /** Under their new names, so that a renamed permission is neither a gain nor a loss. */
    private final List<Ability> abilities;

    private final Reach before;
    private final Reach after;
    private final Map<List<BitSet>, List<Long>> usersByChange = new LinkedHashMap<>();
    private final Map<Link, Boolean> steady = new HashMap<>();
    private final boolean sameForEveryone;

    // The links of those who can log in.
    private final Set<Link> heldBefore = new HashSet<>();
    private final Set<Link> heldAfter = new HashSet<>();

    private final Set<Link> adminGroupsBefore;
    private final Set<Link> adminGroupsAfter = new HashSet<>();
    private boolean anyoneCanLogIn;

    /** What happens to the users with one list of links. */
    private static final class Fate {
        private @Nullable List<Long> changedUsers;
        private boolean counted;
    }

    Comparison(Draft draft, Population population) {
        this.draft = draft;
        this.population = population;
        Policy stored = draft.base().policy();
        Set<String> storedNames = Draft.of(draft.base()).names(Link.Kind.GRANT);
        Map<String, String> oldNames = new HashMap<>();
        Set<String> names = draft.names(Link.Kind.GRANT);
        for (String name : storedNames) {
            String present = Rename.follow(draft.renames(), Link.grant(name))
                    .map(Link::name)
                    .orElse(name);
            names.add(present);
            if (!present.equals(name)
                    && stored.guards().target(name).isEmpty()
                    && stored.guards().target(present).isEmpty()) {
                oldNames.put(present, name);
            }
        }
        abilities = Reach.abilities(draft.policy(), names);
        before = new Reach(
                stored,
                abilities.stream()
                        .map(each -> new Ability(oldNames.getOrDefault(each.action(), each.action()), each.extent()))
                        .toList());
        after = new Reach(draft.policy(), abilities);
        sameForEveryone = before.ofUser(List.of()).equals(after.ofUser(List.of()));
        adminGroupsBefore = adminGroups(stored);
        adminGroupsBefore.forEach(group -> Rename.follow(draft.renames(), group).ifPresent(adminGroupsAfter::add));
        draft.policy().names(Link.Kind.GROUP).stream()
                .filter(ADMINISTRATIVE.asPredicate())
                .map(Link::group)
                .forEach(adminGroupsAfter::add);
    }

    /** The groups whose name says so, or else the one that can do most. */
    private Set<Link> adminGroups(Policy stored) {
        List<Link> groups = stored.names(Link.Kind.GROUP).stream()
                .map(Link::group)
                .filter(group -> !before.of(group).isEmpty()
                        || ADMINISTRATIVE.matcher(group.name()).find())
                .toList();
        Set<Link> named = groups.stream()
                .filter(group -> ADMINISTRATIVE.matcher(group.name()).find())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (named.isEmpty()) {
            groups.stream()
                    .max(Comparator.comparingInt(group -> before.of(group).cardinality()))
                    .ifPresent(named::add);
        }
        return named;
    }

    Impact run() {
        BitSet edited = new BitSet();
        draft.users()
                .values()
                .forEach(changes -> changes.keySet().stream()
                        .mapToInt(population::indexOf)
                        .filter(user -> user >= 0)
                        .forEach(edited::set));
        Fate[] fates = new Fate[population.lists()];
        Arrays.setAll(fates, list -> new Fate());
        for (int user = 0; user < population.size(); user++) {
            Fate fate = edited.get(user) ? new Fate() : fates[population.listNumber(user)];
            if (!fate.counted) {
                List<Link> links = population.links(user);
                boolean unchanged = !edited.get(user) && draft.renames().isEmpty();
                settle(
                        fate,
                        links,
                        unchanged ? links : draft.linksOf(population.id(user), links),
                        population.canLogIn(user));
            }
            if (fate.changedUsers != null) {
                fate.changedUsers.add(population.id(user));
            }
        }
        List<Impact.Shift> shifts = new ArrayList<>();
        usersByChange.forEach((change, users) -> shifts.add(shift(change, users)));
        shifts.sort(Comparator.comparingInt(shift -> -shift.users().size()));
        if (!before.ofAnonymous().equals(after.ofAnonymous())) {
            shifts.add(0, shift(change(before.ofAnonymous(), after.ofAnonymous()), List.of()));
        }
        BitSet orphaned = orphaned();
        return new Impact(shifts, lockouts(orphaned), list(orphaned));
    }

    private void settle(Fate fate, List<Link> oldLinks, List<Link> newLinks, boolean canLogIn) {
        if (canLogIn) {
            fate.counted = true;
            anyoneCanLogIn = true;
            heldBefore.addAll(oldLinks);
            heldAfter.addAll(newLinks);
        }
        if (sameForEveryone && oldLinks.equals(newLinks) && areSteady(oldLinks)) {
            return;
        }
        BitSet was = before.ofUser(oldLinks);
        BitSet will = after.ofUser(newLinks);
        if (!was.equals(will)) {
            fate.changedUsers = usersByChange.computeIfAbsent(change(was, will), unused -> new ArrayList<>());
        }
    }

    /** Whether each link allows the same before and after. */
    private boolean areSteady(List<Link> links) {
        for (Link link : links) {
            if (!steady.computeIfAbsent(link, each -> before.of(each).equals(after.of(each)))) {
                return false;
            }
        }
        return true;
    }

    /** The gained bits, then the lost ones. */
    private List<BitSet> change(BitSet was, BitSet will) {
        return List.of(minus(will, was), minus(was, will));
    }

    private BitSet minus(BitSet bits, BitSet others) {
        BitSet rest = (BitSet) bits.clone();
        rest.andNot(others);
        Reach.keepWidest(rest, abilities);
        return rest;
    }

    private Impact.Shift shift(List<BitSet> change, List<Long> users) {
        return new Impact.Shift(list(change.get(0)), list(change.get(1)), users, users.isEmpty());
    }

    /** Leaves out wildcards, whose permissions are listed one by one. */
    private BitSet orphaned() {
        BitSet orphaned = anyoneCanLogIn
                ? minus(before.ofUser(List.copyOf(heldBefore)), after.ofUser(List.copyOf(heldAfter)))
                : new BitSet();
        Matching matching = draft.policy().roles().matching();
        ((BitSet) orphaned.clone())
                .stream()
                        .filter(bit -> matching.isWildcard(abilities.get(bit).action()))
                        .forEach(orphaned::clear);
        return orphaned;
    }

    private List<String> lockouts(BitSet orphaned) {
        List<String> lockouts = new ArrayList<>();
        if (!Collections.disjoint(adminGroupsBefore, heldBefore) && Collections.disjoint(adminGroupsAfter, heldAfter)) {
            lockouts.add("Nobody who can log in would be left in "
                    + adminGroupsBefore.stream().map(Link::name).collect(Collectors.joining(" or ")) + ".");
        }
        List<String> lost = orphaned.stream()
                .filter(bit ->
                        ADMINISTRATIVE.matcher(abilities.get(bit).action()).find()
                                || (!isDeleted(abilities.get(bit))
                                        && adminGroupsBefore.stream().anyMatch(group -> before.allows(group, bit))))
                .mapToObj(bit -> abilities.get(bit).toString())
                .toList();
        if (!lost.isEmpty()) {
            lockouts.add("Nobody who can log in would be left with " + Words.some(lost, 6) + ".");
        }
        return lockouts;
    }

    private boolean isDeleted(Ability ability) {
        return Rename.follow(draft.renames(), Link.grant(ability.action())).isEmpty();
    }

    private List<Ability> list(BitSet bits) {
        return bits.stream().mapToObj(abilities::get).toList();
    }
}
