package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.Attention;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lays the things to look at out as rows: a group for each rule, of which a long one shows only its beginning. */
final class AttentionRows {
    private static final int FIRST_ITEMS = 4;

    sealed interface Row {}

    /** Items of one rule that either all fail or are all in doubt. */
    record Group(List<Attention> items) implements Row {
        String key() {
            return keyOf(items.get(0));
        }

        boolean breaks() {
            return items.get(0).breaks();
        }

        boolean hasOneMessage() {
            return items.stream().map(item -> item.note().message()).distinct().count() == 1;
        }

        /** The message that all share, or else the rule's name in words. */
        String title() {
            String rule = items.get(0).note().rule().replace('-', ' ');
            return hasOneMessage()
                    ? items.get(0).note().message()
                    : Character.toUpperCase(rule.charAt(0)) + rule.substring(1);
        }

        List<Attention> open() {
            return items.stream().filter(item -> !item.done()).toList();
        }
    }

    record Item(Attention item, boolean needsMessage) implements Row {}

    record More(String groupKey, int count) implements Row {}

    private AttentionRows() {}

    /** The groups keep the order of their first items, so those that fail come first. */
    static List<Row> of(List<Attention> items, Set<String> unfolded) {
        Map<String, List<Attention>> groups = new LinkedHashMap<>();
        items.forEach(item ->
                groups.computeIfAbsent(keyOf(item), key -> new ArrayList<>()).add(item));
        List<Row> rows = new ArrayList<>();
        groups.forEach((key, members) -> {
            Group group = new Group(members);
            boolean needsMessage = !group.hasOneMessage();
            int shown = unfolded.contains(key) || members.size() <= FIRST_ITEMS + 1 ? members.size() : FIRST_ITEMS;
            rows.add(group);
            members.subList(0, shown).forEach(item -> rows.add(new Item(item, needsMessage)));
            if (shown < members.size()) {
                rows.add(new More(key, members.size() - shown));
            }
        });
        return rows;
    }

    private static String keyOf(Attention item) {
        return item.note().rule() + " " + item.breaks();
    }
}
