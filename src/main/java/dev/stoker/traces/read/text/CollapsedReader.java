package dev.stoker.traces.read.text;

import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.input.LineScanner;
import dev.stoker.traces.read.input.Numbers;
import dev.stoker.traces.read.input.TooLargeException;
import dev.stoker.traces.read.input.TraceInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads collapsed stacks: {@code root;child;leaf 12} on each line. */
public final class CollapsedReader {
    private CollapsedReader() {}

    public static Trace read(TraceInput input) throws IOException {
        LineScanner line = new LineScanner(input);
        Frames frames = new Frames();
        CallTree.Builder tree = new CallTree.Builder();
        boolean cutOff = false;
        while (line.advance()) {
            String text = line.rest().strip();
            int blank = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t'));
            Optional<BigDecimal> count = Numbers.parse(text.substring(blank + 1));
            if (blank > 0 && count.isPresent() && count.get().signum() >= 0) {
                int node = CallTree.ROOT;
                for (String name : text.substring(0, blank).split(";", -1)) {
                    node = name.isBlank() ? node : tree.merge(node, frames.number(name.strip()));
                }
                tree.addSelf(node, Numbers.times(count.get(), 1), 0);
            } else if (!text.isEmpty() && !text.startsWith("#")) {
                if (line.isTerminated()) {
                    throw line.invalid("does not end in a count of samples");
                }
                cutOff = true;
            }
            if (tree.size() > CallTree.MAX_CALLS) {
                throw new TooLargeException(
                        input.name() + " has more frames than the limit of " + CallTree.MAX_CALLS + ".");
            }
        }
        Profile profile = Profile.of(Unit.SAMPLES, false, Profile.Basis.SAMPLES, tree.build(frames.toList()));
        return Trace.of(Format.COLLAPSED, profile).incompleteIf(cutOff || input.isCutOff());
    }
}
