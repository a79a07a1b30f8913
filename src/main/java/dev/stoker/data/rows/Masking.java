package dev.stoker.data.rows;

import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Decides which values are secrets, by their column's name and by how they look. */
public final class Masking {
    private static final Pattern SECRET_NAME = Pattern.compile(
            "password|passwd|passphrase|secret|token|validator|credential"
                    + "|(^|_|smtp)(pass|pwd|hash|hashed|salt|otp|totp)(_|\\d*$)"
                    + "|(api|private|access|auth|encryption|signing)_?key|(activation|remember|reset|recovery|backup|verification)_?(code|key)");
    private static final Pattern ABOUT_A_SECRET =
            Pattern.compile(".*_(id|at|on|type|name|hint|count|expires|expiry|url)");
    private static final Pattern PASSWORD_HASH =
            Pattern.compile("\\$(2[abxy]\\$\\d\\d|argon2(id|i|d)|[156]|scrypt|pbkdf2[\\w-]*)\\$\\S{20}");
    private static final List<String> SESSION_COLUMNS = List.of("id", "ip_address", "timestamp", "data");

    private Masking() {}

    public static boolean hides(DataTable table, DataColumn column) {
        if (!column.isText() && column.kind() != DataColumn.Kind.BINARY) {
            return false;
        }
        // A session's id is all it takes to be that user, and Shield logs a presented token as the identifier.
        return (table.columnNames().equals(SESSION_COLUMNS) && !column.name().equals("ip_address"))
                || (table.name().endsWith("token_logins") && column.name().equals("identifier"))
                || isSecretName(column.name());
    }

    static boolean isPasswordHash(String text) {
        return text.startsWith("$") && PASSWORD_HASH.matcher(text).lookingAt();
    }

    /** Also asked of the key in a table of keys and values, such as {@code settings}. */
    static boolean isSecretName(String name) {
        String words = name.replaceAll("(?<=[a-z])(?=[A-Z])|\\W", "_").toLowerCase(Locale.ROOT);
        return SECRET_NAME.matcher(words).find()
                && !ABOUT_A_SECRET.matcher(words).matches();
    }
}
