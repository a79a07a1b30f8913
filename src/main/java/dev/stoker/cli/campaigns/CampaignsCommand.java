package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.bounces.Bounces;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.schedule.Ownership;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.core.Finding;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stoker campaigns}, and those of its verbs that send no mail to contacts. */
public final class CampaignsCommand {
    private CampaignsCommand() {}

    public static CommandLine create(Terminal terminal, StokerHome home) {
        return Verb.group(
                "campaigns",
                "Check, send, schedule and measure mail campaigns.",
                new ListAll(terminal, home),
                new Check(terminal, home),
                new SendTest(terminal, home),
                new SendCommand(terminal, home),
                new Schedule(terminal, home),
                new Pause(terminal, home),
                new Cancel(terminal, home),
                new RunCommand(terminal, home),
                new ReportCommand(terminal, home),
                new ServeCommand(terminal, home),
                new ReadBounces(terminal, home),
                new Setup(terminal, home));
    }

    @Command(name = "list", description = "List the campaigns.")
    static final class ListAll extends Verb {
        record Row(long id, String name, String type, String status, String phase, String scheduledAt, String sentAt) {}

        ListAll(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            List<Campaigns.Listed> all = new Campaigns(session, home).list();
            return print(
                    Map.of("campaigns", all.stream().map(ListAll::row).toList()),
                    all.stream()
                            .map(listed -> "%5d  %-5s  %-16s  %s"
                                    .formatted(
                                            listed.campaign().id(),
                                            listed.campaign().isDrip() ? "drip" : "blast",
                                            listed.phase().title(),
                                            listed.campaign().name()))
                            .toArray(String[]::new));
        }

        private static Row row(Campaigns.Listed listed) {
            Campaign campaign = listed.campaign();
            return new Row(
                    campaign.id(),
                    campaign.name(),
                    campaign.isDrip() ? "drip_sequence" : "blast",
                    campaign.status(),
                    listed.phase().name().toLowerCase(Locale.ROOT),
                    campaign.scheduledAt(),
                    campaign.sentAt());
        }
    }

    @Command(name = "check", description = "Check a campaign's audience, content and tracking address.")
    static final class Check extends Verb {
        @Parameters(paramLabel = "ID")
        private long id;

        @Option(names = "--cron", description = "Check it for Courier's cron instead of for Stoker.")
        private boolean forCron;

        Check(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Campaigns campaigns = new Campaigns(session, home);
            SendCheck.Result result = SendCheck.of(campaigns, campaigns.find(id), forCron, true);
            print(
                    result,
                    Stream.concat(
                                    Stream.of("%d contacts, %d links, %d bytes."
                                            .formatted(result.audience(), result.links(), result.bytes())),
                                    result.findings().stream().map(Verb::line))
                            .toArray(String[]::new));
            return result.findings().stream().allMatch(finding -> finding.severity() == Finding.Severity.NOTE)
                    ? ExitStatus.DONE
                    : ExitStatus.NEEDS_ATTENTION;
        }
    }

    @Command(name = "test", description = "Send one untracked copy to an address.")
    static final class SendTest extends Verb {
        @Parameters(paramLabel = "ID")
        private long id;

        @Option(names = "--to", required = true, paramLabel = "ADDRESS", description = "Who gets it.")
        private String to = "";

        @Option(names = "--step", description = "For a drip sequence: the step's position. Default: 1.")
        private int position = 1;

        SendTest(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Campaigns campaigns = new Campaigns(session, home);
            Campaign campaign = campaigns.find(id);
            Step step = !campaign.isDrip()
                    ? null
                    : campaigns.drips().steps(campaign).stream()
                            .filter(found -> found.position() == position)
                            .findFirst()
                            .orElseThrow(() -> new StokerException(
                                    "The sequence has no step " + position + ".", "Give another --step."));
            confirm("Send a test of \"" + campaign.name() + "\" to " + to + "?");
            String route = campaigns
                    .delivery()
                    .sendTest(
                            campaign,
                            step,
                            campaigns.contacts().find(Selection.withAddress(to)).orElse(Contact.SAMPLE),
                            to);
            return print(Map.of("route", route), "The test went to " + route + ".");
        }
    }

