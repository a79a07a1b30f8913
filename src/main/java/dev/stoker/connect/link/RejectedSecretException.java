package dev.stoker.connect.link;

import dev.stoker.core.StokerException;

/** A password or passphrase was wrong, so asking for it again may help. */
public final class RejectedSecretException extends StokerException {
    public RejectedSecretException(String problem, String nextStep) {
        super(problem, nextStep);
    }
}
