package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import java.util.ArrayList;
import java.util.List;

/** Lines up three lists as diff3 does. Changes that overlap or touch fall into one region. */
public final class Regions {
    private Regions() {}

    public static <T> List<Region> of(List<T> base, List<T> ours, List<T> theirs) {
        Side ourSide = new Side(Diff.between(base, ours));
        Side theirSide = new Side(Diff.between(base, theirs));
        List<Region> regions = new ArrayList<>();
        int done = 0;
        while (true) {
            int start = Math.min(base.size(), Math.min(ourSide.nextStart(), theirSide.nextStart()));
            if (start > done) {
                regions.add(new Region(
                        new Range(done, start), ourSide.range(done, start), theirSide.range(done, start), false));
            }
            if (ourSide.isDone() && theirSide.isDone()) {
                return regions;
            }
            int ourStart = start + ourSide.shift;
            int theirStart = start + theirSide.shift;
            done = start;
            while (ourSide.nextStart() <= done || theirSide.nextStart() <= done) {
                done = Math.max(done, (ourSide.nextStart() <= done ? ourSide : theirSide).take());
            }
            regions.add(new Region(
                    new Range(start, done),
                    new Range(ourStart, done + ourSide.shift),
                    new Range(theirStart, done + theirSide.shift),
                    true));
        }
    }

    private static final class Side {
        private final List<Change> changes;
        private int next;

        /** How far this side's indexes run ahead of the base's after the changes taken so far. */
        private int shift;

        Side(List<Change> changes) {
            this.changes = changes;
        }

        boolean isDone() {
            return next == changes.size();
        }

        int nextStart() {
            return isDone() ? Integer.MAX_VALUE : changes.get(next).oldStart();
        }

        /** Returns where the change ends in the base. */
        int take() {
            Change change = changes.get(next++);
            shift = change.newEnd() - change.oldEnd();
            return change.oldEnd();
        }

        Range range(int start, int end) {
            return new Range(start + shift, end + shift);
        }
    }
}
