package dev.stoker.connect.database.settings;

import org.jspecify.annotations.Nullable;

/**
 * Everything needed for one attempt to connect.
 *
 * @param password null when it has to come from the keychain or the user
 */
public record Target(Address address, @Nullable String password, Options options) {
    @Override
    public String toString() {
        return address.describe();
    }
}