    @Command(name = "schedule", description = "Set when a blast goes out, or make it a plain draft again.")
    static final class Schedule extends Verb {
        @Parameters(paramLabel = "ID")
        private long id;

        @Option(
                names = "--at",
                paramLabel = "TIME",
                description = "Such as \"2027-07-01 10:00\", in the application's time zone unless an offset follows.")
        private @Nullable String at;

        @Option(names = "--cron", description = "Leave it to Courier's cron. Otherwise \"campaigns run\" sends it.")
        private boolean forCron;

        @Option(names = "--clear", description = "Take it back.")
        private boolean clear;

        Schedule(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            if (clear == (at != null)) {
                throw new StokerException("Either --at or --clear is needed.", "Give one of them.");
            }
            Campaigns campaigns = new Campaigns(session, home);
            if (at == null) {
                campaigns.ownership().unschedule(id);
                return print(Map.of("status", "draft"), "It is a draft again.");
            }
            Instant time = parse(at, campaigns.ownership());
            SendCheck.Result check = SendCheck.of(campaigns, campaigns.find(id), forCron, false);
            check.requireNoError();
            check.findings().forEach(finding -> terminal.err().println(line(finding)));
            String when = session.database().timestamp(time) + " in "
                    + session.database().zone() + " (" + time + ")";
            confirm("Mail " + check.audience() + " contacts at " + when + "?");
            campaigns.ownership().schedule(id, time, forCron);
            return print(Map.of("at", time.toString()), "Scheduled for " + when + ".");
        }

        private static Instant parse(String text, Ownership ownership) {
            String iso = text.strip().replace(' ', 'T');
            try {
                return iso.matches(".*T.*[Z+-].*")
                        ? OffsetDateTime.parse(iso).toInstant()
                        : ownership.instantOf(LocalDateTime.parse(iso));
            } catch (DateTimeParseException invalid) {
                throw new StokerException(
                        "\"" + text + "\" is not a time.", "Write it like \"2027-07-01 10:00\".", invalid);
            }
        }
    }

    @Command(name = "pause", description = "Stop a blast so that \"send\" can resume it, or hold a drip sequence.")
    static final class Pause extends Verb {
        @Parameters(paramLabel = "ID")
        private long id;

        @Option(names = "--undo", description = "Let a drip sequence go on.")
        private boolean undo;

        Pause(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Campaigns campaigns = new Campaigns(session, home);
            Campaign campaign = campaigns.find(id);
            if (campaign.isDrip()) {
                campaigns.drips().setPaused(campaign, !undo);
            } else if (undo) {
                throw new StokerException(
                        "\"" + campaign.name() + "\" is a blast.", "Resume it with: stoker campaigns send " + id);
            } else {
                campaigns.ownership().pause(id);
            }
            return print(Map.of("status", campaigns.find(id).status()), undo ? "Resumed." : "Paused.");
        }
    }

    @Command(name = "cancel", description = "Stop a blast for good.")
    static final class Cancel extends Verb {
        @Parameters(paramLabel = "ID")
        private long id;

        Cancel(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Campaigns campaigns = new Campaigns(session, home);
            confirm("Cancel \"" + campaigns.find(id).name() + "\" for good?");
            campaigns.ownership().cancel(id);
            return print(Map.of("status", campaigns.find(id).status()), "Cancelled.");
        }
    }

    @Command(name = "bounces", description = "Read bounces and complaints from the environment's IMAP mailbox.")
    static final class ReadBounces extends Verb {
        ReadBounces(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Bounces.Summary summary = new Campaigns(session, home).readBounces(terminal.progress());
            return print(summary, summary.sentence());
        }
    }

    @Command(name = "setup", description = "Create Courier's tables in a project that has none.")
    static final class Setup extends Verb {
        @Option(names = "--dry-run", description = "Print the SQL, and change nothing.")
        private boolean dryRun;

        Setup(Terminal terminal, StokerHome home) {
            super(terminal, home);
        }

        @Override
        int run(Session session) {
            Database database = session.database();
            if (dryRun) {
                return print(Map.of("sql", TableScript.text(database)), TableScript.text(database));
            }
            TableScript.requireNeeded(session);
            confirm("Create the tables for campaigns in " + database.address().describe() + "?");
            TableScript.run(session);
            return print(Map.of("created", true), "The tables are there.");
        }
    }
}
