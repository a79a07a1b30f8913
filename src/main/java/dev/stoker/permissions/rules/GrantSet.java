package dev.stoker.permissions.rules;

import dev.stoker.php.value.Ascii;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A group's grants in their order, unchangeable, with the few set apart that can match a name other than their own. */
final class GrantSet extends AbstractSet<String> {
    static final GrantSet NONE = new GrantSet(Set.of());

    private final Set<String> grants;
    private final List<String> inexact;

    private GrantSet(Set<String> grants) {
        this.grants = Collections.unmodifiableSet(new LinkedHashSet<>(grants));
        this.inexact = grants.stream()
                .filter(grant -> grant.contains("*") || !grant.equals(Ascii.lower(grant)))
                .toList();
    }

    static GrantSet of(Set<String> grants) {
        return grants instanceof GrantSet known ? known : new GrantSet(grants);
    }

    /** Wildcards, and names with capitals. */
    List<String> inexact() {
        return inexact;
    }

    @Override
    public boolean contains(Object grant) {
        return grants.contains(grant);
    }

    @Override
    public Iterator<String> iterator() {
        return grants.iterator();
    }

    @Override
    public int size() {
        return grants.size();
    }
}
