package dev.stoker.patch.merge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** A config class as plain data, which can be edited at random and printed in several styles. */
final class RandomClass {
    /** Each maps keys to values. A member whose name starts with "run" is a method, and its entries are statements. */
    private final Map<String, List<Entry>> members = new LinkedHashMap<>();

    private record Entry(String key, String value) {}

    /** A change at one entry of a member. */
    record Edit(String member, String key, Action action, String value) {}

    enum Action {
        CHANGE,
        REMOVE,
        ADD_AFTER,
        ADD_MEMBER
    }

    record Style(String indent, char quote, boolean oneLine, boolean trailingComma, boolean imported) {
        static Style of(Random random) {
            return new Style(
                    List.of("\t", "  ", "    ").get(random.nextInt(3)),
                    random.nextBoolean() ? '"' : '\'',
                    random.nextBoolean(),
                    random.nextBoolean(),
                    random.nextBoolean());
        }
    }

    static RandomClass of(Random random) {
        RandomClass created = new RandomClass();
        for (int member = 0, count = 1 + random.nextInt(4); member < count; member++) {
            List<Entry> entries = new ArrayList<>();
            for (int key = 0, keys = 3 + random.nextInt(4); key < keys; key++) {
                entries.add(new Entry("k" + member + "_" + key, "v" + key));
            }
            created.members.put((random.nextInt(3) == 0 ? "run" : "map") + member, entries);
        }
        return created;
    }

    /** Edits for two sides, with an untouched entry between any two. */
    List<List<Edit>> independentEdits(Random random) {
        List<List<Edit>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        members.forEach((member, entries) -> {
            for (int i = random.nextInt(2); i < entries.size(); i += 2) {
                Action action = Action.values()[random.nextInt(Action.values().length)];
                sides.get(random.nextInt(2))
                        .add(new Edit(
                                member,
                                entries.get(i).key(),
                                action,
                                "New" + entries.get(i).key()));
            }
        });
        return sides;
    }

    RandomClass with(List<Edit> edits) {
        RandomClass edited = new RandomClass();
        members.forEach((member, entries) -> edited.members.put(member, new ArrayList<>(entries)));
        for (Edit edit : edits) {
            List<Entry> entries = Objects.requireNonNull(edited.members.get(edit.member()));
            int at = entries.stream().map(Entry::key).toList().indexOf(edit.key());
            switch (edit.action()) {
                case CHANGE -> entries.set(at, new Entry(edit.key(), edit.value()));
                case REMOVE -> entries.remove(at);
                case ADD_AFTER -> entries.add(at + 1, new Entry("after" + edit.key(), edit.value()));
                case ADD_MEMBER -> edited.members.put("map" + edit.key(), List.of(new Entry("only", edit.value())));
            }
        }
        return edited;
    }

    String print(Style style) {
        Set<String> imports = new TreeSet<>();
        StringJoiner body = new StringJoiner("\n");
        members.forEach((member, entries) -> {
            List<String> lines = new ArrayList<>();
            for (Entry entry : entries) {
                String key = style.quote() + entry.key() + style.quote();
                String value = style.quote() + entry.value() + style.quote();
                if (entry.value().startsWith("New")) {
                    imports.add(style.imported() ? "use Lib\\" + entry.value() + ";\n" : "");
                    value = (style.imported() ? "" : "\\Lib\\") + entry.value() + "::class";
                }
                lines.add(member.startsWith("run") ? entry.key() + "(" + value + ");" : key + " => " + value);
            }
            body.add("~/**\n~ * About " + member + ".\n~ */\n~public " + member(member, lines, style) + "\n");
        });
        return ("<?php\n\nnamespace Config;\n\n" + String.join("", imports) + "\nclass Shop\n{\n" + body + "}\n")
                .replace("~", style.indent());
    }

    private static String member(String name, List<String> lines, Style style) {
        if (name.startsWith("run")) {
            return "function " + name + "()\n~{\n~~" + String.join("\n~~", lines) + "\n~}";
        }
        return "$" + name + " = "
                + (style.oneLine()
                        ? "[" + String.join(", ", lines) + "];"
                        : "[\n~~" + String.join(",\n~~", lines) + (style.trailingComma() ? "," : "") + "\n~];");
    }
}
