package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.align.Gap;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The reasons not to let one side's addition or removal through. */
public final class Objections {
    private final Sequence base;
    private final Sequence ours;
    private final Sequence theirs;

    public Objections(Sequence base, Sequence ours, Sequence theirs) {
        this.base = base;
        this.ours = ours;
        this.theirs = theirs;
    }

    /** Why the gap is one conflict as a whole. */
    Optional<String> to(Gap gap) {
        if (ours.kind() == Sequence.Kind.ENTRIES) {
            return toList(gap);
        }
        boolean weAdd = hasStatement(gap.ours(), true);
        boolean theyAdd = hasStatement(gap.theirs(), true);
        if (weAdd && theyAdd) {
            return reason(!addsBelowRewrittenBlock(gap), "You and CodeIgniter put different code at the same place.");
        }
        if (weAdd && hasStatement(gap.ours(), false) && bordersOn(gap, Row::isChangedByThem)) {
            return Optional.of("You added code in the middle of code that CodeIgniter rewrote.");
        }
        return reason(
                theyAdd && hasStatement(gap.theirs(), false) && bordersOn(gap, Row::isChangedByUs),
                "CodeIgniter added code in the middle of code that you rewrote.");
    }

    /** Whether the framework only put one {@code if} in the place of another, and the project's new code follows that. */
    private static boolean addsBelowRewrittenBlock(Gap gap) {
        List<Row> ours = codeOf(gap.ours());
        List<Row> theirs = codeOf(gap.theirs());
        Row old = ours.get(0);
        return theirs.size() == 1
                && gap.vacated().isEmpty()
                && old.base() != null
                && !old.isChangedByUs()
                && ours.stream().skip(1).allMatch(row -> row.base() == null)
                && Stream.of(old, theirs.get(0))
                        .allMatch(row -> row.unit().meaning().startsWith("if\0"));
    }

    private static List<Row> codeOf(List<Row> rows) {
        return rows.stream().filter(row -> !row.unit().isComment()).toList();
    }

    private static Optional<String> toList(Gap gap) {
        if (!addsItems(gap.theirs())) {
            return Optional.empty();
        }
        for (Unit gone : gap.vacated()) {
            if (gone.isListItem()) {
                return Optional.of("CodeIgniter replaced a list entry that you had replaced or removed.");
            }
        }
        String pattern = patternOf(gap.ours());
        return reason(
                pattern.contains("-+") && pattern.contains("+-"),
                "You added an entry in the middle of entries that CodeIgniter replaced.");
    }

    /** Whether nothing but a rule says which side's new entries come first. */
    static boolean addsItemsAtOnePlace(Gap gap) {
        return patternOf(gap.ours()).startsWith("+") && addsItems(gap.theirs());
    }

    /** For each entry, a plus if its side added it, or a minus if the other side removed it. */
    private static String patternOf(List<Row> rows) {
        StringBuilder pattern = new StringBuilder();
        for (Row row : rows) {
            if (row.unit().kind() == Unit.Kind.ENTRY) {
                pattern.append(row.base() == null ? '+' : '-');
            }
        }
        return pattern.toString();
    }

    private static boolean addsItems(List<Row> rows) {
        for (Row row : rows) {
            if (row.isAddedByThem() && row.unit().isListItem()) {
                return true;
            }
        }
        return false;
    }

