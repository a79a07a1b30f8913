package dev.stoker.campaigns.transfer;

import dev.stoker.core.Progress;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file's dates. Whether 3/4/2026 has the day or the month first is told by the file's other dates, or not at all. */
final class Dates {
    private static final Pattern DATE = Pattern.compile(
            "(?i)(?<a>\\w{1,9})(?<sign>[-/. ])(?<b>\\w{1,9})(?:[-/.]|,? )(?<c>\\d{1,4})"
                    + "(?:(?:T|,? )(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.\\d+)?)?\\h?(?<half>[AP]M)? ?(?<offset>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private final ContactFile file;
    private final ZoneId zone;
    private @Nullable Set<Order> evidence;

    private enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** A time without an offset is taken to be in that zone. */
    Dates(ContactFile file, ZoneId zone) {
        this.file = file;
        this.zone = zone;
    }

    Optional<Instant> read(String cell) {
        Matcher parts = DATE.matcher(cell);
        try {
            return !parts.matches()
                    ? Optional.empty()
                    : day(parts)
                            .filter(day -> day.getYear() > 1000 && day.getYear() < 10_000)
                            .map(day -> day.atTime(time(parts))
                                    .atZone(parts.group("offset") == null ? zone : ZoneId.of(parts.group("offset")))
                                    .toInstant());
        } catch (DateTimeException | NumberFormatException noSuchTime) {
            return Optional.empty();
        }
    }

    private Optional<LocalDate> day(Matcher parts) {
        int first = number(parts.group("a"));
        int second = number(parts.group("b"));
        int third = number(parts.group("c"));
        if (parts.group("a").matches("\\d{4}")) {
            return Optional.of(LocalDate.of(first, second, third));
        }
        return (first == second ? Optional.of(Order.DAY_FIRST) : orderOf(parts).or(this::orderOfFile))
                .map(order -> order == Order.DAY_FIRST
                        ? LocalDate.of(third, second, first)
                        : LocalDate.of(third, first, second));
    }

    /** Empty if the date alone does not show it. */
    private static Optional<Order> orderOf(Matcher parts) {
        String pastTwelve = "1[3-9]|2\\d|3[01]";
        if (isName(parts.group("a")) || parts.group("b").matches(pastTwelve)) {
            return Optional.of(Order.MONTH_FIRST);
        }
        return isName(parts.group("b"))
                        || parts.group("a").matches(pastTwelve)
                        || parts.group("sign").equals(".")
                ? Optional.of(Order.DAY_FIRST)
                : Optional.empty();
    }

    private Optional<Order> orderOfFile() {
        if (evidence == null) {
            Set<Order> found = EnumSet.noneOf(Order.class);
            List<Integer> columns = Stream.of(Target.Kind.SUBSCRIBED_AT, Target.Kind.UNSUBSCRIBED_AT)
                    .map(kind -> file.targets().indexOf(Target.of(kind)))
                    .toList();
            file.read(
                    Progress.NONE,
                    "",
                    row -> columns.stream()
                            .map(column -> DATE.matcher(row.get(column)))
                            .filter(parts -> parts.matches()
                                    && (parts.group("a") + parts.group("sign") + parts.group("b"))
                                            .matches("\\d\\d?[-/]\\d\\d?"))
                            .forEach(parts -> orderOf(parts).ifPresent(found::add)));
            evidence = found;
        }
        return evidence.size() == 1 ? evidence.stream().findFirst() : Optional.empty();
    }

    private static LocalTime time(Matcher parts) {
        ToIntFunction<String> value = group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
        String half = parts.group("half");
        int hour = value.applyAsInt("hour");
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                value.applyAsInt("minute"),
                value.applyAsInt("second"));
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    /** A month's English name counts as its number. */
    private static int number(String part) {
        return Stream.of(java.time.Month.values())
                .filter(month -> part.length() >= 3 && month.name().regionMatches(true, 0, part, 0, part.length()))
                .findFirst()
                .map(java.time.Month::getValue)
                .orElseGet(() -> Integer.parseInt(part));
    }
}
