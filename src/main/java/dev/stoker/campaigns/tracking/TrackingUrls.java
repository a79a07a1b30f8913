package dev.stoker.campaigns.tracking;

import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.store.Store;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.IDN;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The addresses of Courier's routes.
 *
 * @param host the site or tracking host, without a slash at its end
 */
public record TrackingUrls(String host) {
    private static final Pattern AUTHORITY = Pattern.compile("^(https?://(?:[^/?#@]*@)?)([^/?#:]*)");
    private static final Pattern UNSAFE = Pattern.compile("[^!-~]+|[\"<>\\\\]");

    public TrackingUrls {
        host = ascii(host.replaceFirst("/+$", ""));
    }

    /** The same address in the form that a header can hold. */
    public static String ascii(String url) {
        String withHost = AUTHORITY
                .matcher(url)
                .replaceFirst(found -> Matcher.quoteReplacement(found.group(1) + asciiHost(found.group(2))));
        return UNSAFE.matcher(withHost).replaceAll(found -> Escape.urlPart(found.group()));
    }

    public String base() {
        return host + "/courier";
    }

    public String open(String token) {
        return base() + "/open/" + token;
    }

    public String click(String token) {
        return base() + "/click/" + token;
    }

    public String unsubscribe(String token) {
        return base() + "/unsubscribe/" + token;
    }

    public boolean isOnThisComputer() {
        return host.matches(
                "(?i)https?://(localhost|[^/]*\\.(localhost|test|local)|127\\.[\\d.]+|0\\.0\\.0\\.0|\\[::1])([:/].*)?");
    }

    /** Asks for the pixel of a send that does not exist, which records nothing. Empty if the pixel comes. */
    public Optional<String> whyNotServed() {
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create(open(Store.token(32))).toURL().openConnection();
            request.setConnectTimeout(5000);
            request.setReadTimeout(5000);
            try {
                int status = request.getResponseCode();
                if (status != 200) {
                    return Optional.of("it answers with status " + status);
                }
                return String.valueOf(request.getContentType()).startsWith("image/gif")
                        ? Optional.empty()
                        : Optional.of("something other than Courier answers");
            } finally {
                request.disconnect();
            }
        } catch (IOException | IllegalArgumentException | ClassCastException failure) {
            return Optional.of("it cannot be reached");
        }
    }

    private static String asciiHost(String name) {
        try {
            return IDN.toASCII(name);
        } catch (IllegalArgumentException noName) {
            return name;
        }
    }
}
