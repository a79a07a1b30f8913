package dev.stoker.permissions.impact;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.permissions.rules.tables.Verb;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What each link allows under one policy, as bits that index a list of abilities. No package has a deny rule, so a
 * user can do exactly the union of what their links allow and what any logged-in user may.
 */
public final class Reach {
    private final Policy policy;
    private final BitSet anonymous = new BitSet();
    private final BitSet loggedIn = new BitSet();
    private final Map<Link.Kind, Map<String, BitSet>> byAskedName = new EnumMap<>(Link.Kind.class);
    private final Map<String, BitSet> byWildcard = new HashMap<>();
    private final Map<Link, BitSet> byLink = new HashMap<>();

    public Reach(Policy policy, List<Ability> abilities) {
        this.policy = policy;
        for (int bit = 0; bit < abilities.size(); bit++) {
            Ability ability = abilities.get(bit);
            Optional<Guards.Target> target = policy.guards().target(ability.action());
            if (target.isEmpty()) {
                index(Link.Kind.GRANT, ability.action(), bit);
                continue;
            }
            for (String name : policy.guards()
                    .overriding(target.get().table(), target.get().verb())) {
                index(policy.overridingKind(), name, bit);
            }
            Level level = level(target.get().table(), target.get().verb(), ability.extent());
            anonymous.set(bit, level == Level.ANYBODY);
            loggedIn.set(bit, level == Level.ANYBODY || level == Level.USERS);
        }
    }

    /** The abilities behind these permission names, then those of each guarded table, the widest extent first. */
    public static List<Ability> abilities(Policy policy, Collection<String> permissions) {
        Guards guards = policy.guards();
        Matching matching = policy.roles().matching();
        Map<String, Ability> distinct = new LinkedHashMap<>();
        for (String name : permissions) {
            if (guards.target(name).isEmpty()
                    && matching.whyDead(matching.asked(name), false).isEmpty()) {
                distinct.putIfAbsent(matching.asked(name), Ability.of(name));
            }
        }
        List<Ability> abilities = new ArrayList<>(distinct.values());
        for (Guards.Target target : guards.targets()) {
            for (Ability.Extent extent : Ability.Extent.values()) {
                if (extent == Ability.Extent.ALL
                        || (target.verb().concernsRow() && (extent == Ability.Extent.OWN_ROWS || guards.usesModes()))) {
                    abilities.add(new Ability(target.table().action(target.verb()), extent));
                }
            }
        }
        return abilities;
    }

    /** Clears the narrower extents of each action whose widest one is set. */
    public static void keepWidest(BitSet bits, List<Ability> abilities) {
        for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
            if (abilities.get(bit).extent() == Ability.Extent.ALL) {
                for (int next = bit + 1;
                        next < abilities.size() && abilities.get(next).extent() != Ability.Extent.ALL;
                        next++) {
                    bits.clear(next);
                }
            }
        }
    }

    public BitSet ofAnonymous() {
        return (BitSet) anonymous.clone();
    }

    public BitSet ofUser(List<Link> links) {
        BitSet bits = (BitSet) loggedIn.clone();
        for (Link link : links) {
            bits.or(of(link));
        }
        return bits;
    }

    public boolean allows(Link link, int bit) {
        return of(link).get(bit);
    }

    BitSet of(Link link) {
        return byLink.computeIfAbsent(link, this::compute);
    }

    private BitSet compute(Link link) {
        BitSet bits = new BitSet();
        if (link.kind() != Link.Kind.GROUP) {
            add(bits, link.kind(), link.name(), true);
            return bits;
        }
        policy.roles().grants(link.name()).forEach(grant -> add(bits, Link.Kind.GRANT, grant, false));
        if (policy.guards().useGroups()) {
            policy.permits().grants(link.name()).forEach(permit -> add(bits, Link.Kind.PERMIT, permit, false));
        }
        return bits;
    }

    private void add(BitSet bits, Link.Kind kind, String grant, boolean direct) {
        Matching matching = policy.matrixOf(kind).matching();
        Map<String, BitSet> index = byAskedName.getOrDefault(kind, Map.of());
        if (!matching.isWildcard(grant)) {
            BitSet exact = index.get(matching.held(grant));
            if (exact != null) {
                bits.or(exact);
            }
        } else if (matching.whyDead(grant, direct).isEmpty()) {
            bits.or(byWildcard.computeIfAbsent(grant, wildcard -> covered(matching, wildcard, index)));
        }
    }

    private static BitSet covered(Matching matching, String wildcard, Map<String, BitSet> index) {
        String prefix = wildcard.substring(0, wildcard.indexOf('*'));
        BitSet covered = new BitSet();
        index.forEach((name, bits) -> {
            if (name.startsWith(prefix) && matching.groupGrantMatches(wildcard, name)) {
                covered.or(bits);
            }
        });
        return covered;
    }

    private void index(Link.Kind kind, String name, int bit) {
        byAskedName
                .computeIfAbsent(kind, unused -> new HashMap<>())
                .computeIfAbsent(policy.matrixOf(kind).matching().asked(name), unused -> new BitSet())
                .set(bit);
    }

    /** Who has the ability without any grant. */
    private Level level(GuardedTable table, Verb verb, Ability.Extent extent) {
        Guards guards = policy.guards();
        boolean owning = extent == Ability.Extent.OWN_ROWS
                && guards.name(table, GuardedTable.USER_KEY).isPresent();
        if (guards.usesLevels()) {
            Level level = guards.level(table, verb).orElse(Level.NOBODY);
            return level == Level.OWNERS && owning ? Level.USERS : level;
        }
        Mode mode = guards.mode(table).orElse(new Mode(0));
        boolean sharing = extent == Ability.Extent.GROUP_ROWS
                && guards.useGroups()
                && guards.name(table, GuardedTable.GROUP_KEY).isPresent();
        return switch (verb) {
            case ADMIN -> Level.NOBODY;
            case LIST -> widest(mode.has(Mode.Bit.DOMAIN_READ), false);
            case CREATE ->
                widest(
                        mode.has(Mode.Bit.DOMAIN_WRITE),
                        mode.has(Mode.Bit.OWNER_WRITE) && guards.edition() == Guards.Edition.V2_1_3);
            case READ ->
                widest(
                        mode.has(Mode.Bit.WORLD_READ),
                        (owning && mode.has(Mode.Bit.OWNER_READ)) || (sharing && mode.has(Mode.Bit.GROUP_READ)));
            case UPDATE, DELETE ->
                guards.edition() == Guards.Edition.V2_0
                        ? Level.NOBODY
                        : widest(
                                mode.has(Mode.Bit.WORLD_WRITE),
                                (owning && mode.has(Mode.Bit.OWNER_WRITE))
                                        || (sharing && mode.has(Mode.Bit.GROUP_WRITE)));
        };
    }

    private static Level widest(boolean anybody, boolean users) {
        return anybody ? Level.ANYBODY : users ? Level.USERS : Level.NOBODY;
    }
}
