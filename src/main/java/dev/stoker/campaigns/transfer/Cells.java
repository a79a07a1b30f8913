package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads single cells in the forms that other programs export. Whatever could mean two things is left unread. */
final class Cells {
    private static final Pattern WRAPPED = Pattern.compile("(?i)[^<>@]*<([^<>]+)>|mailto:(.+)");
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("-?\\d{1,3}(,\\d{3}){1,4}\\.\\d+");
    /** Not with three decimals, which may as well be thousands. */
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("-?(\\d+|\\d{1,3}([.\\h]\\d{3}){1,4}),(?!\\d{3}$)\\d+");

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

    /** A number, a truth value or text. Where semicolons separate the cells, a comma is the decimal sign. */
    static Object customValue(String cell, char separator) {
        String plain = cell;
        if (GROUPED_BY_COMMAS.matcher(cell).matches()) {
            plain = cell.replace(",", "");
        } else if (separator == ';' && DECIMAL_COMMA.matcher(cell).matches()) {
            plain = cell.replaceAll("[.\\h]", "").replace(',', '.');
        }
        Object value = StoredJson.typed(plain);
        return value instanceof String ? cell : value;
    }
}
