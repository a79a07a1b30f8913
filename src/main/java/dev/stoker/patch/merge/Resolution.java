package dev.stoker.patch.merge;

/**
 * A disagreement that a rule settled without the user.
 *
 * @param subject what it was about, such as {@code $aliases['csrf']} or "line 12"
 * @param detail the particulars in plain words, such as the value kept and the value passed over; may be empty
 */
public record Resolution(Rule rule, String subject, String detail) {}
