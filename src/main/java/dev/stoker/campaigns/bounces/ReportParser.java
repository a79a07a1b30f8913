package dev.stoker.campaigns.bounces;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.mail.Mime;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads delivery status notifications (RFC 3464) and abuse reports (RFC 5965). */
public final class ReportParser {
    private static final int MAX_DEPTH = 4;
    private static final Pattern ADDRESS = Pattern.compile("[^\\s<>;,\"]{1,64}@[^\\s<>;,\"]{1,255}");
    private static final Pattern MESSAGE_ID = Pattern.compile("<[^<>\\s]{1,490}>");
    /** A full mailbox, a message too large, or a policy that is about the sender. */
    private static final Pattern NOT_THE_ADDRESS = Pattern.compile("5\\.(2\\.[23]|1\\.[78]|[3567]\\.\\d+)\\b.*");

    private final List<Map<String, String>> statuses = new ArrayList<>();
    private final Map<String, String> feedback = new HashMap<>();
    private final Map<String, String> original = new HashMap<>();

    private ReportParser() {}

    /** Empty for any other message, such as a reply or an out-of-office note, and for one too damaged to read. */
    public static List<Notice> parse(byte[] message) {
        ReportParser report = new ReportParser();
        try {
            report.gather(Mime.parse(message), 0);
        } catch (MessagingException | IOException damaged) {
            return List.of();
        }
        return report.notices();
    }

    private void gather(Part part, int depth) throws MessagingException, IOException {
        if (part.isMimeType("multipart/*") && depth < MAX_DEPTH) {
            Multipart parts = new MimeMultipart(part.getDataHandler().getDataSource());
            for (int index = 0; index < parts.getCount(); index++) {
                gather(parts.getBodyPart(index), depth + 1);
            }
        } else if (isAny(part, "message/delivery-status", "message/global-delivery-status")) {
            statuses.addAll(fieldGroups(part));
        } else if (isAny(part, "message/feedback-report")) {
            fieldGroups(part).forEach(feedback::putAll);
        } else if (isAny(
                part,
                "message/rfc822",
                "text/rfc822-headers",
                "message/rfc822-headers",
                "message/global",
                "message/global-headers")) {
            fieldGroups(part).stream().findFirst().ifPresent(original::putAll);
        }
    }

    private List<Notice> notices() {
        String messageId = first(MESSAGE_ID, original.get("message-id"));
        if (value(feedback, "feedback-type").matches("abuse|fraud|other")) {
            String address = first(ADDRESS, feedback.getOrDefault("original-rcpt-to", original.get("to")));
            return List.of(new Notice(Notice.Kind.COMPLAINT, address, messageId));
        }
        return statuses.stream()
                .filter(fields -> value(fields, "action").matches("(failed|delayed).*"))
                .map(fields -> new Notice(
                        kind(fields),
                        first(ADDRESS, fields.getOrDefault("original-recipient", fields.get("final-recipient"))),
                        messageId))
                .toList();
    }

    private static Notice.Kind kind(Map<String, String> fields) {
        String status = value(fields, "status");
        boolean lasting = value(fields, "action").startsWith("failed")
                && status.startsWith("5.")
                && !NOT_THE_ADDRESS.matcher(status).matches();
        return lasting ? Notice.Kind.BOUNCE : Notice.Kind.SOFT_BOUNCE;
    }

    /** Header fields by their names in lower case. A blank line starts another group. */
    private static List<Map<String, String>> fieldGroups(Part part) throws MessagingException, IOException {
        List<Map<String, String>> groups = new ArrayList<>(List.of(new HashMap<>()));
        try (InputStream content = part.getInputStream()) {
            new String(content.readAllBytes(), UTF_8)
                    .replaceAll("\r?\n[ \t]+(?=\\S)", " ")
                    .strip()
                    .lines()
                    .forEach(line -> {
                        int colon = line.indexOf(':');
                        if (line.isBlank()) {
                            groups.add(new HashMap<>());
                        } else if (colon > 0) {
                            groups.get(groups.size() - 1)
                                    .putIfAbsent(
                                            line.substring(0, colon).strip().toLowerCase(Locale.ROOT),
                                            line.substring(colon + 1).strip());
                        }
                    });
        }
        return groups;
    }

    private static boolean isAny(Part part, String... types) throws MessagingException {
        for (String type : types) {
            if (part.isMimeType(type)) {
                return true;
            }
        }
        return false;
    }

    private static String value(Map<String, String> fields, String name) {
        return fields.getOrDefault(name, "").toLowerCase(Locale.ROOT);
    }

    private static String first(Pattern pattern, @Nullable String text) {
        return pattern.matcher(Objects.toString(text, "").replace('\0', ' '))
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("");
    }
}
