package dev.stoker.connect.mail;

/** What became of a letter, with the server's words. */
public record Receipt(Fate fate, String reply) {
    static final Receipt ACCEPTED = new Receipt(Fate.ACCEPTED, "");

    public enum Fate {
        ACCEPTED,
        /** For good, and for this recipient alone. */
        REFUSED,
        /** For now, and for this recipient alone. */
        DEFERRED,
        /** Certainly not delivered: the connection broke or the server turned it away for now. */
        INTERRUPTED,
        /** Not delivered, and no other will be: the server does not accept this sender. */
        BLOCKED,
        /** The whole message went out, and no answer came back. */
        UNCERTAIN
    }
}
