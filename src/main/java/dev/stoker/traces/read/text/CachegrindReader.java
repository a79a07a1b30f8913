package dev.stoker.traces.read.text;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.input.LineScanner;
import dev.stoker.traces.read.input.TraceInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/** Reads the lines of a cachegrind or callgrind file. Runs that were appended to one file become separate traces. */
public final class CachegrindReader {
    private static final String NEW_RUN = "==== NEW PROFILING FILE";
    private static final byte[] FILE = key("fl");
    private static final byte[] FUNCTION = key("fn");
    private static final byte[] CALLEES_FILE = key("cfl");
    private static final byte[] CALLEE = key("cfn");
    private static final byte[] CALLS = key("calls");
    private static final List<byte[]> INLINED_FILES = List.of(key("cfi"), key("fi"), key("fe"));

    private final TraceInput input;
    private final LineScanner line;
    private final int maxTreeCalls;
    private final Consumer<Trace> traces;
    private CachegrindRun run;

    private CachegrindReader(TraceInput input, int maxTreeCalls, Consumer<Trace> traces) {
        this.input = input;
        this.line = new LineScanner(input);
        this.maxTreeCalls = maxTreeCalls;
        this.traces = traces;
        this.run = new CachegrindRun(maxTreeCalls);
    }

    public static void read(TraceInput input, int maxTreeCalls, Consumer<Trace> traces) throws IOException {
        new CachegrindReader(input, maxTreeCalls, traces).readAll();
    }

    private void readAll() throws IOException {
        boolean cutOff = false;
        while (line.advance()) {
            try {
                readLine();
            } catch (StokerException fault) {
                // A killed process leaves half a line, at the end of the file or before the next run.
                if (!line.isTerminated()) {
                    cutOff = true;
                } else if (line.advance() && line.rest().contains(NEW_RUN)) {
                    endRun(true);
                } else {
                    throw fault;
                }
            }
        }
        endRun(cutOff || input.isCutOff());
    }

    private void readLine() {
        int first = line.peek(0);
        if (first < 0) {
            return;
        }
        if ((first >= '0' && first <= '9') || first == '+' || first == '-' || first == '*') {
            run.costs(line);
        } else if (first == 'f' && line.skip(FILE)) {
            run.file(line);
        } else if (first == 'f' && line.skip(FUNCTION)) {
            run.function(line);
        } else if (line.skip(CALLEES_FILE)) {
            run.otherFile(line);
        } else if (line.skip(CALLEE)) {
            run.callee(line);
        } else if (line.skip(CALLS)) {
            line.hasMore();
            run.calls(line.number());
        } else if (INLINED_FILES.stream().anyMatch(line::skip)) {
            run.otherFile(line);
        } else {
            readRareLine(line.rest().strip());
        }
    }

    private void readRareLine(String text) {
        if (text.contains(NEW_RUN)) {
            endRun(false);
        } else if (text.matches("(?s)[a-z]+:.*")) {
            String key = text.substring(0, text.indexOf(':'));
            if (run.hasCosts() && (key.equals("version") || key.equals("events"))) {
                endRun(false);
            }
            run.header(key, text.substring(key.length() + 1).strip());
        } else if (!text.matches("(?s)(#|(c?ob|jump|jcnd|jfi|jfn)=).*|")) {
            throw line.invalid("is not a line of a cachegrind file");
        }
    }

    private void endRun(boolean cutOff) {
        run.finish().ifPresent(trace -> traces.accept(trace.incompleteIf(cutOff)));
        run = new CachegrindRun(maxTreeCalls);
    }

    private static byte[] key(String name) {
        return (name + "=").getBytes(StandardCharsets.US_ASCII);
    }
}
