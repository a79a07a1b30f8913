package dev.stoker.cli.patch;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.checklist.Fix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An upgrade's checklist on the command line, as text and as JSON. */
final class ChecklistReport {
    private static final int MAX_PLACES_SHOWN = 5;

    private ChecklistReport() {}

    static Map<String, Object> json(Checklist checklist) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "fixes",
                checklist.fixes().stream()
                        .filter(Fix::on)
                        .flatMap(fix -> fix.places().stream().map(place -> json(place, "fix", fix.id())))
                        .toList());
        json.put(
                "attention",
                checklist.open().stream()
                        .map(item -> {
                            Map<String, Object> fields = json(item.note(), "id", item.id());
                            fields.put("breaks", item.breaks());
                            return fields;
                        })
                        .toList());
        json.put(
                "behaviour",
                checklist.behaviour().stream().map(ChecklistReport::setting).toList());
        json.put("requirements", checklist.requirements());
        json.put("notChecked", checklist.notChecked());
        return json;
    }

    private static Map<String, Object> json(CodeNote note, String key, String value) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("path", note.path());
        json.put("line", note.line());
        json.put("rule", note.rule());
        json.put("message", note.message());
        json.put(key, value);
        return json;
    }

    private static Map<String, Object> setting(Fix fix) {
        Fix.Setting setting = requireNonNull(fix.setting());
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("setting", setting.name());
        json.put("path", fix.places().get(0).path());
        json.put("line", fix.places().get(0).line());
        json.put("old", setting.oldValue());
        json.put("new", setting.newValue());
        json.put("kept", fix.on());
        json.put("consequence", setting.consequence());
        return json;
    }

    /** @param planned whether nothing has been done yet */
    static List<String> lines(Checklist checklist, boolean planned) {
        List<String> lines = new ArrayList<>();
        if (!checklist.codeFixes().isEmpty()) {
            lines.add(
                    planned
                            ? "\nFixes that will follow the merge:"
                            : "\nFixes, each in a commit of its own (--undo NAME takes one back):");
        }
        for (Fix fix : checklist.codeFixes()) {
            lines.add("  " + fix.id() + ": " + fix.title() + (fix.on() ? "" : " (switched off)"));
            List<String> places =
                    fix.places().stream().map(CodeNote::place).distinct().toList();
            places.stream().limit(MAX_PLACES_SHOWN).forEach(place -> lines.add("      " + place));
            if (places.size() > MAX_PLACES_SHOWN) {
                lines.add("      and " + (places.size() - MAX_PLACES_SHOWN) + " more");
            }
        }
        if (!checklist.behaviour().isEmpty()) {
            lines.add("\nBehaviour, the most important first"
                    + (planned ? ":" : " (--use-new NAME or --keep-old NAME changes one):"));
        }
        for (Fix fix : checklist.behaviour()) {
            Fix.Setting setting = requireNonNull(fix.setting());
            lines.add("  " + setting.name() + ": " + setting.outcome(fix.on()));
            lines.add("      With the new value: " + setting.consequence());
        }
        if (!checklist.open().isEmpty()) {
            lines.add("\nThings to look at" + (planned ? ":" : " (--done ID ticks one off):"));
        }
        for (Attention item : checklist.open()) {
            lines.add("  " + item.note().place() + (item.breaks() ? " fails" : "")
                    + (planned ? "" : " [" + item.id() + "]"));
            lines.add("      " + item.note().message());
        }
        Stream.concat(checklist.notChecked().stream(), Stream.ofNullable(checklist.requirements()))
                .forEach(note -> lines.add("\n" + note));
        return lines;
    }
}
