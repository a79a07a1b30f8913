package dev.stoker.connect.database.settings;

/** What is demanded of the connection's encryption. A required certificate is always verified. */
public enum Tls {
    /** MySQL connects in the clear, and PostgreSQL encrypts if the server offers it, as both do for PHP. */
    NOT_REQUIRED,
    /** The certificate must come from a trusted authority, but may bear any name. */
    VERIFY_CERTIFICATE,
    VERIFY_CERTIFICATE_AND_HOST
}
