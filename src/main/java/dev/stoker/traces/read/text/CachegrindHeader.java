package dev.stoker.traces.read.text;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.input.Numbers;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the header of a cachegrind run says about its columns and its origin. */
final class CachegrindHeader {
    private static final Pattern TIME = Pattern.compile("Time(?:_\\((\\d{0,6})(ns|[uµ]s|ms)\\))?");

    int positions = 1;
    int linePosition;
    int memoryColumn = -1;
    long scale = 1;
    Unit unit = Unit.SAMPLES;
    boolean hasEvents;
    boolean byXdebug;
    OptionalLong summary = OptionalLong.empty();
    Attributes attributes = Attributes.NONE;

    void set(String key, String value) {
        List<String> words = List.of(value.split("\\s+", -1));
        switch (key) {
            case "events" -> events(words);
            case "positions" -> {
                positions = words.size();
                linePosition = words.indexOf("line");
            }
            case "summary", "totals" ->
                Numbers.parse(words.get(0)).ifPresent(total -> summary = OptionalLong.of(Numbers.times(total, scale)));
            case "creator" -> {
                byXdebug = value.startsWith("xdebug");
                attributes = attributes.with("creator", value);
            }
            case "cmd" -> attributes = attributes.with(Attributes.ACTION, script(value));
            default -> {}
        }
    }

    private void events(List<String> names) {
        hasEvents = true;
        Matcher time = TIME.matcher(names.get(0));
        if (time.matches()) {
            unit = Unit.NANOSECONDS;
            scale = time.group(1) == null || time.group(1).isEmpty() ? 1 : Long.parseLong(time.group(1));
            scale *= "ns".equals(time.group(2))
                    ? 1
                    : "ms".equals(time.group(2)) ? Numbers.MILLISECOND : Numbers.MICROSECOND;
        } else {
            attributes = attributes.with("counts", names.get(0));
        }
        memoryColumn = IntStream.range(1, names.size())
                .filter(column -> names.get(column).startsWith("Memory"))
                .findFirst()
                .orElse(-1);
    }

    /** Without arguments, which may be secrets. */
    private static String script(String command) {
        return command.replaceFirst("(?s)(?<=\\.php|/spark)\\s.*|\\s+-.*", "");
    }
}
