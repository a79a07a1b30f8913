package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.SEGMENTS;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** The saved segments. */
public final class Segments {
    private final Store store;

    public Segments(Store store) {
        this.store = store;
    }

    public List<Segment> all() {
        return where(DSL.noCondition());
    }

    public Optional<Segment> find(long id) {
        return where(SEGMENTS.id.eq(id)).stream().findFirst();
    }

    public Segment create(Segment segment) {
        String name = Limits.required("The segment's name", segment.name(), 100);
        return store.write("Create the segment " + name, sql -> {
            prove(sql, segment);
            long id = store.idOf(
                    sql,
                    store.insert(sql, SEGMENTS)
                            .set(SEGMENTS.name, name)
                            .set(SEGMENTS.rules, segment.storedRules())
                            .set(SEGMENTS.matchMode, segment.matchAny() ? "any" : "all"));
            return new Segment(id, name, segment.matchAny(), segment.storedRules());
        });
    }

    public Segment update(Segment asRead, Segment changed) {
        String name = Limits.required("The segment's name", changed.name(), 100);
        return store.write("Change the segment " + name, sql -> {
            if (!find(asRead.id()).equals(Optional.of(asRead))) {
                throw new ChangedSinceReadException("The segment");
            }
            prove(sql, changed);
            store.update(sql, SEGMENTS)
                    .set(SEGMENTS.name, name)
                    .set(SEGMENTS.rules, changed.storedRules())
                    .set(SEGMENTS.matchMode, changed.matchAny() ? "any" : "all")
                    .where(SEGMENTS.id.eq(asRead.id()))
                    .execute();
            return new Segment(asRead.id(), name, changed.matchAny(), changed.storedRules());
        });
    }

    public void delete(Segment segment) {
        store.write("Delete the segment " + segment.name(), sql -> {
            List<String> users = sql.select(CAMPAIGNS.name)
                    .from(store.table(CAMPAIGNS))
                    .where(CAMPAIGNS.segmentId.eq(segment.id()), CAMPAIGNS.status.notIn("sent", "cancelled"))
                    .fetch(CAMPAIGNS.name);
            if (!users.isEmpty()) {
                throw new StokerException(
                        "Without this segment, " + String.join(" and ", users) + " would go to every subscriber.",
                        "Give that campaign another audience first.");
            }
            // SQLite applies the foreign key only where the application has turned that on.
            store.update(sql, CAMPAIGNS)
                    .setNull(CAMPAIGNS.segmentId)
                    .where(CAMPAIGNS.segmentId.eq(segment.id()))
                    .execute();
            return sql.deleteFrom(store.table(SEGMENTS))
                    .where(SEGMENTS.id.eq(segment.id()))
                    .execute();
        });
    }

    /** The database must accept the query, or the cron would fail on it. */
    private void prove(DSLContext sql, Segment segment) {
        sql.fetch(segment.ids(store).and(CONTACTS.id.eq(0L)));
    }

    private List<Segment> where(Condition condition) {
        return store.read(sql -> sql.select(SEGMENTS.id, SEGMENTS.name, SEGMENTS.matchMode, SEGMENTS.rules)
                .from(store.table(SEGMENTS))
                .where(condition)
                .orderBy(SEGMENTS.name, SEGMENTS.id)
                .fetch(row ->
                        new Segment(row.value1(), row.value2(), row.value3().equals("any"), row.value4())));
    }
}
