package dev.stoker.queues.job;

import dev.stoker.connect.redis.Bytes;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A job type and an error with its particulars masked, which failures of one kind have in common. Numbers and ids share
 * one mask, because a random id is sometimes all digits.
 */
public record Cause(String type, String error) {
    private static final int LONGEST = 400;
    private static final Pattern ADDRESS = Pattern.compile("[\\w.+-]++@[\\w-]++(?:\\.[\\w-]++)++");
    private static final Pattern UUID = Pattern.compile("(?i)\\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\\b");
    private static final Pattern TOKEN = Pattern.compile(
            "\\b(?:(?=[a-zA-Z_]*+\\d)(?!\\d++[a-z]{1,5}\\b)(?![a-zA-Z]++\\d{1,3}\\b)(?!\\d++\\b)\\w{6,}+|[a-z]{2,4}_(?=(?:[a-z]*+[A-Z]){3})[a-zA-Z]{12,}+(?!\\()|[0-9a-f]{8,}+\\b(?<![0-9]{8}))");
    private static final Pattern NUMBER = Pattern.compile("\\d++(?:[.,:-]\\d++)*+");
    private static final Pattern CODE = Pattern.compile("^Exception: \\S+ - ");

    public static Cause of(QueuedJob job) {
        return new Cause(job.type(), mask(job.errorSummary()));
    }

    /** The first line of the job's error, without the code that codeigniter4/queue puts before it. */
    public static String message(QueuedJob job) {
        return CODE.matcher(job.errorSummary()).replaceFirst("");
    }

    static String mask(String error) {
        String text = CODE.matcher(error.substring(0, Math.min(error.length(), LONGEST)))
                .replaceFirst("");
        text = ADDRESS.matcher(text).replaceAll("<email>");
        text = UUID.matcher(text).replaceAll("<*>");
        text = TOKEN.matcher(text).replaceAll("<*>");
        return NUMBER.matcher(text).replaceAll("<*>").strip();
    }

    /** A short name for the command line, the same on every run. */
    public String key() {
        return HexFormat.of()
                .toHexDigits((int) (Bytes.of(type + "\n" + error).fingerprint(0xcbf29ce484222325L) >>> 24));
    }
}
