package dev.stoker.campaigns.store;

import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** {@code Config\Courier} as the application has it. Without the package, its defaults and {@code .env} still apply. */
public final class CourierConfig {
    public static final String STOCK_LAYOUT = "Myth\\Courier\\Views\\courier/layouts/default";
    private static final String DEFAULTS = """
            <?php
            namespace Myth\\Courier\\Config;
            class Courier extends \\CodeIgniter\\Config\\BaseConfig {
                public string $fromName = '', $fromEmail = '', $trackingHost = '', $markdownPath = '', $campaignsPath = '';
                public string $defaultLayout = '%s';
                public int $batchSize = 200, $throttleMs = 0, $retryDelayMinutes = 5, $maxRetries = 3;
                public int $unsubscribeTokenExpireDays = 365, $captureRateLimit = 15;
                public bool $testMode = false, $honeypot = true, $trackIpAddress = false;
            }
            """.formatted(STOCK_LAYOUT);

    private final Project project;
    private final Configuration config;
    private final Optional<InstalledPackage> installed;

    public CourierConfig(Project project) {
        this.project = project;
        this.config = project.config().withDefaults(DEFAULTS);
        this.installed = project.packages().find("myth/courier");
    }

    public Project project() {
        return project;
    }

    public Optional<InstalledPackage> installed() {
        return installed;
    }

    /** The folders in which a view with this namespace is looked for. */
    public Optional<Path> namespacedView(String name) {
        return config.autoloader().modules().stream()
                .filter(root -> name.startsWith(root.namespace() + "\\"))
                .map(root -> root.folder()
                        .resolve(name.substring(root.namespace().length() + 1).replace('\\', '/')))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    public String fromName() {
        return orFromEmailConfig("fromName");
    }

    public String fromEmail() {
        return orFromEmailConfig("fromEmail");
    }

    public String defaultLayout() {
        return setting("defaultLayout").text(STOCK_LAYOUT);
    }

    /** With one slash at its end. */
    public String siteUrl() {
        return config.get("App", "baseURL").text("http://localhost:8080/").replaceFirst("[/ ]*$", "/");
    }

    /** Empty when the site itself serves the tracking routes. */
    public String trackingHost() {
        return setting("trackingHost").text("");
    }

    public int batchSize() {
        return (int) Math.max(1, setting("batchSize").integer(200));
    }

    public Duration throttle() {
        return Duration.ofMillis(Math.max(0, setting("throttleMs").integer(0)));
    }

    public boolean testMode() {
        return setting("testMode").flag(false);
    }

    public Duration retryDelay() {
        return Duration.ofMinutes(setting("retryDelayMinutes").integer(5));
    }

    /** Attempts in all. */
    public int maxRetries() {
        return (int) setting("maxRetries").integer(3);
    }

    public long unsubscribeTokenDays() {
        return setting("unsubscribeTokenExpireDays").integer(365);
    }

    /** 0 for no limit. */
    public int capturesPerMinute() {
        return (int) setting("captureRateLimit").integer(15);
    }

    public boolean honeypot() {
        return setting("honeypot").flag(true);
    }

    public boolean trackIpAddress() {
        return setting("trackIpAddress").flag(false);
    }

    /** How long PHP waits for SQLite's lock. Without the key it does not wait at all. */
    public Duration busyTimeout() {
        return Duration.ofMillis(config.database().get("busyTimeout").integer(0));
    }

    public Path markdownFolder() {
        return folder("markdownPath", "");
    }

    public Path campaignsFolder() {
        return folder("campaignsPath", "courier/campaigns");
    }

    private Path folder(String property, String usual) {
        ProjectPaths paths = project.paths();
        String chosen = setting(property).text("");
        return (chosen.isEmpty()
                        ? paths.app().resolve(usual)
                        : paths.publicFolder().resolve(chosen))
                .normalize();
    }

    private String orFromEmailConfig(String property) {
        String own = setting(property).text("");
        return own.isEmpty() ? config.get("Email", property).text("") : own;
    }

    private ConfigValue setting(String property) {
        return config.get("Courier", property);
    }
}
