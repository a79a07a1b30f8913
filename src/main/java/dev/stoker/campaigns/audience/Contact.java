package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.campaigns.render.Addressee;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SelectConditionStep;

/** A row of {@code courier_contacts}. What is NULL there is empty text here. */
public record Contact(
        long id,
        String email,
        String firstName,
        String lastName,
        ContactStatus status,
        String source,
        String token,
        String subscribedAt,
        String unsubscribedAt,
        String customFields,
        String createdAt,
        String updatedAt)
        implements Addressee {
    /** Stands in where a preview or test has nobody real. */
    public static final Contact SAMPLE = new Contact(
            0, "alex@example.com", "Alex", "Example", ContactStatus.SUBSCRIBED, "", "test", "", "", "", "", "");

    private static final List<Field<?>> COLUMNS = List.of(
            CONTACTS.id,
            CONTACTS.email,
            CONTACTS.firstName,
            CONTACTS.lastName,
            CONTACTS.status,
            CONTACTS.source,
            CONTACTS.unsubscribeToken,
            CONTACTS.subscribedAt,
            CONTACTS.unsubscribedAt,
            CONTACTS.customFields,
            CONTACTS.createdAt,
            CONTACTS.updatedAt);

    public static SelectConditionStep<Record> select(Store store, DSLContext sql, Condition condition) {
        return sql.select(COLUMNS).from(store.table(CONTACTS)).where(condition);
    }

    public static Contact of(Record row) {
        IntFunction<String> text = index -> Objects.toString(row.get(index), "");
        return new Contact(
                row.get(0, Long.class),
                text.apply(1),
                text.apply(2),
                text.apply(3),
                ContactStatus.of(text.apply(4)),
                text.apply(5),
                text.apply(6),
                text.apply(7),
                text.apply(8),
                text.apply(9),
                text.apply(10),
                text.apply(11));
    }

    public Contact withToken(String other) {
        return new Contact(
                id,
                email,
                firstName,
                lastName,
                status,
                source,
                other,
                subscribedAt,
                unsubscribedAt,
                customFields,
                createdAt,
                updatedAt);
    }

    public String name() {
        return (firstName + " " + lastName).strip();
    }

    public Map<String, Object> custom() {
        return StoredJson.object(customFields);
    }

    @Override
    public String value(Placeholder placeholder) {
        return switch (placeholder) {
            case ID -> String.valueOf(id);
            case EMAIL -> email;
            case FIRST_NAME -> firstName;
            case LAST_NAME -> lastName;
            case SOURCE -> source;
            case UNSUBSCRIBE_TOKEN -> token;
            case SUBSCRIBED_AT -> subscribedAt;
            case UNSUBSCRIBED_AT -> unsubscribedAt;
            case CREATED_AT -> createdAt;
            case UPDATED_AT -> updatedAt;
            case SUBJECT, COURIER_UNSUBSCRIBE_URL, COURIER_TRACKING_PIXEL -> "";
        };
    }
}
