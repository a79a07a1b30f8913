package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Placeholder;

/** Whom a mail is filled in for. */
public interface Addressee {
    /** Empty text where the contact has no value. */
    String value(Placeholder placeholder);
}
