package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Merges {@code env}, the example from which {@code .env} is copied, setting by setting. The application never reads it
 * and its order has no meaning, so nothing conflicts: each line that the project wrote stays.
 */
public final class EnvMerge {
    private static final Pattern SETTING = Pattern.compile("#?\\s*(?:export\\s+)?([\\w.\\\\]+)\\s*=");

    private EnvMerge() {}

    /**
     * A line, or the lines of a section's heading.
     *
     * @param before blank lines
     * @param name the setting's, whether or not it is commented out; for all else the text without white space
     */
    private record Item(String before, String text, String name, boolean heading) {
        String content() {
            return WhiteSpace.without(text);
        }

        Item after(String blankLines) {
            return new Item(blankLines, text, name, heading);
        }
    }

    public static MergedText merge(Sides sides) {
        List<Item> base = itemsOf(sides.base());
        List<Item> theirs = itemsOf(sides.theirs());
        List<Item> merged = updated(itemsOf(sides.ours()), base, theirs);
        int place = 0;
        for (Item item : theirs) {
            int found = indexOf(merged, item.name());
            if (found >= 0) {
                place = found + 1;
            } else if (indexOf(base, item.name()) < 0) {
                while (item.heading()
                        && place < merged.size()
                        && !merged.get(place).heading()) {
                    place++;
                }
                merged.add(place++, item);
            }
        }
        StringBuilder text = new StringBuilder();
        for (Item item : merged) {
            text.append(item.before()).append(item.text());
        }
        return new MergedText(
                List.of(new Chunk.Settled(text.toString())),
                List.of(new Resolution(Rule.ENV_COMBINED, "the whole file", "")));
    }

    /** The project's items, with those that are still stock changed or removed. A heading stays while it has lines. */
    private static List<Item> updated(List<Item> ours, List<Item> base, List<Item> theirs) {
        Set<String> outdated = new HashSet<>();
        base.forEach(item -> outdated.add(item.content()));
        theirs.forEach(item -> outdated.remove(item.content()));
        List<Item> kept = new ArrayList<>();
        for (int i = ours.size() - 1; i >= 0; i--) {
            Item item = ours.get(i);
            int successor = indexOf(theirs, item.name());
            boolean leadsLines = !kept.isEmpty() && !kept.get(0).heading();
            if (!outdated.contains(item.content()) || (item.heading() && leadsLines)) {
                kept.add(0, item);
            } else if (successor >= 0) {
                kept.add(0, theirs.get(successor).after(item.before()));
            } else if (leadsLines && kept.get(0).before().isEmpty()) {
                kept.set(0, kept.get(0).after(item.before()));
            }
        }
        return kept;
    }

    private static int indexOf(List<Item> items, String name) {
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    private static List<Item> itemsOf(String text) {
        List<String> lines = Lines.split(text);
        List<Item> items = new ArrayList<>();
        StringBuilder blank = new StringBuilder();
        int at = 0;
        while (at < lines.size()) {
            if (lines.get(at).isBlank()) {
                blank.append(lines.get(at++));
            } else {
                int end = at + 2 < lines.size() && isRule(lines.get(at)) && isRule(lines.get(at + 2)) ? at + 3 : at + 1;
                String item = Lines.join(lines.subList(at, end));
                Matcher setting = SETTING.matcher(item);
                items.add(new Item(
                        blank.toString(),
                        item,
                        setting.lookingAt() ? setting.group(1) : WhiteSpace.without(item),
                        end > at + 1));
                blank.setLength(0);
                at = end;
            }
        }
        return items;
    }

    private static boolean isRule(String line) {
        return WhiteSpace.without(line).startsWith("#---");
    }
}
