package dev.stoker.permissions.users;

import dev.stoker.connect.database.Column;
import dev.stoker.connect.database.Database;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.decide.Subject;
import dev.stoker.permissions.impact.Population;
import dev.stoker.permissions.rules.Link;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads the application's users and what they hold. It never reads a password hash or a token. */
public final class Accounts {
    private static final Field<String> USERNAME = Sql.text("username");
    private static final Field<String> SECRET = Sql.text("secret");
    private static final Condition IS_EMAIL = Sql.text("type").eq("email_password");

    private final Database database;
    private final String table;
    private final @Nullable String identities;
    private final List<LinkTable> links;
    private final Set<String> columns;

    /** @param identities Shield's table of e-mail addresses; null where the users table has them */
    public Accounts(Database database, String table, @Nullable String identities, List<LinkTable> links) {
        this.database = database;
        this.table = table;
        this.identities = identities;
        this.links = links;
        List<Column> found = database.columns(table);
        this.columns = found.stream().map(Column::name).collect(Collectors.toSet());
        if (found.stream()
                .noneMatch(column ->
                        column.name().equals("id") && column.type().matches("(?i).*(int|serial|numeric|decimal).*|"))) {
            throw new StokerException(
                    "The database has no table " + database.table(table).getName() + " with an integer id.",
                    "Run php spark migrate --all, or check the connection. Stoker supports integer user ids only.");
        }
    }

    public Database database() {
        return database;
    }

    public Table<Record> sqlTable() {
        return database.table(table);
    }

    /** As the application names it, without the prefix. */
    public String table() {
        return table;
    }

    /** Deleted users are left out. */
    public int count() {
        return database.read(sql -> sql.fetchCount(sqlTable(), present()));
    }

    public Optional<LinkTable> linkTable(Link.Kind kind) {
        return links.stream().filter(each -> each.kind() == kind).findFirst();
    }

    /** The users who are not deleted, sorted by {@code name} or id. With a link, only its stored holders. */
    public Page<Account> page(PageRequest request, @Nullable Link held) {
        Condition wanted = matching(request.search(), held);
        Field<?> order = request.sortBy().equals("name") ? DSL.lower(column("username")) : Sql.ID;
        return database.read(sql -> {
            List<Long> ids = sql.select(Sql.ID)
                    .from(sqlTable())
                    .where(wanted)
                    .orderBy(request.descending() ? order.desc() : order.asc(), Sql.ID)
                    .limit(request.offset(), request.limit())
                    .fetch(Sql.ID);
            return new Page<>(List.copyOf(byId(ids).values()), sql.fetchCount(sqlTable(), wanted));
        });
    }

    /** The ids on every page of that list, ascending. */
    public List<Long> ids(String search, @Nullable Link held) {
        return Arrays.stream(idsWhere(matching(search, held))).boxed().toList();
    }

    /** One account for each id, in their order, even for a deleted or missing user. */
    public Map<Long, Account> byId(Collection<Long> ids) {
        Map<Long, Account> accounts = new LinkedHashMap<>();
        Sql.chunks(ids).forEach(chunk -> {
            Map<Long, List<Link>> held = new HashMap<>();
            links.forEach(each -> each.read(
                    Sql.in(Sql.USER_ID, chunk),
                    (user, link) -> held.computeIfAbsent(user, unused -> new ArrayList<>())
                            .add(link)));
            Map<Long, Account> found = withoutLinks(chunk);
            for (long id : chunk) {
                Account account = found.getOrDefault(
                        id, new Account(new Subject(id, "User " + id, Subject.State.MISSING, List.of()), ""));
                accounts.put(
                        id, new Account(account.subject().holding(held.getOrDefault(id, List.of())), account.email()));
            }
        });
        return accounts;
    }

    /** The names of the users that exist. */
    public Map<Long, String> names(Collection<Long> ids) {
        Map<Long, String> names = new HashMap<>();
        Sql.chunks(ids).forEach(chunk -> withoutLinks(chunk).forEach((id, account) -> names.put(id, account.name())));
        return names;
    }

    /** A number is an id, whether or not it exists. Anything else is a user name or an e-mail address. */
    public Optional<Long> idOf(String user) {
        return Sql.parseId(user).or(() -> idByName(user));
    }

    private Optional<Long> idByName(String user) {
        Condition exactly = USERNAME.eq(user);
        long[] found = columns.contains("username") ? idsWhere(exactly) : new long[0];
        if (found.length != 1) {
            found = idsWhere(byNameOrEmail(field -> field.equalIgnoreCase(user)));
        }
        return found.length == 1 ? Optional.of(found[0]) : Optional.empty();
    }

