package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.transfer.ContactExport;
import dev.stoker.campaigns.transfer.ContactFile;
import dev.stoker.campaigns.transfer.ContactImport;
import dev.stoker.campaigns.transfer.Target;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.csv.CsvOutput;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stoker contacts}. */
public final class ContactsCommand {
    private ContactsCommand() {}

    public static CommandLine create(Terminal terminal, StokerHome home) {
        return Verb.group(
                "contacts",
                "Import, export and change the contacts that campaigns go to.",
                new Import(terminal, home),
                new Export(terminal, home),
                new Tag(terminal, home),
                new Unsubscribe(terminal, home),
                new Enrol(terminal, home));
    }

    /** Which contacts are meant. The conditions all apply. */
    static final class Filter {
        @Option(names = "--email", paramLabel = "ADDRESS", description = "Only these addresses; may be repeated.")
        private List<String> addresses = new ArrayList<>();

        @Option(names = "--status", description = "Only subscribed, unsubscribed, bounced or complained.")
        private @Nullable ContactStatus status;

        @Option(names = "--tagged", paramLabel = "SLUG", description = "Only those with this tag.")
        private @Nullable String tag;

        @Option(names = "--segment", paramLabel = "ID", description = "Only those in this segment.")
        private @Nullable Long segment;

        Selection selection(Campaigns campaigns) {
            List<Selection> parts = new ArrayList<>();
            if (!addresses.isEmpty()) {
                parts.add(store -> DSL.or(addresses.stream()
                        .map(address -> Selection.withAddress(address).condition(store))
                        .toList()));
            }
            Optional.ofNullable(status).map(Selection::withStatus).ifPresent(parts::add);
            Optional.ofNullable(tag).map(Selection::tagged).ifPresent(parts::add);
            Optional.ofNullable(segment)
                    .ifPresent(id -> parts.add(campaigns
                            .segments()
                            .find(id)
                            .orElseThrow(() -> new StokerException(
                                    "There is no segment " + id + ".", "See the segments in the window."))));
            return parts.stream().reduce(Selection::and).orElse(Selection.EVERYONE);
        }
    }

    @Command(
            name = "import",
            sortOptions = false,
            description = "Add and update contacts from a CSV file. Nobody who has left is subscribed again.")
    static final class Import extends Verb {
        @Parameters(paramLabel = "FILE")
        private Path path = Path.of("");

        @Option(
                names = "--map",
                paramLabel = "COLUMN=FIELD",
                description =
                        "Correct a guess: email, first_name, last_name, full_name, status, tags, source, custom:KEY or skip.")
        private Map<String, String> mapping = new LinkedHashMap<>();

        @Option(names = "--tag", paramLabel = "SLUG", description = "Tag every imported contact; may be repeated.")
        private List<String> tags = new ArrayList<>();

        @Option(
                names = "--encoding",
                description = "For a file that is neither Unicode nor Windows-1252, such as windows-1251.")
        private @Nullable Charset encoding;

        @Option(
                names = "--rejected",
                paramLabel = "FILE",
                description = "Where rejected rows go. Default: NAME.rejected.csv beside the file.")
        private @Nullable Path rejected;

        @Option(names = "--dry-run", description = "Show the columns and counts, and change nothing.")
        private boolean dryRun;

        Import(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            ContactFile file = mapped(ContactFile.open(path, encoding));
            ContactImport importer = new ContactImport(new Campaigns(session, home).store(), file);
            if (file.encodingGuessed()) {
                terminal.err()
                        .println(
                                "The file is not Unicode, and is read as Windows-1252. If that is wrong, give --encoding.");
            }
            terminal.err()
                    .println(IntStream.range(0, file.headings().size())
                            .mapToObj(column -> file.headings().get(column) + " -> "
                                    + file.targets().get(column).name())
                            .collect(Collectors.joining(", ", "Columns: ", "")));
            ContactImport.Plan plan = importer.plan(terminal.progress());
            plan.rejections().stream()
                    .limit(10)
                    .forEach(row -> terminal.err().println("Line " + row.line() + ": " + row.reason()));
            if (dryRun) {
                print(
                        plan,
                        "%d new, %d already known, %d repeated, %d rejected."
                                .formatted(plan.fresh(), plan.known(), plan.repeated(), plan.rejected()));
            } else {
                ContactImport.Result result = importer.apply(tags, terminal.progress());
                print(
                        new Summary(
                                result.added(), result.updated(), result.keptOut(), plan.repeated(), plan.rejected()),
                        "%d added, %d updated, %d who had left kept out, %d repeated, %d rejected."
                                .formatted(
                                        result.added(),
                                        result.updated(),
                                        result.keptOut(),
                                        plan.repeated(),
                                        plan.rejected()));
            }
            if (plan.rejected() > 0 && (!dryRun || rejected != null)) {
                saveRejected(importer);
            }
            return plan.rejected() > 0 ? ExitStatus.NEEDS_ATTENTION : ExitStatus.DONE;
        }

