package dev.stoker.core.text;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** JGit's histogram diff over any items: lines, words or tokens. */
public final class Diff {
    private static final SequenceComparator<Items> BY_EQUALS = new SequenceComparator<>() {
        @Override
        public boolean equals(Items first, int firstIndex, Items second, int secondIndex) {
            return first.items[firstIndex].equals(second.items[secondIndex]);
        }

        @Override
        public int hash(Items sequence, int index) {
            return sequence.items[index].hashCode();
        }
    };

    private Diff() {}

    /** The changes in order; none when the lists are equal. */
    public static <T> List<Change> between(List<T> before, List<T> after) {
        List<Change> changes = new ArrayList<>();
        for (Edit edit : new HistogramDiff().diff(BY_EQUALS, new Items(before), new Items(after))) {
            changes.add(new Change(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB()));
        }
        return changes;
    }

    private static final class Items extends Sequence {
        private final Object[] items;

        Items(List<?> items) {
            this.items = items.toArray();
        }

        @Override
        public int size() {
            return items.length;
        }
    }
}
