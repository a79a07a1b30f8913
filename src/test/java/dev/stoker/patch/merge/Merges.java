package dev.stoker.patch.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Short ways to spell a merge. */
final class Merges {
    static final String PATH = "app/Config/Shop.php";

    private Merges() {}

    /** A config class around the members, which are indented here. */
    static String config(String members) {
        return config("", members);
    }

    static String config(String imports, String members) {
        String body = members.indent(4).replaceAll("(?m)^ +$", "");
        return "<?php\n\nnamespace Config;\n\n" + (imports.isEmpty() ? "" : imports + "\n\n") + "class Shop\n{\n" + body
                + "}\n";
    }

    static MergedText files(String base, String ours, String theirs) {
        return FileMerge.merge(new Sides(PATH, base, ours, theirs));
    }

    static MergedText members(String base, String ours, String theirs) {
        return files(config(base), config(ours), config(theirs));
    }

    static MergedText statements(String base, String ours, String theirs) {
        return members(method(base), method(ours), method(theirs));
    }

    static String method(String statements) {
        return "public function run()\n{\n" + statements.indent(4) + "}";
    }

    /** Fails on a conflict. */
    static String text(MergedText merged) {
        assertThat(merged.conflicts()).isEmpty();
        return merged.text(Chunk.Conflict::ours);
    }

    /** Fails unless there is exactly one. */
    static Chunk.Conflict conflict(MergedText merged) {
        assertThat(merged.conflicts()).as(merged.text(Chunk.Conflict::ours)).hasSize(1);
        return merged.conflicts().get(0);
    }

    static List<Rule> rules(MergedText merged) {
        return merged.resolutions().stream().map(Resolution::rule).toList();
    }
}
