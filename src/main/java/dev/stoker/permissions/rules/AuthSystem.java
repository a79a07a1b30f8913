package dev.stoker.permissions.rules;

/** A PHP package whose rules Stoker understands. */
public enum AuthSystem {
    SHIELD("Shield"),
    MYTH_AUTH("Myth:Auth"),
    PERMITS_3("Permits 3"),
    PERMITS_2("Permits 2");

    private final String title;

    AuthSystem(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
