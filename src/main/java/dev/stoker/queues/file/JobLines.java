package dev.stoker.queues.file;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.PhpJson.Style;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Jobs as JSON Lines: {@code {"type":"email","data":{"order":7},"delay":60,"priority":"high"}}. What is exported can be published again. */
public final class JobLines {
    private static final long MOST_BYTES = 100 << 20;
    private static final int MOST_FAULTS = 5;
    private static final Set<String> KNOWN = Set.of(
            "type",
            "job",
            "data",
            "delay",
            "priority",
            "id",
            "queue",
            "state",
            "attempts",
            "created_at",
            "time",
            "error");

    private JobLines() {}

    public static String line(QueuedJob job) {
        boolean json = job.payload().matches("(?s)[\\[{].*")
                && job.payload().indexOf('\n') < 0
                && job.payload().indexOf('\r') < 0
                && PhpJson.rewrite(job.payload(), Style.UNICODE).isPresent();
        return "{\"id\":" + quote(job.id()) + ",\"queue\":" + quote(job.queue()) + ",\"state\":"
                + quote(job.state().key()) + ",\"type\":" + quote(job.type())
                + ",\"data\":" + (json ? job.payload() : quote(job.payload()))
                + (job.priority().isEmpty() ? "" : ",\"priority\":" + quote(job.priority()))
                + ",\"attempts\":" + job.attempts()
                + (job.createdAt() == 0 ? "" : ",\"created_at\":" + job.createdAt())
                + (job.time() == 0 ? "" : ",\"time\":" + job.time())
                + (job.error().isEmpty() ? "" : ",\"error\":" + quote(job.error())) + "}";
    }

    /** All of the file's jobs, or a refusal that names its first faulty lines. */
    public static List<NewJob> read(Path file, Consumer<NewJob> check) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new StokerException(
                        file + " is larger than 100 MB.", "Split it, and publish the parts one by one.");
            }
            requireUnicode(bytes, file);
            return parse(TextFile.decode(bytes).text(), String.valueOf(file.getFileName()), check);
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + file, failure);
        }
    }

    /** JSON has no other encodings, and a guess would send garbled text to the workers. UTF-16 has zero bytes. */
    private static void requireUnicode(byte[] bytes, Path file) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(in, out.clear(), true);
        }
        if (result.isError() && IntStream.range(0, bytes.length).noneMatch(at -> bytes[at] == 0)) {
            long line = 1
                    + IntStream.range(0, in.position())
                            .filter(at -> bytes[at] == '\n')
                            .count();
            throw new StokerException(
                    file.getFileName() + ", line " + line + ": This is not UTF-8.",
                    "Save the file as UTF-8. Nothing was published.");
        }
    }

    /** A file that is one JSON list of jobs, or one job over several lines, is read too. */
    static List<NewJob> parse(String text, String source, Consumer<NewJob> check) {
        boolean list = text.stripLeading().startsWith("[")
                && PhpJson.rewrite(text, Style.UNICODE).isPresent();
        Iterator<String> entries = list
                ? JsonFields.elements(text).iterator()
                : JsonFields.of(text).names().isEmpty()
                        ? text.lines().iterator()
                        : List.of(text).iterator();
        List<NewJob> jobs = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        String cure = "";
        for (int number = 1; entries.hasNext() && faults.size() < MOST_FAULTS; number++) {
            // Files that were joined have a byte-order mark at each seam.
            String entry = entries.next().replaceFirst("^\uFEFF", "");
            try {
                if (!entry.isBlank()) {
                    NewJob job = job(entry);
                    check.accept(job);
                    jobs.add(job);
                }
            } catch (StokerException fault) {
                cure = faults.isEmpty() ? fault.nextStep() : cure;
                faults.add(source + (list ? ", job " : ", line ") + number + ": " + fault.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new StokerException(String.join("\n", faults), cure + " Nothing was published.");
        }
        if (jobs.isEmpty()) {
            throw new StokerException(
                    source + " holds no job.",
                    "Write one on each line, such as {\"type\":\"email\",\"data\":{\"order\":7}}.");
        }
        return jobs;
    }

    private static NewJob job(String entry) {
        JsonFields fields = JsonFields.of(entry);
        if (fields.names().isEmpty()) {
            throw new StokerException(
                    PhpJson.faultColumn(entry).stream()
                            .mapToObj(column -> "This is not valid JSON at column " + column + ".")
                            .findFirst()
                            .orElse("This is not a JSON object with a type."),
                    "Write each job like {\"type\":\"email\",\"data\":{\"order\":7}}.");
        }
        fields.names().stream()
                .filter(name -> !KNOWN.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new StokerException(
                            "A job has no field \"" + name + "\".", "Use type, data, delay and priority.");
                });
        String type = fields.has("type") ? "type" : "job";
        if (fields.isContainer(type)) {
            throw new StokerException("The type is not text.", "Give the name that the workers know the job by.");
        }
        String data = fields.isContainer("data")
                ? PhpJson.container(fields.text("data"), Style.ESCAPED)
                : fields.has("data") ? fields.text("data") : "[]";
        long delay =
                fields.has("delay") ? fields.number("delay").orElseGet(() -> Times.parse(fields.text("delay"))) : 0;
        return new NewJob(fields.text(type), data, delay, fields.text("priority"));
    }

    private static String quote(String text) {
        return PhpJson.quote(text, PhpJson.isEncodable(text) ? Style.READABLE : Style.ESCAPED);
    }
}
