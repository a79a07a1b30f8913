package dev.stoker.patch.verify;

import dev.stoker.core.text.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What running the application before and after an upgrade showed.
 *
 * @param from the release that the old side ran on
 * @param php PHP's version
 * @param checked sentences that say what was compared
 * @param differences failures first
 * @param notChecked sentences that say what could not be compared, and why
 * @param outdated whether the project's files or the addresses have changed since
 */
public record Verification(
        String from,
        String to,
        String php,
        List<String> checked,
        List<Difference> differences,
        List<String> notChecked,
        boolean outdated) {

    /** What nobody knows about an upgrade until it has been verified. */
    public static final List<String> NOT_CHECKED_WITHOUT_PHP = List.of(
            "It was not checked that the application starts and that every class loads.",
            "The routes and the settings were not compared with those before the upgrade.",
            "No page was requested.");

    public boolean isCurrent() {
        return !outdated;
    }

    /** Whether it may be shown in green: it is current, all was checked, and nothing but settings changed. */
    public boolean passed() {
        return !outdated
                && notChecked.isEmpty()
                && differences.stream().allMatch(each -> !each.failure() && each.kind() == Difference.Kind.SETTING);
    }

    public List<Difference> failures() {
        return differences.stream().filter(Difference::failure).toList();
    }

    public List<Difference> changes() {
        return differences.stream().filter(each -> !each.failure()).toList();
    }

    /** One sentence. */
    public String summary() {
        if (outdated) {
            return "The project or the addresses changed after the last verification, so its result is out of date.";
        }
        String where = "On CodeIgniter " + to + " with PHP " + php + ", ";
        if (passed()) {
            return where + "every check gave the same result as before"
                    + (differences.isEmpty() ? "." : ", except that " + count(differences, "setting") + " changed.");
        }
        List<String> parts = new ArrayList<>();
        if (!failures().isEmpty()) {
            parts.add(count(failures(), "check") + " failed");
        }
        if (!changes().isEmpty()) {
            parts.add(count(changes(), "thing") + " changed");
        }
        if (!notChecked.isEmpty()) {
            parts.add(
                    checked.isEmpty()
                            ? "nothing else could be checked"
                            : count(notChecked, "thing") + " could not be checked");
        }
        String last = parts.remove(parts.size() - 1);
        return where + (parts.isEmpty() ? last.replace(" else", "") : String.join(", ", parts) + " and " + last) + ".";
    }

    /** The body of a section of a pull request. */
    public String markdown() {
        return summary() + "\n"
                + list("Failed", failures().stream().map(Verification::item))
                + list("Changed", changes().stream().map(Verification::item))
                + list("Not checked", notChecked.stream().map(Markdown::escaped))
                + list("Checked", checked.stream().map(Markdown::escaped));
    }

    Verification asOutdated() {
        return new Verification(from, to, php, checked, differences, notChecked, true);
    }

    private static String item(Difference difference) {
        return (difference.path().isEmpty() ? "" : "`" + difference.place() + "`: ")
                + Markdown.escaped(difference.message());
    }

    private static String list(String title, Stream<String> items) {
        String lines = String.join("", items.map(item -> "- " + item + "\n").toList());
        return lines.isEmpty() ? "" : "\n**" + title + "**\n\n" + lines;
    }

    private static String count(List<?> items, String noun) {
        return Findings.count(items.size(), noun, noun + "s");
    }
}
