package dev.stoker.campaigns.bounces;

/**
 * What a report says about one recipient.
 *
 * @param address empty where the provider has blanked it
 * @param messageId of the mail that the report is about, with its angle brackets; empty if it does not say
 */
public record Notice(Kind kind, String address, String messageId) {
    public enum Kind {
        /** The address does not exist. */
        BOUNCE,
        /** Any other failure or delay, which says nothing lasting about the address. */
        SOFT_BOUNCE,
        COMPLAINT
    }
}
