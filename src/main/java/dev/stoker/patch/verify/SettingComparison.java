package dev.stoker.patch.verify;

import dev.stoker.core.SecretNames;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares the values that the config classes have at run time. A setting that is only new is no difference. */
final class SettingComparison {
    /** Tables and tools of the framework, which change in most releases and say nothing about the application. */
    private static final Set<String> IGNORED =
            Set.of("DocTypes", "ForeignCharacters", "Generators", "Kint", "Publisher", "Toolbar", "UserAgents");

    private static final Pattern MOVED = Pattern.compile("App\\.(session|cookie|CSRF)(\\w+)");
    private static final int SHORTEST_SECRET = 5;
    private static final int LONGEST_VALUE = 120;

    private SettingComparison() {}

    static void compare(ObservedCopy old, ObservedCopy now, Findings findings) {
        Map<String, String> before = old.seen().settings();
        // CodeIgniter 4.5 wrote the keys of Filters::$methods in capitals.
        NavigableMap<String, String> after = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        after.putAll(now.seen().settings());
        int compared = 0;
        for (Map.Entry<String, String> setting : before.entrySet()) {
            String name = setting.getKey();
            String type = name.substring(0, name.indexOf('.'));
            if (IGNORED.contains(type)
                    || name.startsWith("Database.tests.")
                    || !setting.getValue().equals(old.again().settings().get(name))
                    || now.seen().classFailures().stream()
                            .anyMatch(each -> each.subject().equals("Config\\" + type))) {
                continue;
            }
            compared++;
            String newName = destination(name, after)
                    .filter(moved -> !before.containsKey(moved))
                    .orElse(name);
            String value = after.get(newName);
            String was = shown(name, setting.getValue(), findings);
            if (value != null && !meaning(value).equals(meaning(setting.getValue()))) {
                String is = shown(newName, value, findings);
                report(
                        now,
                        newName,
                        (newName.equals(name) ? "" : ", which took the place of " + display(name) + ",")
                                + (is.equals(was)
                                        ? " has another value now."
                                        : " was " + was + " and is now " + is + "."),
                        findings);
            } else if (value == null && !setting.getValue().equals("[]") && !isFrameworks(name, old)) {
                report(now, name, " was " + was + " and is gone.", findings);
            }
        }
        findings.checked(Findings.count(compared, "setting was", "settings were") + " compared.");
    }

    /** The values to keep out of every message. */
    static List<String> secrets(ObservedCopy old, ObservedCopy now) {
        return Stream.of(old, now)
                .flatMap(side -> side.seen().settings().entrySet().stream())
                .filter(setting ->
                        setting.getValue().startsWith("\"") && isSecret(setting.getKey(), setting.getValue()))
                .map(setting -> plain(setting.getValue()))
                .filter(value -> value.length() >= SHORTEST_SECRET)
                .distinct()
                .toList();
    }

    /** Where a setting of Config\App lives now. The old one may still be there, and is then ignored. */
    private static Optional<String> destination(String name, NavigableMap<String, String> after) {
        Matcher moved = MOVED.matcher(name);
        if (!moved.matches()) {
            return Optional.empty();
        }
        String wanted = (moved.group(1).equals("CSRF") ? "Security" : moved.group(1)) + "." + moved.group(2);
        return Stream.of(wanted, wanted + "s")
                .filter(after::containsKey)
                .findFirst()
                .map(after::ceilingKey);
    }

    /** Whether the old release itself had this setting, so that the new one has dropped it. */
    private static boolean isFrameworks(String name, ObservedCopy old) {
        return indexOf(name, old.copy().framework().text(file(name))) >= 0;
    }

    private static void report(ObservedCopy now, String name, String rest, Findings findings) {
        String text = now.copy().text(file(name));
        findings.changed(
                Difference.Kind.SETTING,
                text.isEmpty() ? "" : file(name),
                Findings.lineOf(text, indexOf(name, text)),
                display(name) + rest);
    }

    /** Where the property is declared, or the innermost key below it; negative if one of them is not there. */
    private static int indexOf(String name, String code) {
        String[] parts = name.split("\\.", -1);
        int index = 0;
        for (int i = 1; i < parts.length && index >= 0; i++) {
            String quoted = Pattern.quote(parts[i]);
            Matcher found = Pattern.compile(
                            i == 1
                                    ? "(?m)^[ \\t]*public [^=;$]*\\$" + quoted + "\\b"
                                    : "(?i)['\"]" + quoted + "['\"]\\s*=>")
                    .matcher(code);
            index = found.find(index) ? found.start() : -1;
        }
        return index;
    }

    private static String file(String name) {
        return "app/Config/" + name.substring(0, name.indexOf('.')).replace('\\', '/') + ".php";
    }

    private static String display(String name) {
        return "Config\\" + name.replaceFirst("\\.", "::\\$").replaceAll("\\.([^.]*)", "['$1']");
    }

    /** Without what releases only write differently: none, the end of an HTML element, and the toolbar's filter. */
    private static String meaning(String json) {
        return plain(json)
                .replaceAll(",\"toolbar\"|\"toolbar\",?", "")
                .replaceAll(" ?/>", ">")
                .replaceFirst("^\\[]$", "");
    }

    /** A value from .env is text until the property gets a type. */
    private static String plain(String json) {
        return json.equals("null") ? "" : json.replaceAll("^\"|\"$", "");
    }

    private static boolean isSecret(String name, String json) {
        return !json.matches("true|false")
                && !name.toLowerCase(Locale.ROOT).startsWith("filters.")
                && SecretNames.isSecret(name, plain(json));
    }

    private static String shown(String name, String json, Findings findings) {
        boolean holdsSecret = json.startsWith("[")
                && Pattern.compile("\"(\\w+)\":")
                        .matcher(json)
                        .results()
                        .anyMatch(key -> SecretNames.isSecret(key.group(1), json));
        return holdsSecret || isSecret(name, json)
                ? SecretNames.MASK
                : findings.excerpt(json.replace("\\\\", "\\"), LONGEST_VALUE);
    }
}
