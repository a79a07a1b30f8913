package dev.stoker.campaigns.catalog;

import org.jspecify.annotations.Nullable;

/**
 * What the database says about one mail: only names, since bodies are files.
 *
 * @param layout null for the configured one, empty for none
 */
public record MailRef(
        String subject,
        String view,
        String mailable,
        @Nullable String layout) {}
