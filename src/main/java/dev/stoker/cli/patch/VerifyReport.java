package dev.stoker.cli.patch;

import dev.stoker.cli.Terminal;
import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.verify.Difference;
import dev.stoker.patch.verify.Verification;
import dev.stoker.project.Project;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Verify on the command line: the question for consent, and the result as text and as JSON. */
final class VerifyReport {
    private final Terminal terminal;
    private final PhpConsent consent;

    VerifyReport(Terminal terminal, StokerHome home, Project project) {
        this.terminal = terminal;
        consent = new PhpConsent(home, project);
    }

    /** Asks a person who has not given it yet, and refuses without it. {@code --yes} is no answer to this. */
    void askForConsent() {
        if (terminal.interactive() && consent.command().isEmpty()) {
            PhpFinder.find().stream().findFirst().map(PhpCommand::of).ifPresent(command -> {
                terminal.err().println(PhpConsent.EXPLANATION);
                if (terminal.agrees("Run this project's code with " + command + ", now and later?")) {
                    consent.allow(command, Progress.NONE);
                }
            });
        }
        consent.require();
    }

    static List<String> lines(Verification verification) {
        List<String> lines = new ArrayList<>(List.of(verification.summary()));
        section(
                lines,
                "Failed",
                verification.failures().stream().map(VerifyReport::line).toList());
        section(
                lines,
                "Changed",
                verification.changes().stream().map(VerifyReport::line).toList());
        section(lines, "Not checked", verification.notChecked());
        section(lines, "Checked", verification.checked());
        return lines;
    }

    static Map<String, Object> json(Verification verification) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("passed", verification.passed());
        json.put("current", verification.isCurrent());
        json.put("summary", verification.summary());
        json.put("from", verification.from());
        json.put("to", verification.to());
        json.put("php", verification.php());
        json.put(
                "differences",
                verification.differences().stream().map(VerifyReport::json).toList());
        json.put("notChecked", verification.notChecked());
        json.put("checked", verification.checked());
        return json;
    }

    private static Map<String, Object> json(Difference difference) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("path", difference.path());
        json.put("line", difference.line());
        json.put("kind", difference.kind().name().toLowerCase(Locale.ROOT));
        json.put("message", difference.message());
        json.put("failure", difference.failure());
        return json;
    }

    private static String line(Difference difference) {
        return (difference.path().isEmpty() ? "" : difference.place() + ": ") + difference.message();
    }

    private static void section(List<String> lines, String title, List<String> items) {
        if (!items.isEmpty()) {
            lines.add(title + ":");
            items.forEach(item -> lines.add("  " + item));
        }
    }
}
