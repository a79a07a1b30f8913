package dev.stoker.connect;

import dev.stoker.connect.database.settings.Address;

/**
 * Replaces the address that the project gives one connection group.
 *
 * @param projectPassword log in with the project's own password; otherwise it comes from the keychain or the user
 */
public record DatabaseOverride(String group, Address address, boolean projectPassword) {}
