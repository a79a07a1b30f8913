package dev.stoker.traces.store;

import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.json.OtlpReader;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Traces kept in a local SQLite file, up to a retention limit. Safe to use from several threads. */
public final class TraceStore implements AutoCloseable {
    private static final String COLUMNS =
            "at, action, source, status, failed, user, environment, version, format, cost, unit, queries, incomplete";
    private static final int MAX_CHOICES = 200;

    private final StoreFile file;
    private final Clock clock;

    /** Does no I/O. */
    public TraceStore(Path file, Clock clock) {
        this.file = new StoreFile(file);
        this.clock = clock;
    }

    /** The same trace is stored once, and the parts of an OpenTelemetry trace are joined. Returns its id. */
    public long add(Trace trace) {
        if (trace.format() != Format.OTLP) {
            byte[] body = TraceCodec.encode(trace);
            return file.transaction(() -> put(digest(body), trace, body));
        }
        String identity = "otlp " + trace.attributes().get(OtlpReader.TRACE_ID);
        return file.transaction(() -> {
            Trace whole = find(idOf(identity))
                    .map(earlier -> OtlpReader.join(earlier, trace))
                    .orElse(trace);
            return put(identity, whole, TraceCodec.encode(whole));
        });
    }

    /** Does nothing if the trace has been deleted. */
    public void replace(long id, Trace trace) {
        byte[] body = TraceCodec.encode(trace);
        file.transaction(() ->
                file.query("SELECT identity FROM traces WHERE id = ?", List.of(id), row -> row.getString(1)).stream()
                        .findFirst()
                        .map(identity -> put(identity, trace, body)));
    }

    private long put(String identity, Trace trace, byte[] body) {
        Attributes attributes = trace.attributes();
        Profile profile = trace.profile();
        boolean timed = trace.duration().isPresent();
        Long cost = timed
                ? Long.valueOf(trace.duration().getAsLong())
                : profile == null ? null : Long.valueOf(profile.total());
        file.update(
                "REPLACE INTO traces (id, identity, stored_at, bytes, " + COLUMNS + ")"
                        + " VALUES ((SELECT id FROM traces WHERE identity = ?)" + ", ?".repeat(16) + ")",
                identity,
                identity,
                clock.millis(),
                body.length,
                Objects.requireNonNullElse(trace.startedAt(), clock.instant()).toEpochMilli(),
                trace.action(),
                attributes.get(Attributes.SOURCE),
                attributes.status(),
                attributes.failed(),
                attributes.get(Attributes.USER),
                attributes.get(Attributes.ENVIRONMENT),
                attributes.get(Attributes.VERSION),
                trace.format().name(),
                cost,
                (timed || profile == null ? Unit.NANOSECONDS : profile.unit()).name(),
                trace.queries().size(),
                trace.incomplete());
        long id = idOf(identity);
        file.update("REPLACE INTO bodies VALUES (?, ?)", id, body);
        prune(id);
        return id;
    }

    private long idOf(String identity) {
        return file.number("SELECT id FROM traces WHERE identity = ?", identity);
    }

    public Trace load(long id) {
        return find(id).orElseThrow(() -> new StokerException(
                "There is no stored trace " + id + ".",
                "It may have passed the retention limit. List the traces again."));
    }

    private Optional<Trace> find(long id) {
        return file.query("SELECT body FROM bodies WHERE id = ?", List.of(id), row -> row.getBytes(1)).stream()
                .findFirst()
                .map(TraceCodec::decode);
    }

    /** Newest first, unless sorted by {@code cost}. The search looks in the action. */
    public Page<TraceSummary> list(TraceFilter filter, PageRequest request) {
        List<Object> parameters = new ArrayList<>();
        String from = " FROM traces WHERE " + filter.condition(parameters) + " AND instr(lower(action), lower(?))";
        parameters.add(request.search());
        long total = file.number("SELECT count(*)" + from, parameters.toArray());
        String order = request.sortBy().equals("cost") ? "unit, cost DESC" : "at DESC";
        parameters.addAll(List.of(request.limit(), request.offset()));
        String sql = "SELECT id, " + COLUMNS + from + " ORDER BY " + order + ", id DESC LIMIT ? OFFSET ?";
        return new Page<>(file.query(sql, parameters, TraceStore::summary), total);
    }

    /** Oldest first. */
    public List<TraceSummary> all(TraceFilter filter) {
        List<Object> parameters = new ArrayList<>();
        String sql =
                "SELECT id, " + COLUMNS + " FROM traces WHERE " + filter.condition(parameters) + " ORDER BY at, id";
        return file.query(sql, parameters, TraceStore::summary);
    }