        private void saveRejected(ContactImport importer) {
            Path target = rejected != null
                    ? rejected
                    : Path.of(path.toString().replaceFirst("(?i)(\\.(csv|tsv|txt))?$", ".rejected.csv"));
            try {
                importer.saveRejected(target, Progress.NONE);
                terminal.err().println("The rejected rows are in " + target + ".");
            } catch (StokerException unwritable) {
                warn(unwritable);
            }
        }

        private ContactFile mapped(ContactFile guessed) {
            ContactFile file = guessed;
            for (Map.Entry<String, String> choice : mapping.entrySet()) {
                int column = IntStream.range(0, guessed.headings().size())
                        .filter(index -> guessed.headings().get(index).equalsIgnoreCase(choice.getKey()))
                        .findFirst()
                        .orElseThrow(() -> new StokerException(
                                "The file has no column \"" + choice.getKey() + "\".",
                                "Its columns are: " + String.join(", ", guessed.headings()) + "."));
                file = file.with(column, Target.parse(choice.getValue()));
            }
            return file;
        }

        record Summary(long added, long updated, long keptOut, long repeated, long rejected) {}
    }

    @Command(name = "export", description = "Write contacts as CSV, ordered by id.")
    static final class Export extends Verb {
        @Option(
                names = {"-o", "--output"},
                paramLabel = "FILE",
                description = "Default: standard output.")
        private @Nullable Path output;

        @Mixin
        private Filter filter = new Filter();

        Export(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            if (json) {
                throw new StokerException("Contacts are exported only as CSV.", "Leave --json out.");
            }
            Campaigns campaigns = new Campaigns(session, home);
            Consumer<CsvOutput> rows = csv -> ContactExport.write(
                    campaigns.contacts(),
                    filter.selection(campaigns),
                    csv,
                    output == null ? Progress.NONE : terminal.progress());
            if (output == null) {
                CsvOutput.write(terminal.out(), rows);
            } else {
                CsvOutput.save(output, rows);
            }
            return ExitStatus.DONE;
        }
    }

    /** A change to the contacts that a filter chooses, after the user has seen how many they are. */
    abstract static class Bulk extends Verb {
        @Mixin
        private Filter filter = new Filter();

        Bulk(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        int change(Session session, String verb, ToIntBiFunction<Campaigns, Selection> change) {
            Campaigns campaigns = new Campaigns(session, home);
            Selection chosen = filter.selection(campaigns);
            confirm(verb + " " + campaigns.contacts().count(chosen) + " contacts?");
            int changed = change.applyAsInt(campaigns, chosen);
            return print(Map.of("changed", changed), changed + " changed.");
        }
    }

    @Command(name = "tag", description = "Give contacts a tag, or take it away.")
    static final class Tag extends Bulk {
        @Parameters(paramLabel = "SLUG")
        private String slug = "";

        @Option(names = "--remove", description = "Take the tag away.")
        private boolean remove;

        Tag(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            return change(
                    session,
                    remove ? "Untag" : "Tag",
                    (campaigns, chosen) -> remove
                            ? campaigns.tags().remove(chosen, slug)
                            : campaigns.tags().add(chosen, slug));
        }
    }

    @Command(name = "unsubscribe", description = "Unsubscribe contacts, and end their drip sequences.")
    static final class Unsubscribe extends Bulk {
        Unsubscribe(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            return change(session, "Unsubscribe", (campaigns, chosen) -> {
                if (chosen.equals(Selection.EVERYONE)) {
                    throw new StokerException(
                            "No contacts are named, and unsubscribing cannot be undone.",
                            "Give --email, --tagged, --segment or --status.");
                }
                return campaigns.contacts().stopMailing(chosen, ContactStatus.UNSUBSCRIBED);
            });
        }
    }

    @Command(
            name = "enrol",
            aliases = "enroll",
            description = "Start a drip sequence for contacts who have never been in it.")
    static final class Enrol extends Bulk {
        @Parameters(paramLabel = "CAMPAIGN_ID")
        private long campaign;

        Enrol(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            return change(
                    session, "Enrol", (campaigns, chosen) -> campaigns.drips().enrol(chosen, campaign));
        }
    }
}
