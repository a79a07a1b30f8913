package dev.stoker.campaigns.delivery;

import dev.stoker.connect.mail.Letter;
import dev.stoker.connect.mail.Receipt;
import java.util.function.Supplier;

/** A send whose row is committed as pending. The letter is composed by whoever delivers it. */
record Parcel(long sendId, Supplier<Letter> letter) {
    record Result(Parcel parcel, Receipt receipt) {}
}
