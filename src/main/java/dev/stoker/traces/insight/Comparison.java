package dev.stoker.traces.insight;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Two profiles, or the means of two groups of profiles, matched by stack and by function. */
public final class Comparison {
    private final Unit unit;
    private final Side before;
    private final Side after;
    private final CallTree tree;
    private final long[] totalsBefore;
    private final long[] totalsAfter;
    private final List<Change> changes;

    /** One function's cost on each side. */
    public record Change(Frame frame, long selfBefore, long selfAfter, long inclusiveBefore, long inclusiveAfter) {
        public long self() {
            return selfAfter - selfBefore;
        }

        public long inclusive() {
            return inclusiveAfter - inclusiveBefore;
        }
    }

    /** The total is the mean of that many traces. */
    public record Side(String name, int traces, long total, Set<Profile.Basis> bases) {}

    /** Adds up one profile at a time, so that they need not all be in memory. */
    public static final class Builder {
        private final Frames frames = new Frames();
        private final Map<String, Integer> numbersByPlainName = new HashMap<>();
        private final CallTree.Builder stacks = new CallTree.Builder();
        private final Sums before = new Sums();
        private final Sums after = new Sums();
        private @Nullable Unit unit;

        public Builder before(Profile profile) {
            return add(before, profile);
        }

        public Builder after(Profile profile) {
            return add(after, profile);
        }

        public Comparison build(String nameBefore, String nameAfter) {
            return new Comparison(this, nameBefore, nameAfter);
        }

        private Builder add(Sums sums, Profile profile) {
            if (unit != null && unit != profile.unit()) {
                throw new StokerException(
                        "These traces cannot be compared: one counts "
                                + unit.name().toLowerCase(Locale.ROOT) + " and another "
                                + profile.unit().name().toLowerCase(Locale.ROOT) + ".",
                        "Choose traces that were recorded in the same way.");
            }
            unit = profile.unit();
            CallTree tree = profile.tree();
            int[] functions = tree.frames().stream().mapToInt(this::number).toArray();
            int[] twins = new int[tree.size()];
            for (int node = 1; node < tree.size(); node++) {
                twins[node] = stacks.merge(twins[tree.parent(node)], functions[tree.function(node)]);
            }
            sums.nodes = Arrays.copyOf(sums.nodes, stacks.size());
            for (int node = 0; node < tree.size(); node++) {
                sums.nodes[twins[node]] += tree.self(node, Metric.COST);
            }
            for (CallGraph.FunctionCost function : profile.graph().functions()) {
                sums.self.merge(number(function.frame()), function.self(), Long::sum);
                sums.inclusive.merge(number(function.frame()), function.inclusive(), Long::sum);
            }
            sums.total += profile.total();
            sums.traces++;
            sums.bases.add(profile.basis());
            return this;
        }

        private int number(Frame frame) {
            int number = numbersByPlainName.computeIfAbsent(frame.plainName(), added -> frames.number(frame.name()));
            frames.locate(number, frame.file(), frame.line());
            return number;
        }
    }

    private static final class Sums {
        final Map<Integer, Long> self = new HashMap<>();
        final Map<Integer, Long> inclusive = new HashMap<>();
        final Set<Profile.Basis> bases = EnumSet.noneOf(Profile.Basis.class);
        long[] nodes = {};
        long total;
        int traces;

        long mean(long sum) {
            return Math.round((double) sum / traces);
        }

        long mean(Map<Integer, Long> sums, int function) {
            return mean(sums.getOrDefault(function, 0L));
        }
    }

    private Comparison(Builder built, String nameBefore, String nameAfter) {
        Sums old = built.before;
        Sums now = built.after;
        unit = requireNonNull(built.unit);
        before = new Side(nameBefore, old.traces, old.mean(old.total), Set.copyOf(old.bases));
        after = new Side(nameAfter, now.traces, now.mean(now.total), Set.copyOf(now.bases));
        int size = built.stacks.size();
        totalsBefore =
                Arrays.stream(Arrays.copyOf(old.nodes, size)).map(old::mean).toArray();
        totalsAfter =
                Arrays.stream(Arrays.copyOf(now.nodes, size)).map(now::mean).toArray();
        for (int node = 0; node < size; node++) {
            built.stacks.addSelf(node, Math.max(totalsBefore[node], totalsAfter[node]), 0);
        }
        List<Frame> frames = built.frames.toList();
        tree = built.stacks.build(frames);
        for (int node = size - 1; node > CallTree.ROOT; node--) {
            totalsBefore[tree.parent(node)] += totalsBefore[node];
            totalsAfter[tree.parent(node)] += totalsAfter[node];
        }
        changes = IntStream.range(0, frames.size())
                .mapToObj(function -> new Change(
                        frames.get(function),
                        old.mean(old.self, function),
                        now.mean(now.self, function),
                        old.mean(old.inclusive, function),
                        now.mean(now.inclusive, function)))
                .sorted(Comparator.comparingLong((Change change) -> -Math.abs(change.self()))
                        .thenComparing(change -> change.frame().name()))
                .toList();
    }

    public static Comparison of(Trace before, Trace after) {
        return new Builder()
                .before(before.requireProfile())
                .after(after.requireProfile())
                .build(before.action(), after.action());
    }

    public Unit unit() {
        return unit;
    }

    public Side before() {
        return before;
    }

    public Side after() {
        return after;
    }

    /** The stacks of both sides, each as wide as on its costlier side, so that code which is gone still shows. */
    public CallTree tree() {
        return tree;
    }

    public long costBefore(int node) {
        return totalsBefore[node];
    }

    public long costAfter(int node) {
        return totalsAfter[node];
    }

    /** The largest change in self cost first. */
    public List<Change> changes() {
        return changes;
    }

    /** Such as "120 ms → 80 ms (−33.3%)". */
    public String describe(long costBefore, long costAfter) {
        String change = costBefore == costAfter
                ? "no change"
                : costBefore == 0
                        ? "new"
                        : (costAfter > costBefore ? "+" : "−")
                                + Unit.percent(Math.abs(costAfter - costBefore), costBefore);
        return unit.format(costBefore) + " → " + unit.format(costAfter) + " (" + change + ")";
    }

    public Optional<String> caveat() {
        if (!before.bases().equals(after.bases())) {
            return Optional.of(
                    "The two sides were recorded in different ways, which accounts for some of the difference.");
        }
        return after.bases().stream()
                .sorted()
                .flatMap(basis -> basis.caveat().stream())
                .findFirst();
    }
}
