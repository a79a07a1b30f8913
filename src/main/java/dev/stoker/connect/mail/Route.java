package dev.stoker.connect.mail;

import java.util.function.Supplier;

/**
 * Where an environment's mail goes.
 *
 * @param description such as {@code smtp.example.com:587}
 * @param leavesThisComputer false in test mode and for the outbox
 * @param carriers opens a connection, or throws {@link StokerException}
 */
public record Route(String description, boolean leavesThisComputer, Supplier<Carrier> carriers) {
    /** Accepts everything and delivers nothing. */
    public static final Route NOWHERE = new Route("nowhere (test mode)", false, () -> letter -> Receipt.ACCEPTED);
}
