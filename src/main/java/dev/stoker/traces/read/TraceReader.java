package dev.stoker.traces.read;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.NotATraceException;
import dev.stoker.traces.read.input.TraceInput;
import dev.stoker.traces.read.json.Documents;
import dev.stoker.traces.read.text.CachegrindReader;
import dev.stoker.traces.read.text.CollapsedReader;
import dev.stoker.traces.read.text.XdebugTraceReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** Reads traces in any of the formats, which it tells apart by content. */
public final class TraceReader {
    private static final long MAX_FILE_BYTES = 8L << 30;

    /** Two years in nanoseconds. It leaves room to add up the traces of a comparison. */
    private static final long MAX_COST = 1L << 56;

    private static final Pattern CACHEGRIND =
            Pattern.compile("(?m)^(events: |creator: xdebug|==== NEW PROFILING FILE)");
    private static final Pattern XDEBUG_TRACE = Pattern.compile("(?m)^TRACE START \\[");
    private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*(\"|}|$)");
    private static final Pattern SERIALISED = Pattern.compile("a:\\d+:\\{|[OCE]:\\d+:\"");
    private static final Pattern REQUEST = Pattern.compile("POST \\S+ HTTP/1");
    private static final Pattern COLLAPSED_LINE = Pattern.compile("[^\\x00-\\x08]*\\S[ \\t]+\\d+(\\.\\d+)?\\s*");

    private final int maxTreeCalls;

    private TraceReader(int maxTreeCalls) {
        this.maxTreeCalls = maxTreeCalls;
    }

    public static TraceReader whole() {
        return new TraceReader(CallTree.MAX_CALLS);
    }

    /** For the function table alone: a cachegrind file of any size then needs little memory, and its tree may be empty. */
    public static TraceReader totalsOnly() {
        return new TraceReader(0);
    }

    public List<Trace> read(Path file) {
        List<Trace> traces = new ArrayList<>();
        read(file, Progress.NONE, traces::add);
        return traces;
    }

    /** A trace that does not name its action is named after the file. */
    public void read(Path file, Progress progress, Consumer<Trace> traces) {
        String name = String.valueOf(file.getFileName());
        if (Files.isDirectory(file)) {
            throw new StokerException(file + " is a folder.", "Name one of the files in it.");
        }
        try (InputStream in = new Reported(Files.newInputStream(file), Files.size(file), "Reading " + name, progress)) {
            if (read(in, name, MAX_FILE_BYTES, traces) == 0) {
                throw TraceInput.invalid(name, "it ends before its first call or span");
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + file, failure);
        }
    }

    /** The limit counts bytes after unzipping. */
    public List<Trace> read(byte[] content, String name, long limit) {
        List<Trace> traces = new ArrayList<>();
        try {
            read(new ByteArrayInputStream(content), name, limit, traces::add);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return traces;
    }

    private int read(InputStream in, String name, long limit, Consumer<Trace> traces) throws IOException {
        AtomicInteger count = new AtomicInteger();
        try (TraceInput input = new TraceInput(in, name, limit)) {
            read(input, trace -> {
                if (trace.profile() != null && trace.profile().total() > MAX_COST) {
                    throw TraceInput.invalid(name, "its total cost is larger than any real run's");
                }
                count.incrementAndGet();
                traces.accept(
                        trace.action().isEmpty()
                                ? trace.with(trace.attributes().with(Attributes.ACTION, name))
                                : trace);
            });
        } catch (ZipException | EOFException damaged) {
            throw TraceInput.invalid(name, "its gzip data is damaged");
        } catch (ArithmeticException overflow) {
            throw TraceInput.invalid(name, "it has a cost that does not fit in 64 bits");
        }
        return count.get();
    }

    private void read(TraceInput input, Consumer<Trace> traces) throws IOException {
        String head = input.head();
        if (head.isBlank()) {
            throw new NotATraceException(input.name() + " is empty, and so");
        } else if (JSON.matcher(head).lookingAt()) {
            JsonValue.readEach(input, document -> Documents.read(document, input.name(), traces));
        } else if (SERIALISED.matcher(head).lookingAt()) {
            byte[] bytes = head.startsWith("a") ? input.rest(JsonValue.MAX_DOCUMENT_BYTES) : input.readNBytes(1);
            Documents.readSerialised(bytes, input.name(), traces);
        } else if (REQUEST.matcher(head).lookingAt()) {
            SavedRequest.read(input.rest(JsonValue.MAX_DOCUMENT_BYTES), input.name())
                    .forEach(traces);
        } else if (XDEBUG_TRACE.matcher(head).find()) {
            XdebugTraceReader.read(input, traces);
        } else if (CACHEGRIND.matcher(head).find()) {
            CachegrindReader.read(input, maxTreeCalls, traces);
        } else if (looksCollapsed(head)) {
            traces.accept(CollapsedReader.read(input));
        } else {
            throw new NotATraceException(input.name());
        }
    }

    /** The first stack may be longer than the head. */
    private static boolean looksCollapsed(String head) {
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(2)
                .toList();
        // Prose can end a line in a number too, but then it has no semicolon and the next line gives it away.
        boolean prose = lines.size() == 2
                && !lines.get(0).contains(";")
                && !lines.get(1).contains(";")
                && !COLLAPSED_LINE.matcher(lines.get(1)).matches();
        return !lines.isEmpty()
                && !prose
                && (COLLAPSED_LINE.matcher(lines.get(0)).matches()
                        || (lines.size() == 1
                                && head.length() > 60_000
                                && head.contains(";")
                                && head.indexOf('\0') < 0));
    }

    private static final class Reported extends FilterInputStream {
        private final long size;
        private final String step;
        private final Progress progress;
        private long done;

        Reported(InputStream in, long size, String step, Progress progress) {
            super(in);
            this.size = size;
            this.step = step;
            this.progress = progress;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            progress.stopIfCancelled();
            int count = super.read(buffer, offset, length);
            done += Math.max(0, count);
            progress.update(step, done, size);
            return count;
        }
    }
}
