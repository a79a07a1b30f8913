package dev.stoker.campaigns.transfer;

import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.MailAddress;
import java.util.List;
import java.util.Map;

/** The contacts in the database by address, whatever its letter case or spaces. */
final class KnownAddresses {
    private static final int PAGE = 20_000;

    private final Store store;
    private final AddressIndex index = new AddressIndex();
    private long lastId;

    KnownAddresses(Store store) {
        this.store = store;
    }

    /** Takes in the contacts that were added since the last call, by this import or by anyone. */
    void catchUp() {
        int read = PAGE;
        while (read == PAGE) {
            Map<Long, String> page = since(lastId, PAGE);
            page.forEach((id, email) -> {
                index.add(MailAddress.key(email), id);
                lastId = id;
            });
            read = page.size();
        }
    }

    /** Ids and addresses that {@link #catchUp} has not seen yet. */
    Map<Long, String> unseen() {
        return since(lastId, Integer.MAX_VALUE);
    }

    List<Long> ids(String key) {
        return index.find(key);
    }

    private Map<Long, String> since(long id, int limit) {
        return store.read(sql -> sql.select(CONTACTS.id, CONTACTS.email)
                .from(store.table(CONTACTS))
                .where(CONTACTS.id.gt(id))
                .orderBy(CONTACTS.id)
                .limit(limit)
                .fetchMap(CONTACTS.id, CONTACTS.email));
    }
}
