package dev.stoker.ui.patch.conflict.layout;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stretches that are hidden because both sides and the result agree on them. They are remembered by their lines in
 * the project's file, which never move, so typing elsewhere neither opens nor closes one.
 */
public final class Folds {
    private static final int CONTEXT = 3;
    private static final int FEWEST_HIDDEN = 4;

    record Fold(LineRange yours, LineRange result, LineRange theirs) {
        Fold part(int from, int to) {
            return new Fold(slice(yours, from, to), slice(result, from, to), slice(theirs, from, to));
        }

        private static LineRange slice(LineRange range, int from, int to) {
            return new LineRange(range.start() + from, range.start() + to);
        }
    }

    private List<Fold> folds = List.of();
    private boolean foldAfresh = true;

    public void foldAll() {
        foldAfresh = true;
    }

    public void unfoldAll() {
        foldAfresh = false;
        folds = List.of();
    }

    /** Takes a line of that side, or of the result for null. */
    public void unfold(@Nullable Side side, int line) {
        folds = folds.stream()
                .filter(fold -> !rangeOf(fold, side).contains(line))
                .toList();
    }

    List<LineRange> in(@Nullable Side side) {
        return side == Side.ORIGINAL
                ? List.of()
                : folds.stream().map(fold -> rangeOf(fold, side)).toList();
    }

    private static LineRange rangeOf(Fold fold, @Nullable Side side) {
        return side == null ? fold.result() : side == Side.YOURS ? fold.yours() : fold.theirs();
    }

    /** Follows the result, and opens each fold whose lines no longer agree. */
    void update(Alignment yours, Alignment theirs, int resultSize) {
        List<Fold> updated = new ArrayList<>();
        for (Fold run : agreed(yours, theirs, resultSize)) {
            if (foldAfresh) {
                int from = run.result().start()
                                        + run.yours().start()
                                        + run.theirs().start()
                                == 0
                        ? 0
                        : CONTEXT;
                int to = run.result().size() - CONTEXT;
                if (to - from >= FEWEST_HIDDEN) {
                    updated.add(run.part(from, to));
                }
            } else {
                int start = run.yours().start();
                folds.stream()
                        .map(Fold::yours)
                        .filter(hidden -> hidden.start() >= start
                                && hidden.end() <= run.yours().end())
                        .forEach(hidden -> updated.add(run.part(hidden.start() - start, hidden.end() - start)));
            }
        }
        updated.removeIf(fold -> hidesConflict(yours, fold.yours()) || hidesConflict(theirs, fold.theirs()));
        folds = updated;
        foldAfresh = false;
    }

    private static boolean hidesConflict(Alignment side, LineRange hidden) {
        return side.links().stream()
                .anyMatch(link -> link.isConflict() && link.lines().overlaps(hidden));
    }

    private static List<Fold> agreed(Alignment yours, Alignment theirs, int resultSize) {
        List<Link> steps = new ArrayList<>(yours.steps());
        steps.addAll(theirs.steps());
        steps.sort(Comparator.comparingInt(step -> step.result().start()));
        steps.add(new Link(Side.YOURS, new LineRange(0, 0), LineRange.sized(resultSize, 0), Link.DIFFERENCE));
        List<Fold> runs = new ArrayList<>();
        int line = 0;
        int yoursShift = 0;
        int theirsShift = 0;
        for (Link step : steps) {
            int size = step.result().start() - line;
            if (size > 0) {
                runs.add(new Fold(
                        LineRange.sized(line + yoursShift, size),
                        LineRange.sized(line, size),
                        LineRange.sized(line + theirsShift, size)));
            }
            line = Math.max(line, step.result().end());
            if (step.side() == Side.YOURS) {
                yoursShift = step.lines().end() - step.result().end();
            } else {
                theirsShift = step.lines().end() - step.result().end();
            }
        }
        return runs;
    }
}
