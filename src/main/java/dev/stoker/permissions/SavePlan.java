package dev.stoker.permissions;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.permissions.rules.Words;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.store.Writes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What saving a draft would do.
 *
 * @param names of the first few users of the first shifts
 */
public record SavePlan(Draft draft, Writes writes, Impact impact, Map<Long, String> names) {
    public static final String LOCKOUT = "The last administrator would lose access.";

    /** How many shifts, and how many users of each, a preview names. */
    public static final int SHIFTS_SHOWN = 50;

    static final int USERS_NAMED = 5;

    /** For example "ada, ben and 12 more". */
    public String who(Impact.Shift shift) {
        return shift.anonymous()
                ? "Visitors who are not logged in"
                : Words.firstOf(
                        shift.users().stream()
                                .limit(USERS_NAMED)
                                .map(id -> names.getOrDefault(id, "User " + id))
                                .toList(),
                        shift.users().size());
    }

    /** For example "2 users gain access, 1 user loses access". */
    public String effect() {
        int gaining = impact.usersGaining();
        int losing = impact.usersLosing();
        List<String> parts = new ArrayList<>();
        if (gaining > 0) {
            parts.add(Words.count(gaining, "user") + (gaining == 1 ? " gains" : " gain") + " access");
        }
        if (losing > 0) {
            parts.add(Words.count(losing, "user") + (losing == 1 ? " loses" : " lose") + " access");
        }
        if (impact.shifts().stream().anyMatch(Impact.Shift::anonymous)) {
            parts.add("access changes for visitors");
        }
        return parts.isEmpty() ? "No user gains or loses anything" : String.join(", ", parts);
    }

    /** What the impact cannot show, and what has to be done after saving. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(writes.notes());
        Guards before = draft.base().policy().guards();
        Guards after = draft.policy().guards();
        after.tables().forEach((name, table) -> {
            GuardedTable stored = before.tables().getOrDefault(name, table);
            if (after.ownershipSettings().stream()
                    .anyMatch(setting -> !after.name(table, setting).equals(before.name(stored, setting)))) {
                notes.add("Who owns which row of " + name + " changes. Why? answers for single rows.");
            }
        });
        if (!draft.policy().roles().unknown().isEmpty()) {
            notes.add("Some grants are computed by PHP, so users may gain or lose more than is shown.");
        }
        return notes;
    }

    public String destinations() {
        return String.join(", ", writes.destinations());
    }
}
