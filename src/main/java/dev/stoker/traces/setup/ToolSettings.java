package dev.stoker.traces.setup;

import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One tool's settings, as the application would read them. */
public record ToolSettings(Tool tool, Framework framework, Map<Setting, Value> values) {
    /**
     * One setting.
     *
     * @param items the entries of a list; one or none for any other setting
     * @param origin where it is set, or why it is not known
     */
    public record Value(List<String> items, String origin, boolean known) {
        public String text() {
            return String.join(",", items);
        }

        /** It may be a secret. */
        @Override
        public String toString() {
            return "a value from " + origin;
        }

        /** A list in one text is split at every comma, even inside a regular expression. */
        static Value of(Setting setting, String text, String origin) {
            Stream<String> parts = setting.isList() ? Stream.of(text.split("[,\r\n]", -1)) : Stream.of(text);
            return new Value(
                    parts.map(String::strip).filter(part -> !part.isEmpty()).toList(), origin, true);
        }

        static Value of(Setting setting, PhpValue value, String origin) {
            Optional<PhpValue.Unknown> unknown = value.firstUnknown();
            if (unknown.isPresent()) {
                return new Value(List.of(), "only PHP knows: " + unknown.get().explanation(), false);
            }
            if (value instanceof PhpArray list) {
                return new Value(
                        list.values().stream()
                                .flatMap(item -> Casts.toText(item).stream())
                                .map(String::strip)
                                .filter(item -> !item.isEmpty())
                                .toList(),
                        origin,
                        true);
            }
            return of(
                    setting,
                    value instanceof PhpValue.Bool flag
                            ? String.valueOf(flag.value())
                            : Casts.toText(value).orElse(""),
                    origin);
        }
    }

    public Value get(Setting setting) {
        return values.getOrDefault(setting, Value.of(setting, setting.usual(tool), "default"));
    }

    /** Perfbase takes any word that it does not know for yes; the recorder takes it for no. */
    public boolean isEnabled() {
        String word = get(Setting.ENABLED).text();
        return tool == Tool.PERFBASE
                ? !word.matches("(?i)0|false|no|off|null|empty|")
                : word.matches("(?i)1|true|yes|on");
    }

    /** Empty unless it is a number from 0 to 1. */
    public Optional<Double> sampleRate() {
        return Casts.toNumber(new PhpValue.Text(get(Setting.SAMPLE_RATE).text()))
                .flatMap(Casts::toDouble)
                .filter(rate -> rate >= 0 && rate <= 1);
    }

    /** As if these texts were saved in {@code .env}. */
    public ToolSettings with(Map<Setting, String> edits) {
        Map<Setting, Value> changed = new HashMap<>(values);
        edits.forEach((setting, text) -> changed.put(setting, Value.of(setting, text, "not saved yet")));
        return new ToolSettings(tool, framework, changed);
    }
}
