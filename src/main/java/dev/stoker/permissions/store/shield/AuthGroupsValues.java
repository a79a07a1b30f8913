package dev.stoker.permissions.store.shield;

import static dev.stoker.permissions.rules.Ordered.entries;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Converts between the properties of {@code AuthGroups} and roles, keeping whatever the roles do not show. */
final class AuthGroupsValues {
    private static final String TITLE = "title";
    private static final String DESCRIPTION = "description";

    private AuthGroupsValues() {}

    static Roles read(Matching matching, Function<Part, PhpValue> values) {
        Map<String, Roles.Group> groups = new LinkedHashMap<>();
        entries(values.apply(Part.GROUPS)).forEach((alias, group) -> groups.put(alias, group(group)));
        Map<String, String> permissions = new LinkedHashMap<>();
        entries(values.apply(Part.PERMISSIONS))
                .forEach((name, description) -> permissions.put(name, text(description)));
        PhpValue stored = values.apply(Part.MATRIX);
        Map<String, Set<String>> matrix = new LinkedHashMap<>();
        Map<String, String> unknown = new LinkedHashMap<>();
        if (stored instanceof PhpValue.Unknown whole) {
            unknown.put(Roles.EVERY_GROUP, whole.explanation());
        }
        entries(stored).forEach((group, grants) -> {
            grants.firstUnknown().ifPresent(part -> unknown.put(group, part.explanation()));
            matrix.put(group, grants(grants));
        });
        return new Roles(matching, text(values.apply(Part.DEFAULT_GROUP)), groups, permissions, matrix, unknown);
    }

    /** The stored value with its keys renamed and removed as in the draft. */
    static PhpArray renamed(Part part, PhpValue stored, Draft draft) {
        return new PhpArray(Rename.follow(draft.renames(), keyKind(part), entries(stored)));
    }

    static Link.Kind keyKind(Part part) {
        return part == Part.PERMISSIONS ? Link.Kind.GRANT : Link.Kind.GROUP;
    }

    /** The property as the draft wants it. An entry that the draft did not change stays exactly as it is stored. */
    static PhpValue write(Part part, PhpValue stored, Draft draft) {
        Roles roles = draft.policy().roles();
        if (part == Part.DEFAULT_GROUP) {
            return text(stored).equals(roles.defaultGroup()) ? stored : PhpValue.of(roles.defaultGroup());
        }
        Map<String, PhpValue> entries =
                new LinkedHashMap<>(renamed(part, stored, draft).entries());
        switch (part) {
            case GROUPS ->
                roles.groups().forEach((alias, group) -> entries.compute(alias, (key, old) -> describe(old, group)));
            case PERMISSIONS ->
                roles.permissions()
                        .forEach((name, description) -> entries.compute(
                                name,
                                (key, old) ->
                                        old != null && text(old).equals(description) ? old : PhpValue.of(description)));
            default -> {
                roles.matrix().keySet().forEach(group -> entries.putIfAbsent(group, PhpArray.EMPTY));
                entries.replaceAll((group, old) ->
                        grants(old).equals(roles.grants(group)) ? old : grantList(old, roles.grants(group), draft));
            }
        }
        return entries.equals(entries(stored)) ? stored : new PhpArray(entries);
    }

    private static PhpValue describe(@Nullable PhpValue old, Roles.Group group) {
        Roles.Group before = group(Objects.requireNonNullElse(old, PhpValue.NULL));
        PhpValue value = Objects.requireNonNullElse(old, PhpArray.EMPTY);
        if (old == null || !before.title().equals(group.title())) {
            value = value.withAt(List.of(TITLE), PhpValue.of(group.title()));
        }
        if (old == null || !before.description().equals(group.description())) {
            value = value.withAt(List.of(DESCRIPTION), PhpValue.of(group.description()));
        }
        return value;
    }

    /** Grants keep their places. Those that replace a wildcard take its place, and other new ones go last. */
    private static PhpValue grantList(PhpValue old, Set<String> wanted, Draft draft) {
        Matching matching = draft.policy().roles().matching();
        Set<String> added = new LinkedHashSet<>(wanted);
        Function<String, Optional<String>> present =
                grant -> Rename.follow(draft.renames(), Link.grant(grant)).map(Link::name);
        grants(old).forEach(grant -> present.apply(grant).ifPresent(added::remove));
        List<PhpValue> items = new ArrayList<>();
        for (PhpValue item : entries(old).values()) {
            if (!(item instanceof PhpValue.Text text)) {
                items.add(item);
                continue;
            }
            Optional<String> kept = present.apply(text.value()).filter(wanted::contains);
            kept.ifPresent(grant -> items.add(PhpValue.of(grant)));
            if (kept.isEmpty() && matching.isWildcard(text.value())) {
                List<String> members = added.stream()
                        .filter(grant -> matching.groupGrantMatches(text.value(), grant))
                        .toList();
                members.forEach(added::remove);
                members.forEach(grant -> items.add(PhpValue.of(grant)));
            }
        }
        added.forEach(grant -> items.add(PhpValue.of(grant)));
        return PhpArray.list(items);
    }

    private static Roles.Group group(PhpValue group) {
        return new Roles.Group(
                text(group.at(List.of(TITLE)).orElse(PhpValue.NULL)),
                text(group.at(List.of(DESCRIPTION)).orElse(PhpValue.NULL)));
    }

    private static Set<String> grants(PhpValue list) {
        return entries(list).values().stream()
                .filter(PhpValue.Text.class::isInstance)
                .map(AuthGroupsValues::text)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String text(PhpValue value) {
        return Casts.toText(value).orElse("");
    }
}
