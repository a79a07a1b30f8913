package dev.stoker.campaigns.delivery;

import dev.stoker.campaigns.render.Escape;
import dev.stoker.connect.Session;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import java.util.Objects;

/**
 * How one environment sends, beyond what the project says.
 *
 * @param perMinute 0 for no limit
 * @param trackingHost where the tracking routes are served; empty for what the project says
 * @param returnPath where bounces go; empty for the sender
 */
public record SendingSettings(int connections, int perMinute, String trackingHost, String returnPath) {
    public static final int MAX_CONNECTIONS = 64;
    public static final SendingSettings USUAL = new SendingSettings(8, 0, "", "");

    public SendingSettings {
        trackingHost = Objects.requireNonNullElse(trackingHost, "").strip();
        returnPath = Objects.requireNonNullElse(returnPath, "").strip();
        if (connections < 1 || connections > MAX_CONNECTIONS || perMinute < 0) {
            throw new StokerException(
                    "The number of connections or the rate is out of range.",
                    "Use 1 to " + MAX_CONNECTIONS + " connections, and a rate of 0 (no limit) or more.");
        }
        if (!trackingHost.isEmpty() && !trackingHost.matches("https?://[^\\s\"<>]+")) {
            throw new StokerException(
                    "\"" + trackingHost + "\" is not a web address.", "Write it like https://mail.example.com.");
        }
        if (!returnPath.isEmpty()) {
            MailAddress.require(returnPath);
        }
    }

    public static StoredFile<SendingSettings> file(Session session, StokerHome home) {
        String name =
                session.projectId() + "-" + Escape.urlPart(session.environment().name()) + ".json";
        return new StoredFile<>(home.config().resolve("sending").resolve(name), SendingSettings.class, 1);
    }

    public SendingSettings withPace(int newConnections, int newPerMinute) {
        return new SendingSettings(newConnections, newPerMinute, trackingHost, returnPath);
    }
}