    /** Why code that only one side has is a conflict. */
    Optional<String> to(Row row, String subject) {
        Unit unit = row.unit();
        String what = unit.kind() == Unit.Kind.STATEMENT ? "this code" : subject;
        if (row.isRemovedByThem() && row.isChangedByUs() && isNamedByNewSetting(unit)) {
            return Optional.of("CodeIgniter moved " + what + " to a new list that takes no options. To keep yours,"
                    + " keep this line and take the name out of that list.");
        }
        if (row.isRemovedByThem()) {
            return row.isChangedByUs()
                    ? Optional.of("CodeIgniter removed " + what + ", which you had changed.")
                    : reason(
                            isStillNeeded(unit, ours, theirs),
                            "CodeIgniter removed " + what + ", which your code uses.");
        }
        if (row.isRemovedByUs() && isNamedByNewSetting(unit)) {
            return Optional.of("You removed " + what + ", which a new setting of CodeIgniter's refers to.");
        }
        if (row.isRemovedByUs()) {
            return row.isChangedByThem()
                    ? Optional.of("CodeIgniter changed " + what + ", which you had removed.")
                    : reason(
                            isStillNeeded(unit, theirs, ours),
                            "You removed " + what + ", which CodeIgniter's new code uses.");
        }
        if (row.isAddedByThem() && unit.kind() == Unit.Kind.STATEMENT) {
            return reason(count(ours, unit) > count(base, unit), "You have this statement too, but at another place.");
        }
        return Optional.empty();
    }

    /** Whether the framework's version of the class reads this member. */
    boolean isUsedByThem(Unit member) {
        return usesOf(member).stream().anyMatch(theirs.span()::mentions);
    }

    /** Whether new code of the keeper's reads a variable or member that the other side no longer provides. */
    private boolean isStillNeeded(Unit removed, Sequence keeper, Sequence remover) {
        for (String[] use : usesOf(removed)) {
            if (!remover.span().mentions(use)) {
                for (Unit unit : keeper.code()) {
                    if (count(base, unit) == 0 && unit.code().mentions(use)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether a setting that the framework added lists this entry's key, as the required filters list their aliases. */
    private boolean isNamedByNewSetting(Unit entry) {
        if (!entry.isKeyed()) {
            return false;
        }
        Set<String> old = new HashSet<>();
        for (Unit member : membersAround(base)) {
            old.add(member.name());
        }
        for (Unit member : membersAround(theirs)) {
            if (!old.contains(member.name())
                    && (member.code().mentions(entry.name(), ",")
                            || member.code().mentions(entry.name(), "]"))) {
                return true;
            }
        }
        return false;
    }

    private static List<Unit> membersAround(Sequence array) {
        return Outline.of(array.span().file())
                .flatMap(Outline::members)
                .map(Sequence::code)
                .orElse(List.of());
    }

    /** A protected property is left out: it only repeats its parent's. */
    private static List<String[]> usesOf(Unit unit) {
        List<Token> tokens = unit.code().tokens();
        String first = tokens.get(0).meaning();
        if (unit.kind() == Unit.Kind.STATEMENT) {
            boolean assigns = first.startsWith("$")
                    && tokens.size() > 1
                    && tokens.get(1).meaning().equals("=");
            return assigns ? List.<String[]>of(new String[] {first}) : List.of();
        }
        if (unit.kind() == Unit.Kind.ENTRY || first.equals("protected")) {
            return List.of();
        }
        String name = unit.name().replace("()", "");
        for (Token token : tokens) {
            if (token.meaning().equalsIgnoreCase(name)) {
                return List.of(
                        new String[] {"$this", "->", token.meaning().replace("$", "")},
                        new String[] {"self", "::", token.meaning()},
                        new String[] {"static", "::", token.meaning()});
            }
        }
        return List.of();
    }

    private static int count(Sequence sequence, Unit wanted) {
        int count = 0;
        for (Unit unit : sequence.units()) {
            count += !unit.isComment() && unit.code().means(wanted.code()) ? 1 : 0;
        }
        return count;
    }

    /** Whether the rows hold a statement that their side added, or else one that the other side removed. */
    private static boolean hasStatement(List<Row> rows, boolean added) {
        for (Row row : rows) {
            if (row.unit().kind() == Unit.Kind.STATEMENT && (row.base() == null) == added) {
                return true;
            }
        }
        return false;
    }

    private static boolean bordersOn(Gap gap, Predicate<Row> changed) {
        return Stream.of(gap.previous(), gap.next())
                .anyMatch(row -> row != null && row.unit().kind() == Unit.Kind.STATEMENT && changed.test(row));
    }

    private static Optional<String> reason(boolean holds, String reason) {
        return holds ? Optional.of(reason) : Optional.empty();
    }
}
