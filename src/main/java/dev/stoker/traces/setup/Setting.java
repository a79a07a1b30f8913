package dev.stoker.traces.setup;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A setting of the recorder or of Perfbase: its label, then its key and default in each. An empty key means that the tool lacks it. */
public enum Setting {
    ENABLED("Enabled", "enabled", "false", "enabled", "false"),
    SAMPLE_RATE("Sample rate", "sampleRate", "0.1", "sampleRate", "0.1"),
    INCLUDE_HTTP("Include requests", "includeHttp", "*", "includeHttp", "*"),
    EXCLUDE_HTTP("Exclude requests", "excludeHttp", "", "excludeHttp", ""),
    INCLUDE_CONSOLE("Include commands", "includeConsole", "*", "includeConsole", "*"),
    EXCLUDE_CONSOLE("Exclude commands", "excludeConsole", "", "excludeConsole", ""),
    APP_VERSION("App version", "appVersion", "", "appVersion", ""),
    ENVIRONMENT("Environment", "environment", "", "", ""),
    ENDPOINT("Send to", "endpoint", "", "apiUrl", "https://ingress.perfbase.cloud"),
    TOKEN("Token", "token", "", "apiKey", ""),
    TIMEOUT("Timeout (s)", "timeout", "2", "timeout", "10"),
    CA_FILE("Certificate file", "caFile", "", "", ""),
    PROXY("Proxy", "", "", "proxy", ""),
    STATUS_CODES("Status codes", "", "", "profileHttpStatusCodes", ""),
    FLAGS("Feature flags", "", "", "flags", ""),
    USER_RESOLVER("User resolver", "userResolver", "", "userResolver", "");

    private final String label;
    private final String recorderKey;
    private final String recorderDefault;
    private final String perfbaseKey;
    private final String perfbaseDefault;

    Setting(String label, String recorderKey, String recorderDefault, String perfbaseKey, String perfbaseDefault) {
        this.label = label;
        this.recorderKey = recorderKey;
        this.recorderDefault = recorderDefault;
        this.perfbaseKey = perfbaseKey;
        this.perfbaseDefault = perfbaseDefault;
    }

    public static List<Setting> of(Tool tool) {
        return Stream.of(values())
                .filter(setting -> !setting.key(tool).isEmpty())
                .toList();
    }

    public String label() {
        return label;
    }

    public String key(Tool tool) {
        return tool == Tool.RECORDER ? recorderKey : perfbaseKey;
    }

    /** Its name in CodeIgniter's {@code .env}. */
    public String variable(Tool tool) {
        return tool.prefix() + "." + key(tool);
    }

    /** A proxy's address may hold a password. */
    public boolean isSecret() {
        return this == TOKEN || this == PROXY;
    }

    boolean isList() {
        return isPatterns() || this == STATUS_CODES;
    }

    boolean isPatterns() {
        return compareTo(INCLUDE_HTTP) >= 0 && compareTo(EXCLUDE_CONSOLE) <= 0;
    }

    String usual(Tool tool) {
        return tool == Tool.RECORDER ? recorderDefault : perfbaseDefault;
    }

    String snakeKey(Tool tool) {
        return key(tool).replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }
}
