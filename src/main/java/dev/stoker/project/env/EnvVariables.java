package dev.stoker.project.env;

import dev.stoker.core.StokerException;
import dev.stoker.php.eval.Variables;
import dev.stoker.php.value.Location;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables that the application sees once {@code .env} is loaded. */
public final class EnvVariables implements Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([a-zA-Z0-9_.]+)}");
    private static final int MAX_VALUE_LENGTH = 1 << 20;

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, String> firstValues = new HashMap<>();
    private final Map<String, Location> places = new HashMap<>();

    EnvVariables(Map<String, String> ofServer) {
        values.putAll(ofServer);
        firstValues.putAll(ofServer);
    }

    void load(String name, String written, Location where) {
        String value = expand(written, where);
        firstValues.putIfAbsent(name, value);
        if (isReplaceable(values.getOrDefault(name, ""))) {
            values.put(name, value);
            places.put(name, where);
        }
    }

    /** PHP's {@code empty}, by which CodeIgniter decides that a name has no value yet. */
    static boolean isReplaceable(String value) {
        return value.isEmpty() || value.equals("0");
    }

    private String expand(String written, Location where) {
        StringBuilder value = new StringBuilder();
        Matcher reference = REFERENCE.matcher(written);
        while (reference.find()) {
            reference.appendReplacement(
                    value, Matcher.quoteReplacement(values.getOrDefault(reference.group(1), reference.group())));
            if (value.length() > MAX_VALUE_LENGTH) {
                throw new StokerException(
                        "The value at " + where + " grows past " + MAX_VALUE_LENGTH + " characters.",
                        "Check the ${…} references on that line.");
            }
        }
        return reference.appendTail(value).toString();
    }

    /** In the order of their first mention. The values may be secrets. */
    public Map<String, String> all() {
        return Collections.unmodifiableMap(values);
    }

    @Override
    public Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    @Override
    public Optional<String> ofProcess(String name) {
        return Optional.ofNullable(firstValues.get(name));
    }

    /** The line whose value took effect; empty for a variable of the server. */
    public Optional<Location> where(String name) {
        return Optional.ofNullable(places.get(name));
    }
}