    /** The ids of the traces of this format that were under way at that moment. */
    public List<Long> runningAt(Instant moment, Format format) {
        return file.query(
                "SELECT id FROM traces WHERE format = ? AND ? BETWEEN at AND at + cost / 1000000 + 1",
                List.of(format.name(), moment.toEpochMilli()),
                row -> row.getLong(1));
    }

    /** The slowest at p95 first. */
    public List<ActionStats> actions(TraceFilter filter) {
        return all(filter).stream().collect(Collectors.groupingBy(TraceSummary::action)).entrySet().stream()
                .map(action -> ActionStats.of(action.getKey(), action.getValue()))
                .sorted(Comparator.comparing(ActionStats::p95, Comparator.nullsLast(Comparator.reverseOrder()))
                        .thenComparing(ActionStats::action))
                .toList();
    }

    /** The values that a field has, the one that appeared last first. */
    public List<String> values(TraceFilter.Field field, TraceFilter filter) {
        List<Object> parameters = new ArrayList<>();
        String sql = "SELECT %1$s FROM traces WHERE %2$s AND %1$s <> '' GROUP BY 1 ORDER BY min(at) DESC LIMIT %3$s"
                .formatted(field.column(), filter.condition(parameters), MAX_CHOICES);
        return file.query(sql, parameters, row -> row.getString(1));
    }

    /** Returns how many of them there were. */
    public int delete(List<Long> ids) {
        return file.transaction(() -> ids.stream()
                .mapToInt(id -> file.update("DELETE FROM traces WHERE id = ?", id))
                .sum());
    }

    /** Differs after any change by this or another Stoker. */
    public String revision() {
        return file.query(
                        "SELECT count(*), total(stored_at), total(bytes) FROM traces",
                        List.of(),
                        row -> row.getString(1) + " " + row.getLong(2) + " " + row.getLong(3))
                .get(0);
    }

    public Retention retention() {
        return file
                .query(
                        "SELECT * FROM retention",
                        List.of(),
                        row -> new Retention(row.getInt(1), row.getInt(2), row.getInt(3)))
                .stream()
                .findFirst()
                .orElse(Retention.USUAL);
    }

    /** Returns how many traces that deleted. */
    public int keep(Retention retention) {
        return file.transaction(() -> {
            file.update(
                    "REPLACE INTO retention (rowid, traces, days, megabytes) VALUES (1, ?, ?, ?)",
                    retention.traces(),
                    retention.days(),
                    retention.megabytes());
            return prune(0);
        });
    }

    /** Applies the retention limit, which otherwise happens only when a trace is added. */
    public void expire() {
        prune(0);
    }

    private int prune(long spared) {
        Retention limit = retention();
        int deleted = file.update(
                "DELETE FROM traces WHERE stored_at < ?",
                clock.millis() - Duration.ofDays(limit.days()).toMillis());
        long maxBytes = (long) limit.megabytes() << 20;
        String oldest =
                "DELETE FROM traces WHERE id = (SELECT id FROM traces WHERE id <> ? ORDER BY stored_at, id LIMIT 1)";
        long count = file.number("SELECT count(*) FROM traces");
        while ((count-- > limit.traces() || file.number("SELECT sum(bytes) FROM traces") > maxBytes)
                && file.update(oldest, spared) > 0) {
            deleted++;
        }
        return deleted;
    }

    /** The watched files that have been read, so that a deleted trace does not come back. */
    public Set<String> seenFiles() {
        return new HashSet<>(file.query("SELECT name FROM seen_files", List.of(), row -> row.getString(1)));
    }

    public void setSeen(String name, boolean seen) {
        file.update(seen ? "REPLACE INTO seen_files VALUES (?)" : "DELETE FROM seen_files WHERE name = ?", name);
    }

    @Override
    public void close() {
        file.close();
    }

    private static TraceSummary summary(ResultSet row) throws SQLException {
        return new TraceSummary(
                row.getLong("id"),
                Instant.ofEpochMilli(row.getLong("at")),
                row.getString("action"),
                row.getString("source"),
                row.getString("status"),
                row.getBoolean("failed"),
                row.getString("user"),
                row.getString("environment"),
                row.getString("version"),
                Format.valueOf(row.getString("format")),
                row.getObject("cost") == null ? null : row.getLong("cost"),
                Unit.valueOf(row.getString("unit")),
                row.getInt("queries"),
                row.getBoolean("incomplete"));
    }

    private static String digest(byte[] body) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(body));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
