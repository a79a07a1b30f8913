package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.connect.mail.MailAddress;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads single cells in the forms that other programs export. Whatever could mean two things is left unread. */
final class Cells {
    private static final Pattern WRAPPED = Pattern.compile("(?i)[^<>@]*<([^<>]+)>|mailto:(.+)");
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private Cells() {}

    /** Also from {@code Name <address>} and {@code mailto:address}. */
    static Optional<String> address(String cell) {
        return MailAddress.forSending(cell).or(() -> {
            Matcher wrapped = WRAPPED.matcher(cell);
            return wrapped.matches()
                    ? MailAddress.forSending(Objects.requireNonNullElse(wrapped.group(1), wrapped.group(2)))
                    : Optional.empty();
        });
    }

    static Optional<ContactStatus> status(String cell) {
        return Optional.ofNullable(
                switch (cell.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "")) {
                    case "subscribed", "active", "enabled", "confirmed" -> ContactStatus.SUBSCRIBED;
                    case "unsubscribed", "optedout", "blocklisted", "blacklisted", "disabled", "inactive" ->
                        ContactStatus.UNSUBSCRIBED;
                    case "bounced", "cleaned" -> ContactStatus.BOUNCED;
                    case "complained", "complaint", "spam" -> ContactStatus.COMPLAINED;
                    default -> null;
                });
    }

    static Optional<Boolean> truth(String cell) {
        return Optional.ofNullable(
                switch (cell.toLowerCase(Locale.ROOT)) {
                    case "yes", "y", "true", "1" -> true;
                    case "no", "n", "false", "0" -> false;
                    default -> null;
                });
    }

    /** A time without an offset is taken to be in the application's zone. */
    static Optional<Instant> time(String cell, ZoneId zone) {
        Matcher parts = YEAR_FIRST.matcher(cell);
        if (!parts.matches()) {
            return Optional.empty();
        }
        IntUnaryOperator number = group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
        try {
            LocalDateTime time = LocalDateTime.of(
                    number.applyAsInt(1),
                    number.applyAsInt(2),
                    number.applyAsInt(3),
                    number.applyAsInt(4),
                    number.applyAsInt(5),
                    number.applyAsInt(6));
            return Optional.of(time.atZone(parts.group(7) == null ? zone : ZoneId.of(parts.group(7)))
                            .toInstant())
                    .filter(instant -> time.getYear() > 1000);
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }
}
