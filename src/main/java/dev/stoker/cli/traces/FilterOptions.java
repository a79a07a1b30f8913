package dev.stoker.cli.traces;

import dev.stoker.core.StokerException;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose stored traces. */
final class FilterOptions {
    @Option(names = "--action", paramLabel = "NAME", description = "Such as 'GET /orders'.")
    private String action = "";

    @Option(names = "--source", paramLabel = "NAME", description = "http, console, cron or queue.")
    private String source = "";

    @Option(names = "--status", paramLabel = "CODE", description = "A status or exit code, 5xx, or failed.")
    private String status = "";

    @Option(names = "--user", paramLabel = "ID", description = "The user who made the request.")
    private String user = "";

    @Option(names = "--environment", paramLabel = "NAME", description = "The environment that was recorded.")
    private String environment = "";

    @Option(names = "--app-version", paramLabel = "NAME", description = "The application's version.")
    private String version = "";

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "An age such as 15m, 2h or 7d, or an ISO date or time.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "As for --since.")
    private @Nullable String until;

    TraceFilter filter() {
        return TraceFilter.ALL
                .with(Field.ACTION, action)
                .with(Field.SOURCE, source)
                .with(Field.STATUS, status)
                .with(Field.USER, user)
                .with(Field.ENVIRONMENT, environment)
                .with(Field.VERSION, version)
                .between(since == null ? null : time(since), until == null ? null : time(until));
    }

    private static Instant time(String text) {
        try {
            if (text.matches("\\d{1,6}[smhd]")) {
                return Instant.now().minus(Duration.parse((text.endsWith("d") ? "P" : "PT") + text));
            }
            return text.matches(".*T.*(Z|[-+]\\d\\d:\\d\\d)")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDateTime.parse(text.contains("T") ? text : text + "T00:00")
                            .atZone(ZoneId.systemDefault())
                            .toInstant();
        } catch (DateTimeParseException invalid) {
            throw new StokerException(
                    text + " is not a time.", "Write an age such as 2h, or 2026-01-31T12:00.", invalid);
        }
    }
}
