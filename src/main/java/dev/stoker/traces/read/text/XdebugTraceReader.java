package dev.stoker.traces.read.text;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.profile.build.TimedCalls;
import dev.stoker.traces.read.input.LineScanner;
import dev.stoker.traces.read.input.Numbers;
import dev.stoker.traces.read.input.TooLargeException;
import dev.stoker.traces.read.input.TraceInput;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Xdebug's function traces, formats 0 and 1. Arguments and return values may be secrets, and are dropped. */
public final class XdebugTraceReader {
    private static final Pattern READABLE =
            Pattern.compile(" *(\\d+\\.\\d+) +(\\d+)(?: +[-+]\\d+)?( *)(?:-> (.*)|>?=> .*)?");
    private static final Pattern PLACE = Pattern.compile("(.*):(\\d{1,9})");
    private static final Pattern START = Pattern.compile("TRACE START \\[(.*)]");

    private final TraceInput input;
    private final LineScanner line;
    private final Consumer<Trace> traces;
    private Frames frames = new Frames();
    private TimedCalls calls = new TimedCalls();
    private Attributes attributes = Attributes.NONE;
    private boolean entriesOnly;
    private long time;
    private long memory;

    private XdebugTraceReader(TraceInput input, Consumer<Trace> traces) {
        this.input = input;
        this.line = new LineScanner(input);
        this.traces = traces;
    }

    public static void read(TraceInput input, Consumer<Trace> traces) throws IOException {
        new XdebugTraceReader(input, traces).readAll();
    }

    private void readAll() throws IOException {
        while (line.advance()) {
            String text = line.rest();
            if (text.startsWith("TRACE ")) {
                endRun(!text.startsWith("TRACE END"));
                Matcher start = START.matcher(text.strip());
                // The server's time zone is not in the file, so this stays text.
                attributes = Attributes.NONE.with("started", start.matches() ? start.group(1) : "");
            } else if (text.startsWith(" ")) {
                readableRecord(text.stripTrailing());
            } else if (line.isTerminated()) {
                tabbedRecord(text.split("\t", 11));
            }
            if (calls.size() > CallTree.MAX_CALLS) {
                throw new TooLargeException(
                        input.name() + " has more calls than the limit of " + CallTree.MAX_CALLS + ".");
            }
        }
        endRun(true);
    }

    private void tabbedRecord(String[] columns) {
        if (columns.length < 5 || !(columns[2].equals("0") || columns[2].equals("1") || columns[2].isEmpty())) {
            return;
        }
        time = number(columns[3], Numbers.SECOND);
        memory = number(columns[4], 1);
        if (columns[2].equals("1")) {
            calls.leave(number(columns[0], 1), time, memory);
        } else if (columns[2].equals("0")) {
            if (columns.length < 10) {
                throw line.invalid("is a call with fewer than ten columns");
            }
            int function = frames.number(columns[5]);
            // An include has many files, and so none.
            if (columns[6].equals("0") || !columns[7].isEmpty()) {
                frames.locate(function, "php:internal", 0);
            }
            enter(number(columns[0], 1), function, columns[8], (int) number(columns[9], 1));
        }
    }

    private void readableRecord(String text) {
        Matcher record = READABLE.matcher(text);
        if (!record.matches()) {
            return;
        }
        time = number(record.group(1), Numbers.SECOND);
        memory = number(record.group(2), 1);
        String call = record.group(4);
        if (call != null && call.indexOf('(') > 0) {
            entriesOnly = true;
            Matcher place =
                    PLACE.matcher(call.substring(call.lastIndexOf(") ") + 1).strip());
            boolean placed = call.contains(") ") && place.matches();
            enter(
                    record.group(3).length(),
                    frames.number(call.substring(0, call.indexOf('('))),
                    placed ? place.group(1) : "",
                    placed ? Integer.parseInt(place.group(2)) : 0);
        }
    }

    /** A record names the file that made the call, which is the only clue to where the caller is. */
    private void enter(long depth, int function, String callerFile, int callerLine) {
        calls.leave(depth, time, memory);
        if (calls.current() != CallTree.NONE) {
            frames.locate(calls.current(), callerFile, callerLine);
        }
        calls.enter(depth, function, callerLine, time, memory);
    }

    private long number(String text, long factor) {
        return Numbers.times(Numbers.parse(text.strip()).orElseThrow(() -> line.invalid("lacks a number")), factor);
    }

    private void endRun(boolean incomplete) {
        if (calls.size() > 1) {
            CallTree tree = calls.finish(frames.toList(), time, memory);
            Profile.Basis basis = entriesOnly ? Profile.Basis.ENTRIES : Profile.Basis.CALLS;
            traces.accept(Trace.of(Format.XDEBUG_TRACE, Profile.of(Unit.NANOSECONDS, true, basis, tree))
                    .with(attributes)
                    .incompleteIf(incomplete));
        }
        frames = new Frames();
        calls = new TimedCalls();
        entriesOnly = false;
    }
}
