package dev.stoker.campaigns.checks;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.YamlCampaign;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code doctor} says about campaigns. */
public final class CampaignFindings {
    /** A sender commits so often that PHP can miss the lock for more than a second. */
    private static final Duration LOCK_WAIT = Duration.ofSeconds(10);

    private CampaignFindings() {}

    /** Empty, and without a look at the database, for a project that has neither Courier nor a mail of Stoker's. */
    public static List<Finding> findings(Session session, StokerHome home) {
        CourierConfig config = new CourierConfig(session.project());
        if (config.installed().isEmpty()
                && !Files.isDirectory(session.project().paths().app().resolve("courier"))) {
            return List.of();
        }
        if (!Store.exists(session.database())) {
            return config.installed().isEmpty()
                    ? List.of()
                    : List.of(finding(
                            Severity.ERROR,
                            "no-tables",
                            "Courier is installed, but its tables are missing.",
                            "Run php spark migrate --all."));
        }
        Campaigns campaigns = new Campaigns(session, home);
        List<Finding> findings = new ArrayList<>();
        try {
            Delivery.requireSoundTables(campaigns.store());
        } catch (StokerException halfway) {
            return List.of(finding(Severity.ERROR, "failed-upgrade", halfway.getMessage(), halfway.nextStep()));
        }
        cronFault(campaigns).ifPresent(findings::add);
        lockFault(campaigns).ifPresent(findings::add);
        for (YamlCampaign yaml : campaigns.yamlFiles()) {
            yaml.problems()
                    .forEach(problem -> findings.add(new Finding(
                            Severity.ERROR,
                            "campaigns.yaml",
                            problem,
                            "Correct the file.",
                            session.project().display(yaml.file()))));
        }
        campaigns.list().forEach(listed -> examine(campaigns, listed, findings));
        return findings.stream().distinct().toList();
    }

    static Optional<Finding> cronFault(Campaigns campaigns) {
        Database database = campaigns.store().database();
        boolean idsAsText =
                database.driver() == Driver.POSTGRES || (database.driver() == Driver.MYSQL && !database.numberNative());
        if (!idsAsText || campaigns.config().installed().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(finding(
                Severity.WARNING,
                "cron-ids",
                "PHP gets ids from this database as text, on which Courier's cron and routes may fail.",
                database.driver() == Driver.MYSQL
                        ? "Set numberNative to true in the connection group."
                        : "Try them, or use \"stoker campaigns run\" and \"serve\" instead."));
    }

    /**
     * A cron that is locked out between delivering a mail and recording it sends that mail again later. Empty while the
     * cron has nothing to send.
     */
    public static Optional<Finding> lockFault(Campaigns campaigns) {
        Store store = campaigns.store();
        boolean exposed = store.database().driver() == Driver.SQLITE
                && campaigns.config().installed().isPresent()
                && campaigns.config().busyTimeout().compareTo(LOCK_WAIT) < 0
                && campaigns.mail().outbox().isEmpty()
                && store.read(
                        sql -> sql.fetchExists(store.table(ENROLMENTS), ENROLMENTS.status.in("active", "processing"))
                                || sql.fetchExists(store.table(CAMPAIGNS), CAMPAIGNS.status.eq("scheduled")));
        if (!exposed) {
            return Optional.empty();
        }
        return Optional.of(finding(
                Severity.WARNING,
                "cron-locked",
                "While Stoker writes to this SQLite database, Courier's cron can fail to record a mail, and then sends it twice.",
                "Add 'busyTimeout' => " + LOCK_WAIT.toMillis()
                        + " to the connection group in app/Config/Database.php."));
    }

    private static void examine(Campaigns campaigns, Campaigns.Listed listed, List<Finding> findings) {
        Campaign campaign = listed.campaign();
        String name = "\"" + campaign.name() + "\"";
        Phase phase = listed.phase();
        // The cron may be busy with an earlier blast for long; a blast that waits for Stoker may have no sender at all.
        Duration grace = Duration.ofMinutes(phase == Phase.TIMED ? 5 : 60);
        boolean overdue = campaigns
                .store()
                .database()
                .instant(campaign.scheduledAt())
                .filter(time -> time.plus(grace).isBefore(campaigns.store().instant()))
                .isPresent();
        if (overdue && (phase == Phase.FOR_CRON || phase == Phase.TIMED)) {
            findings.add(finding(
                    Severity.WARNING,
                    "overdue",
                    name + " was due at " + campaign.scheduledAt() + ".",
                    phase == Phase.TIMED
                            ? "Send it now or schedule it again. \"stoker campaigns run\" sends on time without the window."
                            : "Check that courier:send-campaign runs regularly."));
        }
        if (phase == Phase.INTERRUPTED || phase == Phase.ELSEWHERE) {
            findings.add(finding(
                    Severity.WARNING,
                    "unfinished",
                    name + " is only partly sent.",
                    phase == Phase.INTERRUPTED ? "Resume it." : "If Courier's sender has ended, take it over."));
        }
        if (phase == Phase.FOR_CRON || phase == Phase.TIMED || phase == Phase.RUNNING) {
            boolean forCron = phase == Phase.FOR_CRON
                    || (phase == Phase.RUNNING && campaigns.config().installed().isPresent());
            SendCheck.of(campaigns, campaign, forCron, false).findings().stream()
                    .filter(found -> found.severity() != Severity.NOTE
                            && !List.of("campaigns.cron-ids", "campaigns.cron-locked")
                                    .contains(found.check()))
                    .forEach(found -> findings.add(new Finding(
                            found.severity(), found.check(), name + ": " + found.problem(), found.nextStep(), null)));
        }
    }

    private static Finding finding(Severity severity, String name, String problem, String nextStep) {
        return new Finding(severity, "campaigns." + name, problem, nextStep, null);
    }
}
