package dev.stoker.traces.setup;

import dev.stoker.core.Finding.Severity;
import dev.stoker.traces.setup.patterns.NamePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Checks the values of a tool's settings, in any framework. */
final class SettingChecks {
    private final ToolSettings settings;
    private final List<Check> checks = new ArrayList<>();

    private SettingChecks(ToolSettings settings) {
        this.settings = settings;
    }

    /** Perfbase's SDK took plain HTTP before 1.0. The index page is as for {@link PatternTester}. */
    static List<Check> of(ToolSettings settings, boolean httpsOnly, String indexPage) {
        SettingChecks all = new SettingChecks(settings);
        all.add(
                Setting.ENABLED,
                "Enabled",
                text -> settings.isEnabled(),
                Severity.NOTE,
                "Nothing is recorded until %s is true.");
        all.add(
                Setting.SAMPLE_RATE,
                "Sample rate valid",
                text -> settings.sampleRate().isPresent(),
                Severity.ERROR,
                "Nothing is recorded. Set %s to a number from 0 to 1.");
        if (settings.tool() == Tool.PERFBASE) {
            all.perfbaseTransport(httpsOnly);
        } else if (!settings.get(Setting.ENDPOINT).text().isEmpty()) {
            all.recorderTransport();
        }
        all.patterns(indexPage);
        return all.checks;
    }

    private void perfbaseTransport(boolean httpsOnly) {
        add(
                Setting.TOKEN,
                "API key configured",
                text -> !text.isBlank(),
                Severity.ERROR,
                "Set %s, unless the server sets it."
                        + (settings.framework() == Framework.CODEIGNITER
                                ? " The package does not read PERFBASE_API_KEY."
                                : ""));
        add(
                Setting.ENDPOINT,
                "API URL valid",
                text -> isUrl(text, httpsOnly ? "https" : "https?"),
                Severity.ERROR,
                "The SDK does not boot. Set %s to an https address; it refuses http even for this machine.");
        timeout();
        add(
                Setting.PROXY,
                "Proxy valid",
                text -> text.isEmpty() || isUrl(text, "https?|socks5h?"),
                Severity.ERROR,
                "The SDK does not boot. Give %s an http, https, socks5 or socks5h address.");
        add(
                Setting.STATUS_CODES,
                "Status codes valid",
                text -> text.matches("(\\d{3}(,|$))*"),
                Severity.WARNING,
                "Ranges are ignored. List single codes in %s.");
    }

    private void recorderTransport() {
        add(
                Setting.ENDPOINT,
                "Receiver's address valid",
                text -> isUrl(text, "https?"),
                Severity.ERROR,
                "Set %s to an address such as http://127.0.0.1:4318, or leave it empty to write files.");
        add(
                Setting.ENDPOINT,
                "Traces travel privately",
                text -> text.matches("https:.*|http://(localhost|127\\.[\\d.]+|\\[::1])([:/].*)?"),
                Severity.WARNING,
                "The token and the traces cross the network in the clear. Use https in %s, or an SSH tunnel.");
        add(
                Setting.TOKEN,
                "Token configured",
                text -> !text.isBlank(),
                settings.framework() == Framework.CODEIGNITER ? Severity.ERROR : Severity.NOTE,
                "The receiver refuses traces without one. Set %s, unless the server sets STOKER_TOKEN.");
        timeout();
    }

    private void timeout() {
        add(
                Setting.TIMEOUT,
                "Timeout valid",
                text -> text.matches("0*[1-9]\\d{0,8}"),
                Severity.ERROR,
                "Set %s to a whole number of seconds above 0.");
    }

    private void patterns(String indexPage) {
        add(
                Setting.INCLUDE_HTTP,
                "Some requests are included",
                text -> !text.isEmpty(),
                Severity.WARNING,
                "An empty %s includes nothing. Use * for everything.");
        List<String> traps = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            for (String pattern : setting.isPatterns() ? settings.get(setting).items() : List.<String>of()) {
                Optional<String> trap = new NamePattern(pattern).trap();
                if (trap.isEmpty()
                        && !indexPage.isEmpty()
                        && pattern.matches("([A-Z]+ )?/\\w.*[^/]")
                        && !pattern.contains(indexPage)) {
                    trap = Optional.of("misses, because Perfbase sees paths that start with /" + indexPage);
                }
                trap.ifPresent(text ->
                        traps.add("The pattern " + pattern + " in " + setting.key(settings.tool()) + " " + text + "."));
            }
        }
        checks.add(Check.of(
                "patterns",
                "Patterns mean what they seem to",
                traps.isEmpty(),
                Severity.WARNING,
                String.join(" ", traps)));
    }

    private void add(Setting setting, String label, Predicate<String> valid, Severity severity, String advice) {
        ToolSettings.Value value = settings.get(setting);
        String id = label.toLowerCase(Locale.ROOT).replace("'", "").replace(' ', '-');
        Tool tool = settings.tool();
        String name = settings.framework() == Framework.CODEIGNITER
                ? setting.variable(tool)
                : tool == Tool.RECORDER ? setting.key(tool) : setting.snakeKey(tool);
        checks.add(
                value.known()
                        ? Check.of(id, label, valid.test(value.text()), severity, advice.formatted(name))
                        : new Check(id, label, Check.Answer.UNKNOWN, severity, name + ": " + value.origin() + "."));
    }

    private static boolean isUrl(String text, String schemes) {
        return text.matches("(?i)(" + schemes + ")://[^\\s/:]\\S*");
    }
}
