package dev.stoker.campaigns.store;

import org.jooq.Field;
import org.jooq.impl.DSL;

/** A table's name without the prefix. Its columns are unqualified; {@link Store#at} qualifies one. */
public abstract class MailTable {
    private final String name;

    MailTable(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    static Field<String> text(String column) {
        return DSL.field(DSL.name(column), String.class);
    }

    static Field<Long> number(String column) {
        return DSL.field(DSL.name(column), Long.class);
    }

    static Field<Integer> smallNumber(String column) {
        return DSL.field(DSL.name(column), Integer.class);
    }

    /** One of Courier's, whose models fail on a row that lacks either time. */
    public abstract static class Stamped extends MailTable {
        public final Field<Long> id = number("id");
        public final Field<String> createdAt = text("created_at");
        public final Field<String> updatedAt = text("updated_at");

        Stamped(String name) {
            super(name);
        }
    }
}
