package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.connect.mail.MailAddress;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads single cells in the forms that other programs export. Whatever could mean two things is left unread. */
final class Cells {
    private static final Pattern WRAPPED = Pattern.compile("(?i)[^<>@]*<([^<>]+)>|mailto:(.+)");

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
}
