package dev.stoker.patch.merge.align;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds which units of two versions of a sequence are the same unit. */
final class Matching {
    static final int NONE = -1;

    /** More pairs than this in one changed stretch are a rewrite, in which likeness says nothing. */
    private static final int MAX_COMPARISONS = 10_000;

    private final List<Unit> left;
    private final List<Unit> right;
    private final boolean byLikeness;
    private final int[] partners;

    private Matching(List<Unit> left, List<Unit> right, boolean byLikeness) {
        this.left = left;
        this.right = right;
        this.byLikeness = byLikeness;
        this.partners = new int[left.size()];
        Arrays.fill(partners, NONE);
    }

    /**
     * For each left unit, the index of its partner on the right, or {@link #NONE}.
     *
     * @param byLikeness whether a statement or comment may be paired with an edited version of itself
     */
    static int[] partners(List<Unit> left, List<Unit> right, boolean byLikeness) {
        Matching matching = new Matching(left, right, byLikeness);
        matching.matchNames();
        if (byLikeness) {
            matching.matchRelocatedClasses();
        }
        matching.matchInOrder(Unit.Kind.STATEMENT);
        matching.matchInOrder(Unit.Kind.COMMENT);
        return matching.partners;
    }

    /** From the end, because of two equal keys PHP keeps the last. */
    private void matchNames() {
        Map<String, Deque<Integer>> named = new HashMap<>();
        for (int i = 0; i < right.size(); i++) {
            named.putIfAbsent(right.get(i).name(), new ArrayDeque<>());
            requireNonNull(named.get(right.get(i).name())).push(i);
        }
        for (int i = left.size() - 1; i >= 0; i--) {
            Deque<Integer> candidates = named.get(left.get(i).name());
            if (!left.get(i).name().isEmpty() && candidates != null && !candidates.isEmpty()) {
                partners[i] = candidates.pop();
            }
        }
    }

    /** A class in a list that has moved to another namespace is still that entry, and keeps its place. */
    private void matchRelocatedClasses() {
        Map<String, Integer> free = new HashMap<>();
        BitSet taken = new BitSet();
        for (int partner : partners) {
            if (partner != NONE) {
                taken.set(partner);
            }
        }
        for (int i = taken.nextClearBit(0); i < right.size(); i = taken.nextClearBit(i + 1)) {
            free.putIfAbsent(shortClassName(right.get(i)), i);
        }
        free.remove("");
        for (int i = 0; i < left.size(); i++) {
            Integer partner = partners[i] == NONE ? free.remove(shortClassName(left.get(i))) : null;
            if (partner != null) {
                partners[i] = partner;
            }
        }
    }

    private static String shortClassName(Unit unit) {
        int separator = unit.isListItem() && unit.code().tokens().size() == 1
                ? unit.name().lastIndexOf('\\')
                : -1;
        return separator < 0 ? "" : unit.name().substring(separator);
    }

    /** Units of one kind are paired only within the stretches between those already paired. */
    private void matchInOrder(Unit.Kind kind) {
        int[] backwards = new int[right.size()];
        Arrays.fill(backwards, NONE);
        List<Integer> paired = new ArrayList<>();
        for (int i = 0; i < partners.length; i++) {
            if (partners[i] != NONE) {
                backwards[partners[i]] = i;
                paired.add(i);
            }
        }
        List<Integer> pairedOnRight = new ArrayList<>();
        for (int partner : backwards) {
            if (partner != NONE) {
                pairedOnRight.add(partner);
            }
        }
        int leftStart = 0;
        int rightStart = 0;
        for (int fence : kind == Unit.Kind.COMMENT ? Common.of(paired, pairedOnRight) : List.<Integer>of()) {
            matchStretch(indexesOf(kind, left, leftStart, fence), indexesOf(kind, right, rightStart, partners[fence]));
            leftStart = fence + 1;
            rightStart = partners[fence] + 1;
        }
        matchStretch(indexesOf(kind, left, leftStart, left.size()), indexesOf(kind, right, rightStart, right.size()));
        if (kind == Unit.Kind.COMMENT && byLikeness) {
            matchMovedComments();
        }
    }

    private void matchStretch(List<Integer> lefts, List<Integer> rights) {
        if (lefts.isEmpty() || rights.isEmpty()) {
            return;
        }
        int leftAt = 0;
        int rightAt = 0;
        for (Change change : Diff.between(meanings(left, lefts), meanings(right, rights))) {
            while (leftAt < change.oldStart()) {
                partners[lefts.get(leftAt++)] = rights.get(rightAt++);
            }
            leftAt = change.oldEnd();
            rightAt = change.newEnd();
            if (byLikeness) {
                matchAlike(lefts.subList(change.oldStart(), leftAt), rights.subList(change.newStart(), rightAt));
            }
        }
        while (leftAt < lefts.size()) {
            partners[lefts.get(leftAt++)] = rights.get(rightAt++);
        }
    }

    /** Pairs the two most alike, then those before them and those after. */
    private void matchAlike(List<Integer> lefts, List<Integer> rights) {
        if (lefts.isEmpty() || rights.isEmpty() || (long) lefts.size() * rights.size() > MAX_COMPARISONS) {
            return;
        }
        List<Likeness> candidates = new ArrayList<>();
        for (int index : rights) {
            candidates.add(Likeness.of(right.get(index)));
        }
        double best = Likeness.THRESHOLD;
        int bestLeft = NONE;
        int bestRight = NONE;
        for (int i = 0; i < lefts.size(); i++) {
            Likeness wanted = Likeness.of(left.get(lefts.get(i)));
            for (int j = 0; j < rights.size(); j++) {
                double score = wanted.to(candidates.get(j));
                if (score > best) {
                    best = score;
                    bestLeft = i;
                    bestRight = j;
                }
            }
        }
        if (bestLeft != NONE) {
            partners[lefts.get(bestLeft)] = rights.get(bestRight);
            matchAlike(lefts.subList(0, bestLeft), rights.subList(0, bestRight));
            matchAlike(lefts.subList(bestLeft + 1, lefts.size()), rights.subList(bestRight + 1, rights.size()));
        }
    }

    /** A comment that now stands beside other code is still the same comment. */
    private void matchMovedComments() {
        List<Integer> lefts = indexesOf(Unit.Kind.COMMENT, left, 0, left.size());
        List<Integer> rights = indexesOf(Unit.Kind.COMMENT, right, 0, right.size());
        for (int index : lefts) {
            rights.remove(Integer.valueOf(partners[index]));
        }
        List<String> free = meanings(right, rights);
        for (int index : lefts) {
            int found = partners[index] == NONE ? free.indexOf(left.get(index).meaning()) : NONE;
            if (found != NONE) {
                partners[index] = rights.remove(found);
                free.remove(found);
            }
        }
    }

    private static List<Integer> indexesOf(Unit.Kind kind, List<Unit> units, int start, int end) {
        List<Integer> indexes = new ArrayList<>();
        for (int i = start; i < end; i++) {
            if (units.get(i).kind() == kind) {
                indexes.add(i);
            }
        }
        return indexes;
    }

    private static List<String> meanings(List<Unit> units, List<Integer> indexes) {
        List<String> meanings = new ArrayList<>();
        for (int index : indexes) {
            meanings.add(units.get(index).meaning());
        }
        return meanings;
    }
}
