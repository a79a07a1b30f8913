package dev.stoker.patch.fixes.composer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The releases that a Composer constraint such as {@code ^7.4 || >=8.1 <8.4} allows. A pre-release counts as its release.
 * The semver libraries for Java read {@code ~1.2} and {@code 1.2} as npm does, which is not what Composer means.
 */
public final class VersionConstraint {
    private static final Pattern TERM =
            Pattern.compile("(?i)(\\^|~|[<>]=?|==?|!=|<>)?v?(\\d{1,9}(?:\\.\\d{1,9}){0,3})((?:\\.[x*])*)"
                    + "(?:[._-]?(?:stable|beta|b|rc|alpha|a|patch|pl|p)[.\\d-]*)?(?:[.-]?dev)?(?:[+#].+)?");
    private static final Point FIRST = Point.of("0");
    private static final Point BEYOND = new Point(new long[] {Long.MAX_VALUE});
    private static final VersionConstraint ANY = between(FIRST, BEYOND);

    private final List<Range> ranges;

    /** From the first version up to, but without, the second. */
    private record Range(Point low, Point high) {}

    private VersionConstraint(List<Range> ranges) {
        this.ranges = ranges.stream()
                .filter(range -> range.low.compareTo(range.high) < 0)
                .sorted(Comparator.comparing(Range::low))
                .toList();
    }

    /** A version is read as the constraint that allows only itself. Empty for text that names only branches, or is not valid. */
    public static Optional<VersionConstraint> parse(String text) {
        List<Range> ranges = new ArrayList<>();
        boolean numbered = false;
        for (String alternative : text.split("\\|\\|?", -1)) {
            String terms = alternative
                    .strip()
                    .replaceAll("^\\S+ +as +|(?i)(?<=\\S)@(stable|rc|beta|alpha|dev)\\b", "")
                    .replaceAll("(?<=[<>=]) +", "")
                    .replaceAll(" +- +", "\0");
            if (terms.startsWith("dev-")) {
                continue;
            }
            VersionConstraint all = ANY;
            for (String term : terms.split("[ ,]+", -1)) {
                VersionConstraint one = term(term).orElse(null);
                if (one == null) {
                    return Optional.empty();
                }
                all = all.and(one);
            }
            ranges.addAll(all.ranges);
            numbered = true;
        }
        return numbered ? Optional.of(new VersionConstraint(ranges)) : Optional.empty();
    }

    /** True only when both texts are understood and no release suits both. */
    public static boolean excludes(String constraint, String other) {
        return parse(constraint)
                .flatMap(first -> parse(other).map(second -> !first.intersects(second)))
                .orElse(false);
    }

    public boolean intersects(VersionConstraint other) {
        return !and(other).ranges.isEmpty();
    }

    /** Whether it allows every release that the other allows. */
    boolean covers(VersionConstraint other) {
        return !negated().intersects(other);
    }

    boolean startsBelow(VersionConstraint other) {
        return start().compareTo(other.start()) < 0;
    }

    /** The oldest release that it allows, with at least two numbers, such as 8.2. */
    String lowest() {
        return start().toString();
    }

    private Point start() {
        return ranges.isEmpty() ? FIRST : ranges.get(0).low;
    }

    private static Optional<VersionConstraint> term(String text) {
        if (text.matches("(?i)v?[x*](\\.[x*])*|@\\w+")) {
            return Optional.of(ANY);
        }
        String[] ends = text.split("\0", 2);
        Matcher term = TERM.matcher(ends[0]);
        Matcher last = TERM.matcher(ends[ends.length - 1]);
        if (!term.matches() || !last.matches()) {
            return Optional.empty();
        }
        Point version = Point.of(term.group(2));
        if (ends.length > 1) {
            Point end = Point.of(last.group(2));
            return Optional.of(between(version, end.raised(end.given() < 3 ? end.given() : Point.LENGTH)));
        }
        Point next = version.raised(term.group(3).isEmpty() ? Point.LENGTH : version.given());
        return Optional.of(
                switch (term.group(1) == null ? "=" : term.group(1)) {
                    case "^" -> between(version, version.raised(version.firstSignificant()));
                    case "~" -> between(version, version.raised(Math.max(1, version.given() - 1)));
                    case ">=" -> between(version, BEYOND);
                    case ">" -> between(next, BEYOND);
                    case "<=" -> between(FIRST, next);
                    case "<" -> between(FIRST, version);
                    case "!=", "<>" -> between(version, next).negated();
                    default -> between(version, next);
                });
    }

    private static VersionConstraint between(Point low, Point high) {
        return new VersionConstraint(List.of(new Range(low, high)));
    }

    private VersionConstraint and(VersionConstraint other) {
        List<Range> common = new ArrayList<>();
        for (Range one : ranges) {
            for (Range two : other.ranges) {
                common.add(new Range(one.low.max(two.low), one.high.compareTo(two.high) < 0 ? one.high : two.high));
            }
        }
        return new VersionConstraint(common);
    }

    private VersionConstraint negated() {
        List<Range> gaps = new ArrayList<>();
        Point done = FIRST;
        for (Range range : ranges) {
            gaps.add(new Range(done, range.low));
            done = done.max(range.high);
        }
        gaps.add(new Range(done, BEYOND));
        return new VersionConstraint(gaps);
    }

    /** A version of up to four numbers, of which the missing ones count as zero. */
    private static final class Point implements Comparable<Point> {
        static final int LENGTH = 4;

        private final long[] numbers;

        Point(long[] numbers) {
            this.numbers = numbers;
        }

        static Point of(String text) {
            return new Point(Arrays.stream(text.split("\\.", -1))
                    .mapToLong(Long::parseLong)
                    .toArray());
        }

        int given() {
            return numbers.length;
        }

        /** The place, from 1, of the number that a caret holds fixed. */
        int firstSignificant() {
            int place = 1;
            while (place < Math.min(3, given()) && numbers[place - 1] == 0) {
                place++;
            }
            return place;
        }

        Point raised(int place) {
            long[] raised = Arrays.copyOf(numbers, place);
            raised[place - 1]++;
            return new Point(raised);
        }

        Point max(Point other) {
            return compareTo(other) < 0 ? other : this;
        }

        @Override
        public int compareTo(Point other) {
            return Arrays.compare(Arrays.copyOf(numbers, LENGTH), Arrays.copyOf(other.numbers, LENGTH));
        }

        @Override
        public String toString() {
            long[] all = Arrays.copyOf(numbers, LENGTH);
            return all[0] + "." + all[1] + (all[2] == 0 ? "" : "." + all[2]);
        }
    }
}
