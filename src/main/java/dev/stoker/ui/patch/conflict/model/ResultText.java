package dev.stoker.ui.patch.conflict.model;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.ui.code.LineRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The result at one moment.
 *
 * @param lines without their line ends
 * @param places in order, never overlapping
 */
public record ResultText(List<String> lines, List<Place> places) {

    static ResultText of(List<Chunk> chunks) {
        List<String> lines = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        for (Chunk chunk : chunks) {
            if (chunk instanceof Chunk.Conflict conflict) {
                places.add(new Place(conflict, LineRange.sized(lines.size(), 1), true));
                lines.add("");
            } else {
                lines.addAll(linesOf(((Chunk.Settled) chunk).text()));
            }
        }
        return new ResultText(lines, places);
    }

    /** Finds this merge's conflicts again in a draft, the decided ones too; empty if it is another merge's draft. */
    Optional<ResultText> resumedFrom(ResultText draft) {
        List<Change> changes = Diff.between(keys(), draft.keys());
        List<Place> found = new ArrayList<>();
        int floor = 0;
        for (Place place : places) {
            int line = place.lines().start();
            Place now = place;
            for (Change change : changes) {
                if (change.oldEnd() <= line) {
                    now = place.at(line + change.newEnd() - change.oldEnd());
                } else if (change.oldStart() <= line) {
                    now = place.decided(new LineRange(Math.max(floor, change.newStart()), change.newEnd()));
                }
            }
            floor = now.lines().end();
            found.add(now);
        }
        return found.stream().filter(Place::open).toList().equals(draft.places)
                ? Optional.of(new ResultText(draft.lines, found))
                : Optional.empty();
    }

    /** The lines, with a text that no line can have for each open conflict. */
    private List<String> keys() {
        List<String> keys = new ArrayList<>(lines);
        places.forEach(place -> keys.set(place.lines().start(), "\n" + place.conflict()));
        return keys;
    }

    /** Text and places take turns, empty or not. */
    List<Chunk> chunks() {
        List<Chunk> chunks = new ArrayList<>();
        int line = 0;
        for (Place place : places) {
            chunks.add(
                    new Chunk.Settled(textOf(lines.subList(line, place.lines().start()))));
            chunks.add(
                    place.open()
                            ? place.conflict()
                            : new Chunk.Settled(textOf(place.lines().of(lines))));
            line = place.lines().end();
        }
        chunks.add(new Chunk.Settled(textOf(lines.subList(line, lines.size()))));
        return chunks;
    }

    /** Follows the text, so it holds after typing, undo and a restart. Empty if open or edited by hand. */
    public Optional<Choice> choiceAt(int index) {
        Place place = places.get(index);
        return Stream.of(Choice.values())
                .filter(choice -> !place.open()
                        && choice.linesOf(place.conflict()).equals(place.lines().of(lines)))
                .findFirst();
    }

    /** Whether all of the side's lines stand in the place, whatever else does. */
    public boolean holds(int index, Side side) {
        Place place = places.get(index);
        return choiceAt(index)
                .map(choice -> choice.has(side))
                .orElseGet(() -> !place.open()
                        && !side.linesOf(place.conflict()).isEmpty()
                        && Collections.indexOfSubList(place.lines().of(lines), side.linesOf(place.conflict())) >= 0);
    }

    /** The index of the first place that passes the test. */
    public OptionalInt find(Predicate<Place> test) {
        return IntStream.range(0, places.size())
                .filter(index -> test.test(places.get(index)))
                .findFirst();
    }

    ResultText decide(int index, List<String> answer) {
        return fill(index, answer, false);
    }

    /** Adds to what the place already holds. */
    ResultText append(int index, List<String> more) {
        Place place = places.get(index);
        List<String> all =
                new ArrayList<>(place.open() ? List.of() : place.lines().of(lines));
        all.addAll(more);
        return decide(index, all);
    }

    /** Changes each of the lines that is not empty. */
    public ResultText rewrite(LineRange range, UnaryOperator<String> change) {
        List<String> all = new ArrayList<>(lines);
        all.subList(range.start(), Math.min(range.end(), all.size()))
                .replaceAll(line -> line.isEmpty() ? line : change.apply(line));
        return new ResultText(all, places);
    }

    ResultText reopen(int index) {
        return fill(index, List.of(""), true);
    }

    private ResultText fill(int index, List<String> content, boolean open) {
        LineRange old = places.get(index).lines();
        List<Place> moved = new ArrayList<>(places.subList(0, index));
        moved.add(new Place(places.get(index).conflict(), LineRange.sized(old.start(), content.size()), open));
        for (Place place : places.subList(index + 1, places.size())) {
            moved.add(place.at(place.lines().start() + content.size() - old.size()));
        }
        return new ResultText(spliced(old, content), moved);
    }

    /** Replaces whole lines. A place that they reach into is thereby decided, and the first such takes them in. */
    ResultText replace(LineRange old, List<String> content) {
        int newEnd = old.start() + content.size();
        int shift = newEnd - old.end();
        List<Place> moved = new ArrayList<>();
        boolean taken = false;
        for (Place place : places) {
            LineRange range = place.lines();
            if (range.overlaps(old)) {
                int start = taken ? newEnd : Math.min(range.start(), old.start());
                moved.add(place.decided(new LineRange(start, Math.max(range.end(), old.end()) + shift)));
                taken = true;
            } else {
                moved.add(range.end() <= old.start() ? place : place.at(range.start() + shift));
            }
        }
        return new ResultText(spliced(old, content), moved);
    }

    private List<String> spliced(LineRange old, List<String> content) {
        List<String> all = new ArrayList<>(lines.subList(0, old.start()));
        all.addAll(content);
        all.addAll(lines.subList(old.end(), lines.size()));
        return all;
    }

    static List<String> linesOf(String text) {
        return Lines.split(text).stream()
                .map(line -> line.endsWith("\n") ? line.substring(0, line.length() - 1) : line)
                .toList();
    }

    static String textOf(List<String> lines) {
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }
}
