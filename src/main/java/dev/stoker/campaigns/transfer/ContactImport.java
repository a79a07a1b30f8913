package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.core.csv.CsvRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Imports a file in batches, so the application can write in between. It only ever makes a status stronger, and running
 * it again changes nothing, so one that was interrupted is simply repeated.
 */
public final class ContactImport {
    private static final int BATCH_ROWS = 20_000;
    private static final int BATCH_CHARACTERS = 4_000_000;
    private static final int SHOWN_REJECTIONS = 100;

    private final Store store;
    private final ContactFile file;
    private final Dates dates;
    private final CustomValues customValues;

    public record Rejection(long line, String reason) {}

    /**
     * What importing would do.
     *
     * @param repeated rows whose address an earlier row had
     * @param rejections the first hundred
     */
    public record Plan(long fresh, long known, long repeated, long rejected, List<Rejection> rejections) {}

    /**
     * What importing did.
     *
     * @param keptOut contacts who had left, bounced or complained, and stay so
     */
    public record Result(long added, long updated, long keptOut) {
        Result plus(Result other) {
            return new Result(added + other.added, updated + other.updated, keptOut + other.keptOut);
        }
    }

    public ContactImport(Store store, ContactFile file) {
        this.store = store;
        this.file = file;
        this.customValues = new CustomValues(file);
        this.dates = new Dates(file, store.database().zone());
    }

    /** Reads the whole file and writes nothing, so a damaged one is refused before any row is imported. */
    public Plan plan(Progress progress) {
        KnownAddresses known = new KnownAddresses(store);
        known.catchUp();
        Planner planner = new Planner(known);
        file.read(progress, "Checking the file", planner);
        return new Plan(
                planner.fresh, planner.existing, planner.repeated, planner.rejected, List.copyOf(planner.rejections));
    }

    /** Every imported contact also gets the tags. */
    public Result apply(List<String> tags, Progress progress) {
        List<String> slugs = tags.stream()
                .map(name -> Tags.slugOf(name)
                        .orElseThrow(() -> new StokerException(
                                "\"" + name + "\" cannot be a tag.", "Use up to 64 Latin letters, digits, - and _.")))
                .toList();
        return store.gate().write("Import contacts from " + file.path().getFileName(), () -> {
            Batcher batcher = new Batcher(slugs);
            file.read(progress, "Importing", batcher);
            batcher.flush();
            return batcher.result;
        });
    }

    /** The rejected rows with their reasons. Once corrected, the file can be imported as it is. */
    public void saveRejected(Path target, Progress progress) {
        CsvOutput.save(target, csv -> {
            csv.row(Stream.concat(Stream.of("rejected_line", "rejected_because"), file.headings().stream())
                    .toList());
            file.read(progress, "Saving the rejected rows", row -> {
                String problem = read(row).problem;
                if (problem != null) {
                    csv.row(Stream.concat(Stream.of(row.line(), problem), row.cells().stream())
                            .toList());
                }
            });
        });
    }

    private Incoming read(CsvRow row) {
        return new Incoming(row, file, dates, customValues);
    }

    private final class Planner implements Consumer<CsvRow> {
        private final KnownAddresses known;
        private final AddressIndex seen = new AddressIndex();
        private final List<Rejection> rejections = new ArrayList<>();
        private long fresh;
        private long existing;
        private long repeated;
        private long rejected;

        Planner(KnownAddresses known) {
            this.known = known;
        }

        @Override
        public void accept(CsvRow row) {
            Incoming incoming = read(row);
            String key = MailAddress.key(incoming.email);
            if (incoming.problem != null) {
                if (rejected++ < SHOWN_REJECTIONS) {
                    rejections.add(new Rejection(row.line(), incoming.problem));
                }
            } else if (!seen.find(key).isEmpty()) {
                repeated++;
            } else {
                seen.add(key, 0);
                if (known.ids(key).isEmpty()) {
                    fresh++;
                } else {
                    existing++;
                }
            }
        }
    }

    private final class Batcher implements Consumer<CsvRow> {
        private final List<String> tags;
        private final KnownAddresses known = new KnownAddresses(store);
        private final Map<String, Incoming> rows = new LinkedHashMap<>();
        private long characters;
        private Result result = new Result(0, 0, 0);

        Batcher(List<String> tags) {
            this.tags = tags;
        }

        @Override
        public void accept(CsvRow row) {
            Incoming incoming = read(row);
            if (incoming.problem == null) {
                incoming.tags.addAll(tags);
                rows.merge(MailAddress.key(incoming.email), incoming, Incoming::merge);
                row.cells().forEach(cell -> characters += cell.length() + 20);
            }
            if (rows.size() >= BATCH_ROWS || characters >= BATCH_CHARACTERS) {
                flush();
            }
        }

        void flush() {
            // The bulk of this is done before the write lock is taken.
            known.catchUp();
            result = result.plus(store.write("Import contacts", sql -> new ImportBatch(store, sql, known).write(rows)));
            rows.clear();
            characters = 0;
        }
    }
}
