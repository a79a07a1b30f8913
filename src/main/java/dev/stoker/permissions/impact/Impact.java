package dev.stoker.permissions.impact;

import dev.stoker.permissions.edit.Draft;
import java.util.List;

/**
 * Who gains and who loses what when a draft is saved.
 *
 * @param shifts the largest first
 * @param lockouts sentences, each about a way in which the last administrator would lose access
 * @param orphaned what somebody can do now and nobody could afterwards
 */
public record Impact(List<Shift> shifts, List<String> lockouts, List<Ability> orphaned) {
    /** The users to whom exactly the same happens, or else the visitors who are not logged in. */
    public record Shift(List<Ability> gained, List<Ability> lost, List<Long> users, boolean anonymous) {}

    public static Impact of(Draft draft, Population population) {
        return new Comparison(draft, population).run();
    }

    public int usersGaining() {
        return shifts.stream()
                .filter(shift -> !shift.gained().isEmpty())
                .mapToInt(shift -> shift.users().size())
                .sum();
    }

    public int usersLosing() {
        return shifts.stream()
                .filter(shift -> !shift.lost().isEmpty())
                .mapToInt(shift -> shift.users().size())
                .sum();
    }
}
