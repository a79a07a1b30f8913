package dev.stoker.cli.permissions;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.Words;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.users.Account;
import dev.stoker.php.value.Ascii;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options and work of {@code permissions list}. */
final class Listing {
    enum What {
        GROUPS,
        PERMISSIONS,
        USERS,
        TABLES,
        FINDINGS
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "WHAT",
            description = "groups (the default), permissions, users, tables or findings.")
    private String what = "groups";

    @Option(names = "--search", paramLabel = "TEXT", description = "Only users whose id, name or address matches.")
    private String search = "";

    @Option(names = "--group", paramLabel = "GROUP", description = "Only the users in this group.")
    private @Nullable String group;

    @Option(names = "--limit", paramLabel = "N", description = "The most users to list. Default: 100.")
    private int limit = 100;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    int run(Permissions permissions, Terminal terminal) {
        What chosen = PermissionsCommand.choose(What.class, what);
        Draft draft = permissions.draft();
        List<Map<String, Object>> entries = switch (chosen) {
            case GROUPS -> groups(draft);
            case PERMISSIONS -> permissions(draft);
            case USERS -> users(permissions, terminal);
            case TABLES -> tables(permissions);
            case FINDINGS ->
                permissions.findings().stream()
                        .map(finding -> entry(
                                "check",
                                finding.check(),
                                "severity",
                                Ascii.lower(finding.severity().name()),
                                "problem",
                                finding.problem(),
                                "nextStep",
                                finding.nextStep()))
                        .toList();
        };
        String source = permissions.stored().source(Part.MATRIX).orElse("");
        if (json) {
            terminal.printJson(
                    entry("packages", permissions.packages(), "source", source, Ascii.lower(chosen.name()), entries));
        } else {
            terminal.err()
                    .println(String.join(", ", permissions.packages())
                            + (source.isEmpty() ? "" : "; the matrix comes from " + source));
            entries.forEach(entry -> print(entry, terminal.out()));
        }
        return ExitStatus.DONE;
    }

    private static List<Map<String, Object>> groups(Draft draft) {
        Roles roles = draft.policy().roles();
        Map<Link, Integer> holders = draft.holders();
        return draft.names(Link.Kind.GROUP).stream()
                .map(name -> entry(
                        "name", name,
                        "title",
                                roles.groups()
                                        .getOrDefault(name, new Roles.Group("", ""))
                                        .title(),
                        "default", name.equals(roles.defaultGroup()),
                        "members", holders.getOrDefault(Link.group(name), 0),
                        "grants", roles.grants(name),
                        "permits", draft.policy().permits().grants(name),
                        "unknown", roles.whyUnknown(name).orElse("")))
                .toList();
    }

    private static List<Map<String, Object>> permissions(Draft draft) {
        Map<Link, Integer> holders = draft.holders();
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Link.Kind kind : List.of(Link.Kind.GRANT, Link.Kind.PERMIT)) {
            Roles roles = draft.policy().matrixOf(kind);
            draft.names(kind)
                    .forEach(name -> entries.add(entry(
                            "name", name,
                            "description", roles.permissions().getOrDefault(name, ""),
                            "groups",
                                    roles.groupNames().stream()
                                            .filter(each ->
                                                    roles.grantFor(each, name).isPresent())
                                            .toList(),
                            "directUsers", holders.getOrDefault(new Link(kind, name), 0))));
        }
        return entries;
    }

    private List<Map<String, Object>> users(Permissions permissions, Terminal terminal) {
        if (limit < 1) {
            throw new StokerException("--limit must be at least 1.", "Leave it out to list 100 users.");
        }
        Page<Account> page = permissions
                .accounts()
                .page(PageRequest.first(limit).searching(search), group == null ? null : Link.group(group));
        if (page.total() > limit) {
            terminal.err()
                    .println("The first " + limit + " of " + Words.count(page.total(), "user")
                            + ". --limit lists more.");
        }
        return page.rows().stream()
                .map(account -> entry(
                        "name", account.name(),
                        "id", account.id(),
                        "email", account.email(),
                        "state", Ascii.lower(account.subject().state().name()),
                        "groups", account.subject().groups(),
                        "grants", Link.names(account.subject().links(), Link.Kind.GRANT),
                        "permits", Link.names(account.subject().links(), Link.Kind.PERMIT)))
                .toList();
    }

    private static List<Map<String, Object>> tables(Permissions permissions) {
        Guards guards = permissions.draft().policy().guards();
        return guards.tables().values().stream()
                .map(table -> {
                    Map<String, Object> entry = entry(
                            "name", table.name(), "source", permissions.stored().source(table));
                    guards.settingNames().forEach(setting -> entry.put(setting, guards.display(table, setting)));
                    return entry;
                })
                .toList();
    }

    private static Map<String, Object> entry(Object... keysAndValues) {
        Map<String, Object> entry = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            entry.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return entry;
    }

    /** The first field is the heading. Empty and false ones are left out. */
    private static void print(Map<String, Object> entry, PrintWriter out) {
        out.println(entry.values().iterator().next());
        entry.entrySet().stream().skip(1).forEach(field -> {
            String text = field.getValue() instanceof Collection<?> items
                    ? Words.some(items, items.size())
                    : field.getValue().toString();
            if (!text.isEmpty() && !field.getValue().equals(false)) {
                out.printf("  %-12s %s%n", field.getKey(), text);
            }
        });
    }
}
