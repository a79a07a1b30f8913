package dev.stoker.ui.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a text occurs in a file, in upper or lower case.
 *
 * @param starts in order, never overlapping
 */
public record Matches(List<Position> starts, int length) {
    public static final Matches NONE = new Matches(List.of(), 0);

    public static Matches of(String wanted, List<StyledLine> lines) {
        if (wanted.isEmpty()) {
            return NONE;
        }
        Matcher matcher = Pattern.compile(wanted, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .matcher("");
        List<Position> starts = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            matcher.reset(lines.get(line).text());
            while (matcher.find()) {
                starts.add(new Position(line, matcher.start()));
            }
        }
        return new Matches(starts, wanted.length());
    }

    /** How many matches start before the position, which is also the index of the next one. */
    public int countBefore(Position position) {
        int found = Collections.binarySearch(starts, position);
        return found >= 0 ? found : -found - 1;
    }

    public Position endOf(int index) {
        Position start = starts.get(index);
        return new Position(start.line(), start.column() + length);
    }
}
