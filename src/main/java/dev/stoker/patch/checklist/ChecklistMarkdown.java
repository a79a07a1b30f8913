package dev.stoker.patch.checklist;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Markdown;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.verify.Verification;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes an upgrade as the description of a pull request. */
public final class ChecklistMarkdown {
    private final StringBuilder text = new StringBuilder();

    private ChecklistMarkdown() {}

    public static String of(
            PatchStatus status,
            Checklist checklist,
            Optional<String> composerCommand,
            Optional<Verification> verification) {
        ChecklistMarkdown page = new ChecklistMarkdown();
        page.text.append("# Upgrade CodeIgniter from " + status.from() + " to " + status.to() + "\n");
        page.section(
                "Conflicts",
                "There were none.",
                status.files().stream()
                        .filter(file -> file.conflict() != null)
                        .map(file -> box(!status.open().contains(file.path())) + "`" + file.path() + "`"));
        page.section(
                "Fixes",
                checklist.fixesMade()
                        ? "The code needed none."
                        : "None were made, because the upgrade stopped at the merge.",
                checklist.codeFixes().stream()
                        .filter(fix -> !fix.isAboutComposer())
                        .map(ChecklistMarkdown::fix));
        page.section(
                "Behaviour",
                "No default that matters has changed.",
                checklist.behaviour().stream().map(ChecklistMarkdown::setting));
        page.section(
                "Things to look at",
                "Stoker found nothing.",
                Stream.concat(
                        checklist.attention().stream()
                                .filter(item -> !item.isAboutComposer())
                                .map(ChecklistMarkdown::item),
                        checklist.notChecked().stream().map(Markdown::escaped)));
        page.section(
                "Composer and PHP",
                "There is nothing to do.",
                Stream.of(
                                Stream.ofNullable(checklist.requirements()),
                                checklist.codeFixes().stream()
                                        .filter(Fix::isAboutComposer)
                                        .map(ChecklistMarkdown::fix),
                                checklist.attention().stream()
                                        .filter(Attention::isAboutComposer)
                                        .map(ChecklistMarkdown::item),
                                composerCommand.stream().map(command -> box(false) + "Run `" + command + "`"))
                        .flatMap(Function.identity()));
        return page.text + "\n## Verify\n\n"
                + verification
                        .map(Verification::markdown)
                        .orElse("The application was not run. " + String.join(" ", Verification.NOT_CHECKED_WITHOUT_PHP)
                                + "\n");
    }

    private void section(String title, String whenEmpty, Stream<String> items) {
        String list = items.map(item -> "- " + item + "\n").collect(Collectors.joining());
        text.append("\n## " + title + "\n\n" + (list.isEmpty() ? whenEmpty + "\n" : list));
    }

    private static String fix(Fix fix) {
        return box(fix.on()) + Markdown.escaped(fix.title()) + (fix.on() ? "" : " (switched off)") + ": "
                + fix.places().stream()
                        .map(place -> "`" + place.place() + "`")
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    private static String setting(Fix fix) {
        Fix.Setting setting = requireNonNull(fix.setting());
        return "**" + setting.name() + "**: "
                + Markdown.escaped(setting.outcome(fix.on()) + " With the new value: " + setting.consequence());
    }

    private static String item(Attention item) {
        return box(item.done()) + "`" + item.note().place() + "`: " + (item.breaks() ? "**This fails.** " : "")
                + Markdown.escaped(item.note().message());
    }

    private static String box(boolean ticked) {
        return ticked ? "[x] " : "[ ] ";
    }
}
