package dev.stoker.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One of Stoker's own JSON files: a record under {@code data}, beside the {@code version} of its format. */
public record StoredFile<T>(Path path, Class<T> type, int version) {

    /** Empty when there is no file. A damaged or newer file is an error, never an empty result. */
    public Optional<T> read() {
        return SafeFiles.read(path).map(this::parse);
    }

    public void write(T value) {
        Map<String, Object> stored = new LinkedHashMap<>();
        stored.put("version", version);
        stored.put("data", value);
        SafeFiles.write(path, (Json.write(stored) + "\n").getBytes(UTF_8));
    }

    public void delete() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException failure) {
            throw StokerException.couldNot("delete " + path, failure);
        }
    }

    private T parse(byte[] bytes) {
        String source = path.toString();
        Map<String, Object> stored = Json.readObject(TextFile.decode(bytes).text(), source);
        if (stored.get("version") instanceof Integer found && found > version) {
            throw new StokerException(
                    source + " was written by a newer Stoker (format " + found + "; this one reads " + version + ").",
                    "Update Stoker.");
        }
        if (!(stored.get("version") instanceof Integer) || !(stored.get("data") instanceof Map<?, ?> data)) {
            throw new StokerException(
                    source + " is damaged: its version or data is missing.", "Restore it from a copy, or delete it.");
        }
        return Json.read(type, Json.write(data), source);
    }
}
