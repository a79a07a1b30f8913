package dev.stoker.connect.mail;

import dev.stoker.core.StokerException;
import java.net.IDN;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** E-mail addresses, by the rules of CodeIgniter's {@code valid_email} without its rarest forms. */
public final class MailAddress {
    private static final Pattern VALID = Pattern.compile(
            "[\\w!#$%&'*+/=?^`{|}~-]++(?:\\.[\\w!#$%&'*+/=?^`{|}~-]++)*+@(?:[A-Za-z0-9][A-Za-z0-9-]{0,62}+(?<!-)\\.)++[A-Za-z][A-Za-z0-9-]{0,62}+(?<!-)");

    private MailAddress() {}

    /** The address as SMTP needs it, with an international domain in ASCII. Empty if it is none. */
    public static Optional<String> forSending(String address) {
        String trimmed = trim(address);
        int at = trimmed.lastIndexOf('@');
        if (at < 1 || at > 64 || trimmed.length() > 254) {
            return Optional.empty();
        }
        return Optional.of(withAsciiDomain(trimmed))
                .filter(ascii -> VALID.matcher(ascii).matches());
    }

    public static String require(String address) {
        return forSending(address)
                .orElseThrow(() -> new StokerException(
                        "\"" + address + "\" is not an e-mail address.", "Write it like news@example.com."));
    }

    /** The same for all spellings that reach one person: any letter case, and with spaces around or inside. */
    public static String key(String address) {
        StringBuilder visible = new StringBuilder(address.length());
        address.chars()
                .filter(character -> !isInvisible(character))
                .forEach(character -> visible.append((char) character));
        return withAsciiDomain(visible.toString()).toLowerCase(Locale.ROOT);
    }

    public static String trim(String address) {
        int start = 0;
        int end = address.length();
        while (start < end && isInvisible(address.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(address.charAt(end - 1))) {
            end--;
        }
        return address.substring(start, end);
    }

    private static boolean isInvisible(int character) {
        return character <= ' '
                || (character >= 0xA0
                        && (Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT));
    }

    private static String withAsciiDomain(String address) {
        int domain = address.lastIndexOf('@') + 1;
        if (address.chars().skip(domain).allMatch(character -> character < 0x80)) {
            return address;
        }
        try {
            return address.substring(0, domain) + IDN.toASCII(address.substring(domain));
        } catch (IllegalArgumentException noDomain) {
            return address;
        }
    }
}
