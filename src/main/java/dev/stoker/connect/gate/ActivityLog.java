package dev.stoker.connect.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What Stoker wrote to one project, as a file of JSON lines that is only ever appended to. */
public final class ActivityLog {
    private static final int VERSION = 1;
    private static final int ROOM_FOR_AN_ENTRY = 4096;

    private final Path file;

    public ActivityLog(Path file) {
        this.file = file;
    }

    public Path file() {
        return file;
    }

    /** Newest first. A line that a crash cut short, or that a newer Stoker wrote, is passed over. */
    public List<Activity> latest(int limit) {
        List<String> lines = SafeFiles.read(file)
                .map(bytes -> TextFile.decode(bytes).text().lines().toList())
                .orElse(List.of());
        List<Activity> entries = new ArrayList<>();
        for (int index = lines.size() - 1; index >= 0 && entries.size() < limit; index--) {
            parse(lines.get(index)).ifPresent(entries::add);
        }
        return entries;
    }

    /** Fails now if appending would fail later. */
    void checkWritable() {
        append(new byte[0]);
        // A full disk still lets a file be opened, and shows only when something is written.
        Path probe = file.resolveSibling(
                ".room-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try (OutputStream out =
                Files.newOutputStream(probe, StandardOpenOption.CREATE_NEW, StandardOpenOption.DELETE_ON_CLOSE)) {
            out.write(new byte[ROOM_FOR_AN_ENTRY]);
        } catch (IOException failure) {
            throw StokerException.couldNot("write the activity log", failure);
        }
    }

    void append(Activity activity) {
        Map<String, @Nullable Object> line = new LinkedHashMap<>();
        line.put("version", VERSION);
        line.putAll(activity.fields());
        append((Json.write(line).replaceAll("\n *", "") + "\n").getBytes(UTF_8));
    }

    private synchronized void append(byte[] bytes) {
        try {
            Files.createDirectories(file.resolveSibling(""));
            boolean cutShort = endsMidLine();
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                if (cutShort) {
                    out.write('\n');
                }
                out.write(bytes);
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("write the activity log", failure);
        }
    }

    private boolean endsMidLine() throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) == 0) {
            return false;
        }
        try (RandomAccessFile existing = new RandomAccessFile(file.toFile(), "r")) {
            existing.seek(existing.length() - 1);
            return existing.read() != '\n';
        }
    }

    private static Optional<Activity> parse(String text) {
        try {
            Map<String, Object> line = Json.readObject(text, "The activity log");
            if (!Objects.equals(line.get("version"), VERSION)) {
                return Optional.empty();
            }
            return Optional.of(new Activity(
                    Instant.parse(String.valueOf(line.get("time"))),
                    String.valueOf(line.get("user")),
                    String.valueOf(line.get("environment")),
                    Objects.equals(line.get("production"), true),
                    String.valueOf(line.get("summary")),
                    line.get("problem") instanceof String problem ? problem : null));
        } catch (StokerException | DateTimeParseException damaged) {
            return Optional.empty();
        }
    }
}
