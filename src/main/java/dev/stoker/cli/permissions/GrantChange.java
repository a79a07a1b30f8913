package dev.stoker.cli.permissions;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.SavePlan;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Toggles;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.users.Account;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.project.change.PlannedChange;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options and work of {@code permissions grant} and {@code permissions revoke}. */
final class GrantChange {
    @Parameters(
            paramLabel = "PERMISSION",
            description =
                    "Permissions, wildcards, table.verb or permits. Without any, the users join or leave the groups.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--group", paramLabel = "GROUP", description = "May be repeated.")
    private List<String> groups = new ArrayList<>();

    @Option(names = "--user", paramLabel = "USER", description = "An id, user name or e-mail address. May be repeated.")
    private List<String> users = new ArrayList<>();

    @Option(names = "--dry-run", description = "Show the change, and save nothing.")
    private boolean dryRun;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    record Outcome(
            boolean saved,
            List<String> destinations,
            int gaining,
            int losing,
            List<String> warnings,
            List<String> notes,
            List<String> diffs,
            List<String> sql) {}

    int run(Permissions permissions, boolean given, boolean yes, Terminal terminal) {
        SavePlan plan = permissions.plan(draft(permissions, given));
        boolean saving = !dryRun && !plan.writes().isEmpty();
        if (!json) {
            print(plan, terminal.out());
        }
        if (saving) {
            if (!given) {
                terminal.confirm(
                        plan.effect() + ". " + String.join(" ", plan.impact().lockouts())
                                + (plan.impact().lockouts().isEmpty() ? "" : " ") + "Save?",
                        yes);
            }
            permissions.save(plan);
        }
        if (json) {
            Writes writes = plan.writes();
            terminal.printJson(new Outcome(
                    saving,
                    writes.destinations(),
                    plan.impact().usersGaining(),
                    plan.impact().usersLosing(),
                    plan.impact().lockouts(),
                    plan.notes(),
                    writes.files().stream().map(PlannedChange::format).toList(),
                    writes.statements()));
        } else {
            terminal.out()
                    .println(
                            plan.writes().isEmpty()
                                    ? "Nothing to change."
                                    : (saving ? "Saved to " : "Would be saved to ") + plan.destinations() + ".");
        }
        return ExitStatus.DONE;
    }

    private Draft draft(Permissions permissions, boolean given) {
        if (names.isEmpty() ? groups.isEmpty() || users.isEmpty() : groups.isEmpty() == users.isEmpty()) {
            throw new StokerException(
                    "It is not clear what to change.",
                    "Name permissions and either --group or --user, or only --user and --group for membership.");
        }
        Draft draft = permissions.draft();
        Map<Long, List<Link>> holders = holders(permissions.accounts());
        List<Link> links = names.isEmpty()
                ? groups.stream().map(Link::group).toList()
                : names.stream().map(name -> link(permissions.draft(), name)).toList();
        for (Link link : links) {
            if (link.kind() == Link.Kind.GROUP && !draft.names(link.kind()).contains(link.name())) {
                throw new StokerException("There is no group " + link.name() + ".", "See stoker permissions list.");
            }
            draft = users.isEmpty()
                    ? Toggles.set(
                            draft,
                            link.kind(),
                            groups.stream()
                                    .map(group -> new Draft.Cell(group, link.name()))
                                    .toList(),
                            given)
                    : draft.withLink(holders, link, given);
        }
        return draft;
    }

    /** Refuses a name that the project does not know, which is most likely misspelt. */
    private static Link link(Draft draft, String name) {
        Policy policy = draft.policy();
        Optional<Guards.Target> target = policy.guards().target(name);
        if (policy.guards().usesModes() && target.isPresent()) {
            List<String> permits = policy.guards()
                    .overriding(target.get().table(), target.get().verb());
            return Link.permit(permits.get(permits.size() - 1));
        } else if (draft.names(Link.Kind.PERMIT).contains(name)) {
            return Link.permit(name);
        }
        Matching matching = policy.roles().matching();
        Set<String> known = draft.names(Link.Kind.GRANT);
        if (known.contains(name)
                || (matching.isWildcard(name)
                        && known.stream().anyMatch(each -> Matching.SHIELD_1_4.groupGrantMatches(name, each)))) {
            return Link.grant(name);
        }
        return known.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(Link::grant)
                .orElseThrow(() -> new StokerException(
                        "This project has no permission " + name + ".",
                        "See stoker permissions list permissions, or add it in the window."));
    }

    private Map<Long, List<Link>> holders(Accounts accounts) {
        Map<Long, List<Link>> holders = new LinkedHashMap<>();
        for (String user : users) {
            Account account = accounts.idOf(user)
                    .map(id -> accounts.byId(List.of(id)).get(id))
                    .filter(found -> found.subject().isFindable())
                    .orElseThrow(() -> new StokerException(
                            "There is no user " + user + ".",
                            "Find them with stoker permissions list users --search TEXT."));
            holders.put(account.id(), account.subject().links());
        }
        return holders;
    }

    private static void print(SavePlan plan, PrintWriter out) {
        if (plan.writes().isEmpty()) {
            return;
        }
        plan.writes().files().forEach(change -> out.print(change.format()));
        plan.writes()
                .storedTexts()
                .forEach(text -> out.print("--- " + text.name() + "\n"
                        + UnifiedDiff.between(text.before(), text.after()).format()));
        plan.writes().statements().forEach(out::println);
        out.println(plan.effect() + ".");
        plan.impact().shifts().stream().limit(SavePlan.SHIFTS_SHOWN).forEach(shift -> {
            out.println("  " + plan.who(shift));
            shift.gained().forEach(ability -> out.println("    + " + ability));
            shift.lost().forEach(ability -> out.println("    - " + ability));
        });
        plan.impact().lockouts().forEach(lockout -> out.println(SavePlan.LOCKOUT + " " + lockout));
        plan.notes().forEach(out::println);
    }
}
