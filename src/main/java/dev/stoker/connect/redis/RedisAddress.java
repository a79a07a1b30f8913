package dev.stoker.connect.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import java.net.URL;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a Redis is and how to sign in. A cluster is recognised from any of its nodes.
 *
 * @param nodes the server, or the sentinels
 * @param master the name that the sentinels know the server by, or empty
 * @param caFile a PEM file of the authorities to trust instead of Java's own, or empty
 */
public record RedisAddress(
        List<Node> nodes, String master, boolean tls, String caFile, String user, String password, int database) {
    private static final Pattern URL =
            Pattern.compile("(?s)(?:([a-zA-Z+]+)://)?(?:(.*)@)?([^/?@]+)(?:/([^?]*))?(?:\\?(.*))?");
    private static final Pattern NODE = Pattern.compile("(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");
    private static final Pattern SOCKET = Pattern.compile("(?:unix:(?://)?)?(/[^?]+)(\\?.*)?");
    private static final Set<String> SCHEMES =
            Set.of("redis", "rediss", "tcp", "tls", "redis+sentinel", "rediss+sentinel");

    /** A host that begins with a slash is a Unix socket. */
    public record Node(String host, int port) {
        boolean isSocket() {
            return host.startsWith("/");
        }

        @Override
        public String toString() {
            return isSocket() ? host : (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    /** From the separate settings that PHP's clients take. The host may begin with a scheme, as in phpredis. */
    public static RedisAddress of(String scheme, String host, long port, String user, String password, long database) {
        if (host.startsWith("/") || host.startsWith("unix:")) {
            return parse(host + "?database=" + database).signedIn(user, password);
        }
        String name = host.contains(":") && host.matches("[0-9a-fA-F:.]+") ? "[" + host + "]" : host;
        return parse((host.contains("://") ? "" : scheme + "://") + name + ":" + port + "/" + database)
                .signedIn(user, password);
    }

    /** Reads Predis's forms, and {@code redis+sentinel://host:port,host:port/master/database}. No error repeats the text, which may hold a password. */
    public static RedisAddress parse(String text) {
        Matcher socket = SOCKET.matcher(text.strip());
        if (socket.matches()) {
            RedisAddress options = parse("localhost" + Objects.requireNonNullElse(socket.group(2), ""));
            return new RedisAddress(
                    List.of(new Node(socket.group(1), 0)),
                    "",
                    false,
                    "",
                    options.user(),
                    options.password(),
                    options.database());
        }
        // An @ in the query belongs to a value there, not to the user's name.
        Matcher query = Pattern.compile("[?&](?:password|username)=").matcher(text);
        int cut = query.find() ? query.start() : text.length();
        Matcher url = URL.matcher(
                text.substring(0, cut).strip() + text.substring(cut).strip().replace("@", "%40"));
        if (!url.matches()) {
            throw invalid("it names no host");
        }
        String scheme = Objects.requireNonNullElse(url.group(1), "redis").toLowerCase(Locale.ROOT);
        if (!SCHEMES.contains(scheme)) {
            throw invalid("its scheme is not redis, rediss, tcp, tls, redis+sentinel or rediss+sentinel");
        }
        boolean sentinel = scheme.endsWith("sentinel");
        Map<String, String> options = options(Objects.requireNonNullElse(url.group(5), ""));
        String[] path = Objects.requireNonNullElse(url.group(4), "").split("/", -1);
        String[] login = Objects.requireNonNullElse(url.group(2), "").split(":", 2);
        int databaseAt = sentinel ? 1 : 0;
        String database = path.length > databaseAt && !path[databaseAt].isEmpty()
                ? path[databaseAt]
                : options.getOrDefault("database", "0");
        if (sentinel && path[0].isEmpty()) {
            throw invalid("the name of the master must follow the sentinels");
        }
        if (!database.matches("\\d{1,5}")) {
            throw invalid("its database is not a number");
        }
        return new RedisAddress(
                Stream.of(url.group(3).split(",", -1))
                        .map(node -> node(node, sentinel ? 26_379 : 6379))
                        .toList(),
                sentinel ? decode(path[0]) : "",
                scheme.startsWith("rediss") || scheme.equals("tls"),
                options.getOrDefault("ssl[cafile]", options.getOrDefault("cafile", "")),
                login[0].isEmpty() ? options.getOrDefault("username", "") : decode(login[0]),
                login.length > 1 ? decode(login[1]) : options.getOrDefault("password", ""),
                Integer.parseInt(database));
    }

    public RedisAddress signedIn(String newUser, String newPassword) {
        return new RedisAddress(nodes, master, tls, caFile, newUser, newPassword, database);
    }

    /** A form that {@link #parse} reads, without the password. */
    @Override
    public String toString() {
        if (nodes.get(0).isSocket()) {
            return "unix:" + nodes.get(0) + "?database=" + database
                    + (user.isEmpty() ? "" : "&username=" + encode(user));
        }
        return (tls ? "rediss" : "redis") + (master.isEmpty() ? "" : "+sentinel") + "://"
                + (user.isEmpty() ? "" : encode(user) + "@")
                + nodes.stream().map(Node::toString).collect(Collectors.joining(","))
                + (master.isEmpty() ? "" : "/" + encode(master))
                + (database == 0 ? "" : "/" + database)
                + (caFile.isEmpty() ? "" : "?cafile=" + encode(caFile).replace("%2F", "/"));
    }

    private static Map<String, String> options(String query) {
        Map<String, String> options = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.replace('+', ' ').split("=", 2);
            options.put(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "");
        }
        return options;
    }

    private static Node node(String text, int usualPort) {
        Matcher node = NODE.matcher(text);
        if (!node.matches()) {
            throw invalid("its host or port cannot be read");
        }
        int port = node.group(3) == null ? usualPort : Integer.parseInt(node.group(3));
        if (port < 1 || port > 65_535) {
            throw invalid("its port is not between 1 and 65535");
        }
        return new Node(node.group(1) != null ? node.group(1) : node.group(2), port);
    }

    /** As PHP does it: a percent sign that begins no escape stands for itself. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?![0-9a-fA-F]{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static StokerException invalid(String why) {
        return new StokerException(
                "The Redis address is not valid: " + why + ".", "Write it like redis://user:password@host:6379/0.");
    }
}
