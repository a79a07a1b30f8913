package dev.stoker.permissions.users;

import dev.stoker.permissions.decide.Subject;

/** A user as lists show them. */
public record Account(Subject subject, String email) {
    public long id() {
        return subject.id();
    }

    public String name() {
        return subject.name();
    }
}
