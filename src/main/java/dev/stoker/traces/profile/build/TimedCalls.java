package dev.stoker.traces.profile.build;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Builds a tree from the moments at which calls start and end. */
public final class TimedCalls {
    private final CallTree.Builder tree = new CallTree.Builder();
    private final Deque<Open> open = new ArrayDeque<>();

    private static final class Open {
        int node;
        long depth;
        long time;
        long memory;
        long calleeTime;
        long calleeMemory;
    }

    /** First ends the calls at this depth or deeper. */
    public void enter(long depth, int function, int callLine, long time, long memory) {
        leave(depth, time, memory);
        Open call = new Open();
        call.node = tree.call(open.isEmpty() ? CallTree.ROOT : open.peek().node, function, callLine);
        call.depth = depth;
        call.time = time;
        call.memory = memory;
        open.push(call);
    }

    /** Ends the calls at this depth or deeper, if there are any. */
    public void leave(long depth, long time, long memory) {
        while (!open.isEmpty() && open.peek().depth >= depth) {
            Open call = open.pop();
            tree.addSelf(call.node, time - call.time - call.calleeTime, memory - call.memory - call.calleeMemory);
            if (!open.isEmpty()) {
                open.peek().calleeTime += time - call.time;
                open.peek().calleeMemory += memory - call.memory;
            }
        }
    }

    public int openCalls() {
        return open.size();
    }

    /** The function that is running, or {@link CallTree#NONE}. */
    public int current() {
        return open.isEmpty() ? CallTree.NONE : tree.function(open.peek().node);
    }

    public int size() {
        return tree.size();
    }

    /** Calls that are still open end at this moment. */
    public CallTree finish(List<Frame> frames, long time, long memory) {
        leave(Long.MIN_VALUE, time, memory);
        return tree.build(frames);
    }
}
