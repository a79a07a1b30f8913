package dev.stoker.campaigns.tracking;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.DSLContext;

/** What the capture route does with a form's fields. */
final class Signup {
    private static final int MAX_TAGS = 20;

    private final Store store;
    private final CourierConfig config;

    Signup(Store store, CourierConfig config) {
        this.store = store;
        this.config = config;
    }

    /** Empty on success; otherwise what to tell the visitor. */
    Optional<String> submit(Map<String, String> form) {
        if (config.honeypot() && !form.getOrDefault("courier_hp", "").isEmpty()) {
            return Optional.empty();
        }
        Optional<String> address = MailAddress.forSending(form.getOrDefault("email", ""));
        if (address.isEmpty()) {
            return Optional.of("A valid e-mail address is required.");
        }
        String drip = form.getOrDefault("courier_drip_id", "").strip();
        return store.write("Sign a visitor up", sql -> {
            if (!drip.isEmpty() && !canEnrol(drip)) {
                return Optional.of("This form's mail sequence does not exist.");
            }
            Contacts contacts = new Contacts(store);
            List<Contact> known = contacts.first(Selection.withAddress(address.get()), 100);
            ContactStatus status = known.stream()
                    .map(Contact::status)
                    .max(Comparator.naturalOrder())
                    .orElse(ContactStatus.SUBSCRIBED);
            if (status.compareTo(ContactStatus.UNSUBSCRIBED) > 0) {
                return Optional.of("This address cannot be subscribed.");
            }
            Optional<Contact> subscribed = known.stream()
                    .filter(contact -> contact.status() == ContactStatus.SUBSCRIBED)
                    .findFirst();
            if (subscribed.isPresent() && store.has(Feature.LINK_TOKENS)) {
                return Optional.empty();
            }
            long id = subscribed
                    .map(Contact::id)
                    .orElseGet(() -> known.isEmpty()
                            ? contacts.add(
                                    address.get(),
                                    field(form, "first_name"),
                                    field(form, "last_name"),
                                    field(form, "courier_source"))
                            : resubscribe(sql, known.get(0)));
            Selection visitor = Selection.of(List.of(id));
            slugs(form).forEach(slug -> new Tags(store).add(visitor, slug));
            if (!drip.isEmpty()) {
                new Drips(store, config).enrol(visitor, Long.parseLong(drip));
            }
            return Optional.empty();
        });
    }

    private boolean canEnrol(String id) {
        return id.matches("\\d{1,9}")
                && Campaign.where(store, CAMPAIGNS.id.eq(Long.parseLong(id))).stream()
                        .filter(Campaign::isDrip)
                        .flatMap(campaign -> new Drips(store, config).steps(campaign).stream())
                        .anyMatch(step -> step.position() == 1);
    }

    private long resubscribe(DSLContext sql, Contact contact) {
        store.update(sql, CONTACTS)
                .set(CONTACTS.status, ContactStatus.SUBSCRIBED.stored())
                .set(CONTACTS.subscribedAt, store.now())
                .setNull(CONTACTS.unsubscribedAt)
                .where(CONTACTS.id.eq(contact.id()))
                .execute();
        return contact.id();
    }

    private static List<String> slugs(Map<String, String> form) {
        return StoredJson.read(form.get("courier_tags")).orElse(null) instanceof List<?> listed
                ? listed.stream()
                        .map(StoredJson::shown)
                        .filter(Tags.SLUG.asMatchPredicate())
                        .limit(MAX_TAGS)
                        .toList()
                : List.of();
    }

    private static String field(Map<String, String> form, String name) {
        return Limits.cut(form.getOrDefault(name, "").strip(), Contacts.MAX_NAME);
    }
}
