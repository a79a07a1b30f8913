package dev.stoker.traces.profile;

import java.util.Optional;

/** Where a run spent its time: a tree for the flame graph, and totals for the function table. */
public record Profile(Unit unit, long total, boolean hasMemory, Basis basis, CallTree tree, CallGraph graph) {
    /** What the tree was made from, and so how far it can be trusted. */
    public enum Basis {
        CALLS(""),
        SAMPLES(""),
        PAIRS("This graph is an estimate: the format holds totals for each caller and callee, but no stacks."
                + " The function table has the recorded figures."),
        TOO_MANY_CALLS("This graph is an estimate, because the trace has too many calls to keep each one."
                + " The function table is exact."),
        ENTRIES("All times are estimates: this trace format records no returns, so a call is taken to last until the"
                + " next one starts. Set xdebug.trace_format=1 for exact times."),
        SPANS("These are timed spans, not function calls. Spans that ran at the same time add up.");

        private final String caveat;

        Basis(String caveat) {
            this.caveat = caveat;
        }

        public Optional<String> caveat() {
            return caveat.isEmpty() ? Optional.empty() : Optional.of(caveat);
        }

        public boolean isEstimate() {
            return this == PAIRS || this == TOO_MANY_CALLS || this == ENTRIES;
        }

        /** A sampler sees stacks, not calls. */
        public boolean countsCalls() {
            return this != SAMPLES;
        }
    }

    public static Profile of(Unit unit, boolean hasMemory, Basis basis, CallTree tree) {
        return new Profile(unit, tree.totals(Metric.COST)[CallTree.ROOT], hasMemory, basis, tree, CallGraph.of(tree));
    }

    public Profile withTotal(long stated) {
        return new Profile(unit, stated, hasMemory, basis, tree, graph);
    }

    public Unit unit(Metric metric) {
        return metric == Metric.COST ? unit : Unit.BYTES;
    }
}
