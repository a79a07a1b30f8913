package dev.stoker.connect.database.settings;

/**
 * The keys of a connection group that shape how PHP talks to the database, wherever it is.
 *
 * @param numberNative MySQL hands PHP numbers as numbers, not as text
 * @param serverOptions PostgreSQL's {@code options}
 * @param certificateFile the client's certificate, with {@code keyFile}; both are empty without one
 */
public record Options(
        boolean numberNative,
        boolean foreignKeys,
        int busyTimeoutMillis,
        String serverOptions,
        String certificateFile,
        String keyFile) {

    public static final Options USUAL = new Options(false, false, 0, "", "", "");
}
