package dev.stoker.ui.permissions;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The number of users, and the largest groups. */
record PermissionsGlance(Consumer<Link> showMembers) implements Glance.Source {
    @Override
    public Glance read(Session session, Progress progress) {
        return Permissions.read(session)
                .map(this::of)
                .orElseGet(() -> new Glance(
                        "No permissions package",
                        "neutral",
                        "Stoker works with Shield, Myth:Auth and Permits.",
                        List.of()));
    }

    private Glance of(Permissions permissions) {
        Draft draft = permissions.draft();
        Map<Link, Integer> holders = draft.holders();
        List<Glance.Line> groups = draft.policy().names(Link.Kind.GROUP).stream()
                .map(Link::group)
                .sorted(Comparator.comparing(group -> -holders.getOrDefault(group, 0)))
                .map(group -> new Glance.Line(
                        group.name(),
                        Words.count(holders.getOrDefault(group, 0), "user"),
                        "neutral",
                        () -> showMembers.accept(group)))
                .toList();
        return new Glance(
                Words.count(permissions.accounts().count(), "user") + ", " + Words.count(groups.size(), "group"),
                "neutral",
                String.join(" · ", permissions.packages()),
                groups);
    }
}
