package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Toggles;
import dev.stoker.permissions.rules.Holding;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The lines and columns of the grid for one draft, after searching and folding. It knows no control. */
public final class Matrix {
    private static final Pattern PERMIT_VERB = Pattern.compile("^(admin|create|list|read|update|delete)(?=\\p{Upper})");

    /**
     * A permission, or the heading of a scope.
     *
     * @param targets what its cells switch: the permission, the scope's wildcard, or where there is none its members
     * @param members empty for a permission
     */
    public record Line(
            String name,
            String scope,
            String description,
            boolean declared,
            List<String> targets,
            List<String> members,
            boolean folded) {
        public boolean isHeading() {
            return !members.isEmpty();
        }
    }

    /** The top of a column. The note is the group's title and description. */
    record Heading(String group, String note, int members, boolean isDefault) {}

    private final Draft draft;
    private final Link.Kind kind;
    private final Roles roles;
    private final Roles stored;
    private final List<String> groups;
    private final List<Line> lines = new ArrayList<>();

    public Matrix(Draft draft, Link.Kind kind, String search, Set<String> folded) {
        this.draft = draft;
        this.kind = kind;
        this.roles = draft.policy().matrixOf(kind);
        this.stored = roles.withMatrix(draft.storedMatrix(kind));
        Set<String> groupNames = new LinkedHashSet<>(roles.groups().keySet());
        groupNames.addAll(stored.matrix().keySet());
        groupNames.addAll(roles.matrix().keySet());
        this.groups = List.copyOf(groupNames);
        Map<String, List<String>> scopes = new LinkedHashMap<>();
        String wanted = search.toLowerCase(Locale.ROOT);
        Set<String> asked = draft.policy().guards().explicitNames();
        for (String name : names()) {
            if ((name + "\n" + roles.permissions().getOrDefault(name, ""))
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted)) {
                scopes.computeIfAbsent(scopeOf(name), unused -> new ArrayList<>())
                        .add(name);
            }
        }
        // Names without a scope have no heading, so they go first.
        Optional.ofNullable(scopes.remove(""))
                .ifPresent(loose -> loose.forEach(name -> lines.add(permission(name, asked))));
        scopes.forEach((scope, members) -> addScope(scope, members, search.isEmpty() && folded.contains(scope), asked));
    }

    /** A grant that is switched off keeps its line until it is saved. */
    private Set<String> names() {
        Set<String> names = new LinkedHashSet<>(roles.permissions().keySet());
        if (kind == draft.policy().overridingKind()) {
            names.addAll(draft.policy().guards().explicitNames());
        }
        Set<String> others = new HashSet<>(draft.names(kind));
        stored.matrix().values().forEach(others::addAll);
        others.removeAll(names);
        names.addAll(new TreeSet<>(others));
        return names;
    }

    private void addScope(String scope, List<String> members, boolean folded, Set<String> asked) {
        String wildcard = scope + ".*";
        boolean hasWildcard = roles.matching().isShield()
                && roles.matching().whyDead(wildcard, false).isEmpty();
        lines.add(new Line(
                hasWildcard ? wildcard : scope,
                scope,
                "",
                true,
                hasWildcard ? List.of(wildcard) : members,
                members,
                folded));
        if (!folded) {
            members.stream()
                    .filter(name -> !hasWildcard || !name.equals(wildcard))
                    .forEach(name -> lines.add(permission(name, asked)));
        }
    }

    private Line permission(String name, Set<String> asked) {
        String description = roles.permissions().get(name);
        boolean known = description != null || asked.contains(name);
        return new Line(
                name,
                scopeOf(name),
                Objects.requireNonNullElse(description, known ? "Checked by Permits" : "Not declared"),
                known,
                List.of(name),
                List.of(),
                false);
    }

    private String scopeOf(String name) {
        return kind == Link.Kind.PERMIT
                ? PERMIT_VERB.matcher(name).replaceFirst("")
                : name.substring(0, Math.max(0, name.indexOf('.')));
    }

    public List<Line> lines() {
        return lines;
    }

    public List<String> groups() {
        return groups;
    }

    List<Heading> headings() {
        Map<Link, Integer> holders = draft.holders();
        return groups.stream()
                .map(group -> new Heading(
                        group,
                        Optional.ofNullable(roles.groups().get(group))
                                .map(found -> (found.title() + "\n" + found.description()).strip())
                                .orElse("Not declared in $groups"),
                        holders.getOrDefault(Link.group(group), 0),
                        group.equals(roles.defaultGroup())))
                .toList();
    }

    /** A heading without a wildcard is held when all its members are. */
    Holding holding(Line line, String group) {
        return holding(roles, line, group);
    }

    boolean isChanged(Line line, String group) {
        return holding(stored, line, group).kind() != holding(line, group).kind();
    }

    boolean holdsAnyMember(Line line, String group) {
        return line.members().stream()
                .anyMatch(name -> roles.grantFor(group, name).isPresent());
    }

    /** One cell in words. */
    String describe(Line line, String group) {
        Holding holding = holding(line, group);
        String what = line.isHeading() ? "everything in " + line.scope() : line.name();
        return switch (holding.kind()) {
            case NONE ->
                group + " does not hold "
                        + (line.isHeading()
                                ? line.name() + (line.targets().size() > 1 ? " in full." : ".")
                                : what + ".");
            case DIRECT -> group + " holds " + what + (line.isHeading() ? "." : " directly.");
            case WILDCARD -> group + " holds " + what + " through " + holding.detail() + ".";
            case DEAD -> group + " lists " + line.name() + ", but " + holding.detail() + ".";
            case UNKNOWN -> "Only PHP can tell: " + holding.detail() + ".";
        };
    }

    /** Grants the block of cells, or revokes it if all of it is held. Open headings count only when they stand alone. */
    public UnaryOperator<Draft> toggle(List<Line> selectedLines, List<String> selectedGroups) {
        List<Line> counted = selectedLines.stream()
                .filter(line -> selectedLines.size() == 1 || !line.isHeading() || line.folded())
                .toList();
        boolean block = selectedLines.size() * selectedGroups.size() > 1;
        Predicate<Line> grantable = line -> !block
                || roles.matching()
                        .whyDead(roles.matching().asked(line.targets().get(0)), false)
                        .isEmpty();
        boolean granted = counted.stream()
                .filter(grantable)
                .anyMatch(line -> selectedGroups.stream()
                        .anyMatch(group -> !holding(line, group).isHeld()));
        List<Draft.Cell> cells = counted.stream()
                .filter(line -> !granted || grantable.test(line))
                .flatMap(line -> line.targets().stream())
                .flatMap(name -> selectedGroups.stream().map(group -> new Draft.Cell(group, name)))
                .toList();
        return before -> Toggles.set(before, kind, cells, granted);
    }

    private static Holding holding(Roles source, Line line, String group) {
        return line.targets().stream()
                .map(name -> Holding.of(source, group, name))
                .filter(holding -> !holding.isHeld())
                .findFirst()
                .orElseGet(() -> Holding.of(source, group, line.targets().get(0)));
    }
}
