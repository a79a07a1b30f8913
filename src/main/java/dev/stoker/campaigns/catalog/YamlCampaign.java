package dev.stoker.campaigns.catalog;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.Encoding;
import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * A campaign file that {@code courier:sync-campaigns} reads.
 *
 * @param problems why Courier would skip it, or end its sequence early
 */
public record YamlCampaign(Path file, String name, boolean isDrip, List<Step> steps, List<String> problems) {
    private static final List<String> STEP_KEYS = List.of("position", "subject", "view", "delay_hours");

    /** A {@code .yml} file is listed too, since its author will wonder why Courier ignores it. */
    public static List<YamlCampaign> all(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().matches(".*\\.ya?ml") && Files.isRegularFile(file))
                    .sorted()
                    .map(YamlCampaign::read)
                    .toList();
        } catch (IOException failure) {
            throw StokerException.couldNot("list " + folder, failure);
        }
    }

    static YamlCampaign read(Path file) {
        if (file.toString().endsWith(".yml")) {
            return broken(file, "Courier reads only files that end in .yaml.");
        }
        TextFile saved = TextFile.decode(SafeFiles.read(file).orElse(new byte[0]));
        // Courier reads with symfony/yaml, which refuses other encodings and takes a byte-order mark for part of a key.
        return saved.encoding() == Encoding.UTF_8_PLAIN
                ? parse(file, saved.text())
                : broken(
                        file,
                        "It is saved as " + saved.encoding().label()
                                + ", and Courier reads only UTF-8 without a byte-order mark.");
    }

    static YamlCampaign parse(Path file, String yaml) {
        Object document;
        try {
            document =
                    new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(yaml);
        } catch (YamlEngineException | StackOverflowError invalid) {
            return broken(
                    file,
                    "It is not valid YAML: "
                            + Limits.cut(String.valueOf(invalid.getMessage()).replaceAll("\\s+", " "), 200));
        }
        if (!(document instanceof Map<?, ?> keys)) {
            return broken(file, "It holds no keys.");
        }
        List<String> problems = new ArrayList<>();
        String type = text(keys, "type");
        boolean drip = !type.equals("blast");
        if (drip && !type.isEmpty() && !type.equals("drip_sequence")) {
            problems.add("type must be blast or drip_sequence.");
        }
        require(
                keys,
                drip
                        ? List.of("name", "from_name", "from_email")
                        : List.of("name", "from_name", "from_email", "subject", "view"),
                "",
                problems);
        if (!text(keys, "from_email").isEmpty()
                && MailAddress.forSending(text(keys, "from_email")).isEmpty()) {
            problems.add("from_email is not an e-mail address.");
        }
        return new YamlCampaign(
                file,
                text(keys, "name"),
                drip,
                drip ? steps(keys.get("steps"), problems) : List.of(),
                List.copyOf(problems));
    }

    public String fileName() {
        return String.valueOf(file.getFileName());
    }

    private static List<Step> steps(@Nullable Object listed, List<String> problems) {
        if (!(listed instanceof List<?> entries) || entries.isEmpty()) {
            problems.add("steps is missing.");
            return List.of();
        }
        SortedMap<Integer, Step> steps = new TreeMap<>();
        for (int index = 0; index < entries.size(); index++) {
            Map<?, ?> keys = entries.get(index) instanceof Map<?, ?> map ? map : Map.of();
            String where = "Step " + (index + 1) + ": ";
            if (!require(keys, STEP_KEYS, where, problems)) {
                continue;
            }
            if (!text(keys, "position").matches("\\d{1,5}")
                    || !text(keys, "delay_hours").matches("\\d{1,6}")) {
                problems.add(where + "position and delay_hours must be whole numbers.");
                continue;
            }
            Step step = new Step(
                    null,
                    Integer.parseInt(text(keys, "position")),
                    text(keys, "subject"),
                    text(keys, "view"),
                    "",
                    Integer.parseInt(text(keys, "delay_hours")));
            if (steps.put(step.position(), step) != null) {
                problems.add(where + "position " + step.position() + " is used twice.");
            }
        }
        if (!steps.isEmpty() && steps.firstKey() != 1) {
            problems.add("The positions must start at 1.");
        } else if (steps.size() == entries.size() && steps.lastKey() != steps.size()) {
            problems.add("The positions have a gap, at which the sequence would end.");
        }
        return List.copyOf(steps.values());
    }

    private static boolean require(Map<?, ?> keys, List<String> required, String where, List<String> problems) {
        List<String> missing =
                required.stream().filter(key -> text(keys, key).isEmpty()).toList();
        missing.forEach(key -> problems.add(where + key + " is missing."));
        return missing.isEmpty();
    }

    private static String text(Map<?, ?> keys, String key) {
        Object value = keys.get(key);
        return value == null || value instanceof Map || value instanceof Collection ? "" : value.toString();
    }

    private static YamlCampaign broken(Path file, String problem) {
        return new YamlCampaign(file, "", true, List.of(), List.of(problem));
    }
}
