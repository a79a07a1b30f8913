package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.CONTACT_TAGS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static dev.stoker.campaigns.store.Tables.TAGS;

import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.mail.MailAddress;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Record1;
import org.jooq.SelectConditionStep;
import org.jooq.impl.DSL;

/** Some contacts, described so that the database can find them. */
public interface Selection {
    Selection EVERYONE = store -> DSL.noCondition();
    Selection SUBSCRIBED = withStatus(ContactStatus.SUBSCRIBED);

    /** On the unqualified columns of the contacts table. */
    Condition condition(Store store);

    default Selection and(Selection other) {
        return store -> condition(store).and(other.condition(store));
    }

    default SelectConditionStep<Record1<Long>> ids(Store store) {
        return DSL.select(CONTACTS.id).from(store.table(CONTACTS)).where(condition(store));
    }

    static Selection of(Collection<Long> ids) {
        return store -> CONTACTS.id.in(ids.stream().map(DSL::inline).toList());
    }

    static Selection withStatus(ContactStatus status) {
        return store -> CONTACTS.status.eq(status.stored());
    }

    /** In any letter case, and with any spaces around it. */
    static Selection withAddress(String address) {
        return store -> DSL.lower(DSL.trim(CONTACTS.email))
                .in(MailAddress.key(address), MailAddress.trim(address).toLowerCase(Locale.ROOT))
                .or(CONTACTS.email.eq(address));
    }

    static Selection tagged(Object slug) {
        return store -> DSL.exists(DSL.selectOne()
                .from(store.table(CONTACT_TAGS))
                .where(CONTACT_TAGS.contactId.eq(store.at(CONTACTS, CONTACTS.id)))
                .and(CONTACT_TAGS.tagId.in(DSL.select(TAGS.id)
                        .from(store.table(TAGS))
                        .where(DSL.condition("{0} = {1}", TAGS.slug, Rule.bound(slug))))));
    }

    static Selection notMailed(long campaignId) {
        return store -> {
            SelectConditionStep<Record1<Long>> mailed =
                    DSL.select(SENDS.contactId).from(store.table(SENDS)).where(SENDS.campaignId.eq(campaignId));
            // On a long list, PostgreSQL runs NOT IN in quadratic time, and SQLite does so with NOT EXISTS.
            return store.database().driver() == Driver.POSTGRES
                    ? DSL.notExists(mailed.and(SENDS.contactId.eq(store.at(CONTACTS, CONTACTS.id))))
                    : CONTACTS.id.notIn(mailed);
        };
    }

    /** Every word must be in the address or a name. */
    static Selection searching(String words) {
        return store -> DSL.and(Stream.of(words.strip().split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(word -> DSL.or(Stream.of(CONTACTS.email, CONTACTS.firstName, CONTACTS.lastName)
                        .map(column -> column.containsIgnoreCase(word))
                        .toList()))
                .toList());
    }
}
