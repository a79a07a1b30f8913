package dev.stoker.permissions;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.check.Concern;
import dev.stoker.permissions.check.GrantChecks;
import dev.stoker.permissions.check.TableChecks;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.permissions.store.Installed;
import dev.stoker.permissions.store.StoredRules;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.GuardedRows;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A project's permissions as they were read: the entry point for the window, the command line and {@code doctor}.
 * Changes are made to a {@link #draft()}, then planned, then saved. Read again after saving.
 */
public final class Permissions {
    private final Session session;
    private final Installed installed;
    private final StoredRules stored;
    private final Draft draft;

    private Permissions(Session session, Installed installed) {
        this.session = session;
        this.installed = installed;
        this.stored = new StoredRules(session, installed);
        this.draft = Draft.of(new Draft.Base(
                stored.policy(), stored.locks(), stored.accounts().holders()));
    }

    /** Empty, without touching the database, for a project that has none of the packages. */
    public static Optional<Permissions> read(Session session) {
        Installed installed = Installed.in(session.project());
        return installed.isEmpty() ? Optional.empty() : Optional.of(new Permissions(session, installed));
    }

    public static Permissions require(Session session) {
        return read(session)
                .orElseThrow(() -> new StokerException(
                        "This project uses none of Shield, Myth:Auth and Permits 2 or 3.",
                        "Add one, for example with: composer require codeigniter4/shield"));
    }

    public static List<Finding> findings(Session session) {
        return read(session).map(Permissions::findings).orElse(List.of());
    }

    public List<Finding> findings() {
        return concerns(draft).stream().map(Concern::finding).toList();
    }

    /** The gravest first, as they would be once the draft is saved. */
    public List<Concern> concerns(Draft wanted) {
        return Stream.of(
                        stored.findings().stream().map(Concern::outside).toList(),
                        new GrantChecks(wanted, stored).concerns(),
                        new TableChecks(wanted, stored, rows()).concerns())
                .flatMap(List::stream)
                .sorted(Comparator.comparing(concern -> concern.finding().severity()))
                .toList();
    }

    /** For example "Shield 1.1.0" and "Permits 3.0.0". */
    public List<String> packages() {
        return stored.policy().systems().stream()
                .map(system -> {
                    String version = installed.versions().getOrDefault(system, "");
                    return version.isEmpty()
                            ? system.title()
                            : system.title().replaceFirst(" \\d$", "") + " " + version;
                })
                .toList();
    }

    /** The stored rules, with nothing changed yet. */
    public Draft draft() {
        return draft;
    }

    public StoredRules stored() {
        return stored;
    }

    public Accounts accounts() {
        return stored.accounts();
    }

    public GuardedRows rows() {
        return new GuardedRows(session, accounts());
    }

    /** Answers questions as PHP would once the draft is saved. */
    public Questions questions(Draft wanted) {
        return new Questions(wanted, accounts(), rows());
    }

    public Exports exports() {
        return new Exports(draft, accounts());
    }

    /** Writes nothing. Throws {@link ChangedSinceReadException} if the rules are no longer as they were read. */
    public SavePlan plan(Draft wanted) {
        stored.requireCurrent();
        Impact impact = impact(wanted);
        List<Long> named = impact.shifts().stream()
                .limit(SavePlan.SHIFTS_SHOWN)
                .flatMap(shift -> shift.users().stream().limit(SavePlan.USERS_NAMED))
                .toList();
        return new SavePlan(wanted, stored.plan(wanted), impact, accounts().names(named));
    }

    public Impact impact(Draft wanted) {
        return Impact.of(wanted, accounts().population());
    }

    /** All or nothing, and only while the rules are as they were read. */
    public void save(SavePlan plan) {
        stored.apply(plan.writes(), "Saved permissions to " + plan.destinations() + ". " + plan.effect() + ".");
    }
}