    /** How many users who are not deleted hold each link. A link that only deleted users hold has 0. */
    public Map<Link, Integer> holders() {
        Map<Link, Integer> holders = new LinkedHashMap<>();
        for (LinkTable each : links) {
            holders.putAll(each.count(DSL.noCondition()));
            if (each.database().equals(database)) {
                each.count(Sql.USER_ID.in(DSL.select(Sql.ID).from(sqlTable()).where(DSL.not(present()))))
                        .forEach((link, deleted) -> holders.merge(link, -deleted, Integer::sum));
            }
        }
        return holders;
    }

    /** Two queries, and one for each link table, however many users there are. */
    public Population population() {
        return database.read(sql -> {
            Population population = new Population(idsWhere(present()));
            Condition banned = column("status").eq("banned");
            // Shield lets an inactive user in unless the application asks for activation; Myth:Auth never does.
            boolean needsActive = identities == null && columns.contains("active");
            Arrays.stream(idsWhere(needsActive ? banned.or(Sql.text("active").eq(DSL.inline("0"))) : banned))
                    .forEach(population::block);
            links.forEach(each -> each.read(DSL.noCondition(), population::add));
            return population;
        });
    }

    private Map<Long, Account> withoutLinks(List<Long> ids) {
        Map<Long, String> emails = new HashMap<>();
        if (identities != null) {
            Table<?> source = database.table(identities);
            Sql.each(
                    database,
                    sql -> sql.select(Sql.USER_ID, SECRET)
                            .from(source)
                            .where(IS_EMAIL)
                            .and(Sql.in(Sql.USER_ID, ids)),
                    row -> emails.putIfAbsent(row.getLong(1), row.getString(2)));
        }
        Map<Long, Account> accounts = new HashMap<>();
        Sql.each(
                database,
                sql -> sql.select(
                                Sql.ID,
                                column("username"),
                                column("email"),
                                column("status"),
                                column("active"),
                                column("deleted_at"))
                        .from(sqlTable())
                        .where(Sql.in(Sql.ID, ids)),
                row -> {
                    long id = row.getLong(1);
                    String email = emails.getOrDefault(id, Objects.requireNonNullElse(row.getString(3), ""));
                    String name = Stream.of(row.getString(2), email)
                            .filter(text -> text != null && !text.isEmpty())
                            .findFirst()
                            .orElse("User " + id);
                    accounts.put(id, new Account(new Subject(id, name, state(row), List.of()), email));
                });
        return accounts;
    }

    private static Subject.State state(ResultSet row) throws SQLException {
        if (row.getString(6) != null) {
            return Subject.State.DELETED;
        } else if ("banned".equals(row.getString(4))) {
            return Subject.State.BANNED;
        }
        return Objects.requireNonNullElse(row.getString(5), "").matches("0|f|false")
                ? Subject.State.INACTIVE
                : Subject.State.ACTIVE;
    }

    private long[] idsWhere(Condition wanted) {
        LongStream.Builder ids = LongStream.builder();
        Sql.each(database, sql -> sql.select(Sql.ID).from(sqlTable()).where(wanted), row -> ids.add(row.getLong(1)));
        long[] found = ids.build().toArray();
        Arrays.sort(found);
        return found;
    }

    private Condition matching(String search, @Nullable Link held) {
        Condition wanted = present();
        if (held != null) {
            wanted = wanted.and(linkTable(held.kind())
                    .map(members -> Sql.ID.in(
                            DSL.select(Sql.USER_ID).from(members.sqlTable()).where(members.holding(held.name()))))
                    .orElse(DSL.falseCondition()));
        }
        if (search.isEmpty()) {
            return wanted;
        }
        Condition found = byNameOrEmail(field -> field.containsIgnoreCase(search));
        return wanted.and(Sql.parseId(search).map(id -> found.or(Sql.ID.eq(id))).orElse(found));
    }

    private Condition byNameOrEmail(Function<Field<String>, Condition> test) {
        return test.apply(column("username"))
                .or(
                        identities == null
                                ? test.apply(column("email"))
                                : Sql.ID.in(DSL.select(Sql.USER_ID)
                                        .from(database.table(identities))
                                        .where(IS_EMAIL)
                                        .and(test.apply(SECRET))));
    }

    private Condition present() {
        return column("deleted_at").isNull();
    }

    /** NULL in place of a column that this users table lacks. */
    private Field<String> column(String name) {
        return columns.contains(name) ? Sql.text(name) : DSL.castNull(String.class);
    }
}
