package dev.stoker.testing.database;

import dev.stoker.connect.secrets.Keychain;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A keychain that tests can look into. */
public record MapKeychain(Map<String, String> secrets) implements Keychain {
    public MapKeychain() {
        this(new ConcurrentHashMap<>());
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Optional<String> read(String account) {
        return Optional.ofNullable(secrets.get(account));
    }

    @Override
    public void write(String account, String secret) {
        secrets.put(account, secret);
    }

    @Override
    public void delete(String account) {
        secrets.remove(account);
    }
}
