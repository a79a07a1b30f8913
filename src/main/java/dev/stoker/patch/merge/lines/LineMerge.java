package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Sides;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The three-way merge of lines. */
public final class LineMerge {
    private static final String DISAGREEMENT = "You and CodeIgniter changed the same lines, in different ways.";

    private final Side base;
    private final Side ours;
    private final Side theirs;
    private final Indentation indentation;
    private final List<Region> regions;

    /** Lines, and what is compared in their place. */
    private record Side(List<String> lines, List<String> keys) {
        static Side of(String text, UnaryOperator<List<String>> keys) {
            List<String> lines = Lines.split(text);
            return new Side(lines, keys.apply(lines));
        }

        String text(Range range) {
            return Lines.join(range.of(lines));
        }

        List<String> content(Range range) {
            List<String> content = new ArrayList<>(range.of(keys));
            content.removeIf(String::isEmpty);
            return content;
        }
    }

    private LineMerge(Sides sides, UnaryOperator<List<String>> keys, Indentation indentation) {
        this.base = Side.of(sides.base(), keys);
        this.ours = Side.of(sides.ours(), keys);
        this.theirs = Side.of(sides.theirs(), keys);
        this.indentation = indentation;
        this.regions = Regions.of(base.keys(), ours.keys(), theirs.keys());
    }

    /** As git merges. */
    public static LineMerge exact(Sides sides) {
        return new LineMerge(sides, lines -> lines, Indentation.UNCHANGED);
    }

    /**
     * Compares lines by their keys, where an empty key marks a blank line that does not count.
     *
     * @param indentation for the framework's lines, unless their key is the line itself
     */
    public static LineMerge tolerant(Sides sides, UnaryOperator<List<String>> keys, Indentation indentation) {
        return new LineMerge(sides, keys, indentation);
    }

    public MergedText result() {
        return askingAbout(region -> false, DISAGREEMENT);
    }

    /** The places that the merge takes from the framework without asking. */
    public List<Region> takenFromTheirs() {
        return regions.stream()
                .filter(region -> region.changed() && isOursStock(region))
                .toList();
    }

    /** The merge in which the given regions are conflicts too, if the sides differ there. */
    public MergedText askingAbout(Predicate<Region> doubtful, String reason) {
        Draft draft = new Draft();
        for (Region region : regions) {
            String our = ours.text(region.ours());
            List<String> theirContent = theirs.content(region.theirs());
            if (!region.changed()) {
                draft.add(our);
            } else if (doubtful.test(region)) {
                draft.conflict(base.text(region.base()), our, theirText(region), reason);
            } else if (region.ours().of(ours.keys()).equals(region.base().of(base.keys()))) {
                draft.add(theirText(region));
            } else if (theirContent.equals(base.content(region.base()))
                    || theirContent.equals(ours.content(region.ours()))) {
                draft.add(our);
            } else if (isOursStock(region)) {
                draft.add(theirText(region));
            } else {
                draft.conflict(base.text(region.base()), our, theirText(region), DISAGREEMENT);
            }
        }
        return new MergedText(draft.chunks(), List.of());
    }

    private boolean isOursStock(Region region) {
        return ours.content(region.ours()).equals(base.content(region.base()));
    }

    private String theirText(Region region) {
        StringBuilder text = new StringBuilder();
        for (int i = region.theirs().start(); i < region.theirs().end(); i++) {
            String line = theirs.lines().get(i);
            text.append(line.equals(theirs.keys().get(i)) ? line : indentation.applyToLine(line));
        }
        return text.toString();
    }
}
