package dev.stoker.campaigns.catalog;

import org.jspecify.annotations.Nullable;

/**
 * One mail of a drip sequence.
 *
 * @param id null for a step from a YAML file
 */
public record Step(@Nullable Long id, int position, String subject, String view, String mailable, int delayHours) {}
