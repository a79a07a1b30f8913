package dev.stoker.campaigns.delivery;

import java.util.List;

/** The database's side of a run: it hands out sends, and takes their results back. Only one thread calls it. */
interface Work {
    enum Outlook {
        /** More can be sent now. */
        MORE,
        /** A retry is not due yet, or messages are still under way. */
        WAIT,
        DONE
    }

    record Turn(List<Parcel> parcels, Outlook outlook) {}

    /** Records the results and claims up to that many sends, in one transaction. */
    Turn exchange(List<Parcel.Result> results, int wanted);
}
