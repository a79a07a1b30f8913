package dev.stoker.patch.merge;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.lines.Region;
import dev.stoker.patch.merge.lines.Regions;
import java.util.ArrayList;
import java.util.List;

/** Three-way merges of one text file. */
public final class FileMerge {
    private FileMerge() {}

    /** The best merge. An empty base means that both sides added the file. */
    public static MergedText merge(Sides sides) {
        return byLines(sides);
    }

    /** The plain line merge, with whatever fails the {@link ResultCheck} turned into a conflict. */
    public static MergedText byLines(Sides sides) {
        if (sides.base().equals(sides.ours())) {
            return MergedText.settled(sides.theirs());
        }
        if (sides.base().equals(sides.theirs()) || sides.ours().equals(sides.theirs())) {
            return MergedText.settled(sides.ours());
        }
        MergedText merged = lines(sides, false);
        boolean faulty = merged.isClean()
                && !ResultCheck.faults(sides, merged.text(Chunk.Conflict::ours)).isEmpty();
        return faulty ? lines(sides, true) : merged;
    }

    /** Puts the places that rules settled back before the user. */
    public static MergedText reopened(Sides sides) {
        MergedText merged = byLines(sides);
        return merged.isClean() ? lines(sides, true) : merged;
    }

    private static MergedText lines(Sides sides, boolean askAboutAll) {
        List<String> base = Lines.split(sides.base());
        List<String> ours = Lines.split(sides.ours());
        List<String> theirs = Lines.split(sides.theirs());
        List<Chunk> chunks = new ArrayList<>();
        for (Region region : Regions.of(base, ours, theirs)) {
            String was = Lines.join(region.base().of(base));
            String our = Lines.join(region.ours().of(ours));
            String their = Lines.join(region.theirs().of(theirs));
            if (our.equals(their) || (!askAboutAll && (was.equals(our) || was.equals(their)))) {
                chunks.add(new Chunk.Settled(was.equals(our) ? their : our));
            } else {
                chunks.add(new Chunk.Conflict(was, our, their, "Your lines and CodeIgniter's differ here."));
            }
        }
        return new MergedText(chunks, List.of());
    }
}
