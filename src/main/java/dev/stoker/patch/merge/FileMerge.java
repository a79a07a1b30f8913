package dev.stoker.patch.merge;

import dev.stoker.patch.merge.lines.CodeLines;
import dev.stoker.patch.merge.lines.EnvMerge;
import dev.stoker.patch.merge.lines.ImportLines;
import dev.stoker.patch.merge.lines.Indentation;
import dev.stoker.patch.merge.lines.LineKeys;
import dev.stoker.patch.merge.lines.LineMerge;
import dev.stoker.patch.merge.lines.Region;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.settings.Adjusted;
import dev.stoker.patch.merge.settings.Departures;
import dev.stoker.patch.merge.structure.StructuralMerge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Three-way merges of one text file. */
public final class FileMerge {
    /** Each try parses the file again. */
    private static final int MAX_SUSPECTS = 20;

    private FileMerge() {}

    /** The best merge. An empty base means that both sides added the file. */
    public static MergedText merge(Sides sides) {
        return merge(sides, Departures.NONE);
    }

    static MergedText merge(Sides sides, Departures departures) {
        return trivial(sides).or(() -> WholeFile.ownSample(sides)).orElseGet(() -> {
            Adjusted adjusted = Adjusted.of(sides);
            MergedText merged = combined(adjusted.sides(), departures);
            return (merged.isClean() ? merged : WholeFile.reconsidered(adjusted.sides(), merged))
                    .after(adjusted.resolutions());
        });
    }

    private static MergedText combined(Sides sides, Departures departures) {
        Optional<MergedText> trivial = trivial(sides);
        if (trivial.isPresent()) {
            return trivial.get();
        }
        LineMerge exact = LineMerge.exact(sides);
        MergedText lines = exact.result();
        if (lines.isClean()
                && (CodeLines.areSame(sides.base(), sides.theirs()) || CodeLines.areSame(sides.base(), sides.ours()))
                && isSound(sides, lines)) {
            return lines;
        }
        MergedText structural = PhpFile.isPhp(sides.path(), sides.ours())
                ? StructuralMerge.merge(sides, departures).orElse(null)
                : null;
        if (structural != null && isSound(sides, structural)) {
            return explained(structural, lines);
        }
        if (lines.isClean() || !LineKeys.isFreeForm(sides.path())) {
            return checked(sides, exact);
        }
        return sides.path().equals("env")
                        && !PhpFile.isPhp(sides.path(), sides.ours())
                        && !sides.base().isEmpty()
                ? EnvMerge.merge(sides)
                : leniently(sides, exact);
    }

    /** The line merge that overlooks layout and combines imports, where that leaves the user less to decide. */
    private static MergedText leniently(Sides sides, LineMerge exact) {
        Sides unified = ImportLines.unified(sides);
        Indentation indentation = Indentation.between(sides.theirs(), sides.ours());
        LineMerge tolerant = LineMerge.tolerant(unified, lines -> LineKeys.of(sides.path(), lines), indentation);
        if (openLength(tolerant.result()) >= openLength(exact.result())) {
            return checked(sides, exact);
        }
        List<Resolution> resolutions = new ArrayList<>();
        if (!unified.equals(sides)) {
            resolutions.add(new Resolution(Rule.IMPORTS, "imports", ""));
        }
        if (openLength(tolerant.result()) < openLength(LineMerge.exact(unified).result())) {
            resolutions.add(new Resolution(Rule.WHITE_SPACE, "the whole file", ""));
        }
        return new MergedText(checked(sides, tolerant).chunks(), List.copyOf(resolutions));
    }

    /** The plain line merge, with whatever fails the {@link ResultCheck} turned into a conflict. */
    public static MergedText byLines(Sides sides) {
        return trivial(sides).orElseGet(() -> checked(sides, LineMerge.exact(sides)));
    }

    /**
     * Puts the places that rules settled back before the user: those where a rule chose a side if there are any, else
     * the conflicts of the line merge, else every difference between the two sides.
     */
    public static MergedText reopened(Sides sides) {
        if (trivial(sides).isEmpty() && PhpFile.isPhp(sides.path(), sides.ours())) {
            MergedText open = StructuralMerge.withoutChoices(sides).orElse(null);
            if (open != null
                    && open.conflicts().size() > merge(sides).conflicts().size()
                    && isSound(sides, open)) {
                return open;
            }
        }
        MergedText lines = byLines(sides);
        return lines.isClean()
                ? LineMerge.exact(sides).askingAbout(region -> true, "Your lines and CodeIgniter's differ here.")
                : lines;
    }

    private static Optional<MergedText> trivial(Sides sides) {
        if (sides.base().equals(sides.ours())) {
            return Optional.of(MergedText.settled(sides.theirs()));
        }
        return sides.base().equals(sides.theirs()) || sides.ours().equals(sides.theirs())
                ? Optional.of(MergedText.settled(sides.ours()))
                : Optional.empty();
    }

    private static boolean isSound(Sides sides, MergedText merged) {
        return ResultCheck.faults(sides, merged.text(Chunk.Conflict::ours)).isEmpty();
    }

    /** Rules are reported only where they made a difference to the line merge, and then always. */
    private static MergedText explained(MergedText structural, MergedText lines) {
        if (structural.isClean() && lines.isClean()) {
            String text = structural.text(Chunk.Conflict::ours);
            if (WhiteSpace.without(text).equals(WhiteSpace.without(lines.text(Chunk.Conflict::ours)))
                    && structural.resolutions().stream()
                            .noneMatch(use -> use.rule().worthReviewing())) {
                return MergedText.settled(text);
            }
        }
        return structural.isClean() && structural.resolutions().isEmpty()
                ? new MergedText(structural.chunks(), List.of(new Resolution(Rule.CODE_COMBINED, "the whole file", "")))
                : structural;
    }

    /** A fault that no choice of side cures reopens the one change of the framework's that causes it, or all of them if no single one does. */
    private static MergedText checked(Sides sides, LineMerge merge) {
        MergedText result = merge.result();
        List<Fault> faults = ResultCheck.faults(sides, result.text(Chunk.Conflict::ours));
        if (faults.isEmpty()
                || (!result.isClean()
                        && ResultCheck.faults(sides, result.text(Chunk.Conflict::theirs))
                                .isEmpty())) {
            return result;
        }
        String reason = "Taking both sides' changes would break the file. "
                + faults.get(0).message() + ".";
        List<Region> suspects = merge.takenFromTheirs();
        for (Region suspect : suspects.subList(0, Math.min(suspects.size(), MAX_SUSPECTS))) {
            MergedText asked = merge.askingAbout(suspect::equals, reason);
            if (isSound(sides, asked)) {
                return asked;
            }
        }
        return merge.askingAbout(region -> true, reason);
    }

    private static int openLength(MergedText merged) {
        int length = 0;
        for (Chunk.Conflict conflict : merged.conflicts()) {
            length +=
                    1 + WhiteSpace.without(conflict.ours() + conflict.theirs()).length();
        }
        return length;
    }
}
