package dev.stoker.campaigns.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Design;
import dev.stoker.campaigns.catalog.MailRef;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Mailing;
import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.render.UnrenderableException;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.tracking.TrackingUrls;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.StokerException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks a campaign over before it goes out. An error stops it; a warning is the user's to weigh. */
public final class SendCheck {
    /** Gmail cuts a message off at about this size, and the unsubscribe link with it. */
    private static final int CLIPPED_BYTES = 100_000;

    private final Campaigns campaigns;
    private final Campaign campaign;
    private final boolean forCron;
    private final List<Finding> findings = new ArrayList<>();
    private long audience;
    private int bytes;
    private int links;

    /**
     * What the check found.
     *
     * @param audience those who are still to be mailed; for a drip sequence, those under way
     * @param bytes of the largest HTML part
     */
    public record Result(long audience, int bytes, int links, List<Finding> findings) {
        public Optional<Finding> firstError() {
            return findings.stream()
                    .filter(finding -> finding.severity() == Severity.ERROR)
                    .findFirst();
        }

        public void requireNoError() {
            firstError().ifPresent(error -> {
                throw new StokerException(error.problem(), error.nextStep());
            });
        }
    }

    private SendCheck(Campaigns campaigns, Campaign campaign, boolean forCron) {
        this.campaigns = campaigns;
        this.campaign = campaign;
        this.forCron = forCron;
    }

    /** With {@code askServer}, one request goes to the tracking address to see whether anything serves it. */
    public static Result of(Campaigns campaigns, Campaign campaign, boolean forCron, boolean askServer) {
        SendCheck check = new SendCheck(campaigns, campaign, forCron);
        check.attempt("tables", () -> Delivery.requireSoundTables(campaigns.store()));
        check.attempt("audience", campaign.isDrip() ? check::sequence : check::blast);
        check.attempt("sender", forCron ? check::cron : () -> check.route(askServer));
        CampaignFindings.lockFault(campaigns).ifPresent(check.findings::add);
        return new Result(
                check.audience,
                check.bytes,
                check.links,
                check.findings.stream()
                        .distinct()
                        .sorted(Comparator.comparing(Finding::severity))
                        .toList());
    }

    private void blast() {
        attempt("mail", () -> mail(null, ""));
        Audience who = campaign.audience(campaigns.store());
        audience = campaigns.contacts().count(who.and(Selection.notMailed(campaign.id())));
        if (audience == 0 && campaigns.reports().funnel(campaign.id()).total() == 0) {
            add(
                    Severity.WARNING,
                    "empty-audience",
                    "Nobody is in the audience.",
                    "Check the segment and the tags; a contact must hold every tag.");
        }
        if ((campaign.segmentId() != null && who.segment() == null)
                || Objects.toString(campaign.tagFilter(), "").matches("(?s)\\s*\\{\\s*\".*")) {
            add(
                    Severity.WARNING,
                    "filter-ignored",
                    "The campaign's segment is gone or its tag filter is not a list, so that part of the audience is not applied.",
                    "Choose the audience again.");
        }
        if (forCron
                && who.isEveryone()
                && campaigns.contacts().count(Selection.EVERYONE)
                        > campaigns.config().batchSize()) {
            add(
                    Severity.WARNING,
                    "cron-everyone",
                    "Sending to all subscribers, Courier's cron loses its filter after "
                            + campaigns.config().batchSize()
                            + " contacts: it mails some twice, and may mail people who have left.",
                    "Give the campaign a segment or a tag, or let Stoker send it.");
        }
        int twice = campaigns.contacts().countSpeltTwice();
        if (twice > 0) {
            add(
                    Severity.WARNING,
                    "spelt-twice",
                    twice + " subscribed address" + (twice == 1 ? " is" : "es are")
                            + " also on the list in another letter case, as a separate contact.",
                    "Unsubscribe the surplus contacts.");
        }
    }

    private void sequence() {
        audience = campaigns.drips().standing(campaign).waiting().values().stream()
                .mapToLong(Integer::longValue)
                .sum();
        if (campaign.isFromYaml() && campaigns.store().has(Feature.DEDUPE_INDEX)) {
            throw Delivery.yamlCollides(campaign);
        }
        campaigns
                .drips()
                .steps(campaign)
                .forEach(step -> attempt("mail", () -> mail(step, "Step " + step.position() + ": ")));
    }

    private void mail(@Nullable Step step, String where) {
        MailRef mail = step == null ? campaign.mail() : campaign.mail(step);
        if (forCron && step == null && mail.view().isEmpty()) {
            throw new StokerException("Courier sends no blast that has no view.", "Design its mail.");
        }
        MailTemplate template;
        try {
            template = Mailing.of(campaign, step, campaigns.files(), campaigns.config())
                    .template();
        } catch (UnrenderableException php) {
            add(
                    forCron ? Severity.NOTE : Severity.ERROR,
                    "php",
                    where + php.getMessage(),
                    forCron ? "Its content was not checked." : php.nextStep());
            return;
        }
        Design design = campaigns.files().design(mail, "");
        List<String> targets = template.links(Contact.SAMPLE);
        String token = "0".repeat(32);
        TrackingUrls urls = campaigns.urls();
        int size = template.fill(
                        Contact.SAMPLE,
                        new MailTemplate.Addresses(
                                urls.unsubscribe(token),
                                urls.open(token),
                                Collections.nCopies(targets.size(), urls.click(token))))
                .html()
                .getBytes(UTF_8)
                .length;
        bytes = Math.max(bytes, size);
        links += targets.size();
        warnIf(
                !template.holds(Placeholder.COURIER_UNSUBSCRIBE_URL),
                "no-unsubscribe",
                where + "The HTML has no unsubscribe link.",
                "Add a link to {courier_unsubscribe_url}, or use a layout.");
        warnIf(
                size > CLIPPED_BYTES,
                "size",
                where + "The mail is " + size / 1000 + " KB, and Gmail cuts it off at about 100 KB.",
                "Shorten it.");
        warnIf(
                !Placeholder.lookalikesIn(mail.subject()).isEmpty(),
                "subject-placeholder",
                where + "Placeholders are not replaced in the subject.",
                "Take " + String.join(", ", Placeholder.lookalikesIn(mail.subject())) + " out.");
        Placeholder.unknownIn(design.markdown())
                .forEach(unknown -> warnIf(
                        true,
                        "unknown-placeholder",
                        where + unknown + " is not a placeholder, and is sent as typed.",
                        "Pick one from the designer's list."));
        template.deadEnds()
                .forEach(what -> warnIf(
                        true,
                        "empty-link",
                        where + "The address of " + what + " is empty or incomplete.",
                        "Give it one that starts with https://."));
        if (forCron) {
            warnIf(
                    !campaigns.files().isCurrentForCron(mail, design),
                    "stale-view",
                    where + "The installed Courier would not send the mail as it now reads.",
                    "Save it in the designer, which writes the view that Courier needs.");
            warnIf(
                    campaigns.files().usesStockLayout(mail),
                    "stock-layout",
                    where + "Courier's own layout is headed \"Your Company\""
                            + (campaigns.files().courierReadsMarkdown()
                                    ? ", and its style inliner can break the unsubscribe link."
                                    : "."),
                    "Give the mail a look in the designer.");
            warnIf(
                    mail.view().endsWith(".md") && targets.stream().anyMatch(url -> url.contains("&")),
                    "cron-ampersand",
                    where + "Courier's cron turns each & in a link into &amp;.",
                    "Let Stoker send it, or use links with one parameter.");
            warnIf(
                    template.hasCapitalScheme(),
                    "cron-scheme",
                    where + "From Courier's cron, a link with a capital in its https:// leads to the home page.",
                    "Write https:// in lower case.");
            warnIf(
                    mail.view().endsWith(".md") && template.hasTextInLinks(),
                    "cron-link-value",
                    where
                            + "Courier's cron puts a placeholder's value into a link unencoded, so a space or + breaks it.",
                    "Let Stoker send it, or use {id} in links.");
        }
    }

    private void cron() {
        if (campaigns.config().installed().isEmpty()) {
            add(
                    Severity.ERROR,
                    "no-cron",
                    "Courier is not installed, so no cron would send this.",
                    "Let Stoker send it.");
        }
        CampaignFindings.cronFault(campaigns).ifPresent(findings::add);
        add(
                Severity.NOTE,
                "deploy",
                "The cron reads the mail's files on the server.",
                "Commit and deploy them before it is due.");
    }

    private void route(boolean askServer) {
        Route route = campaigns.route();
        TrackingUrls urls = campaigns.urls();
        if (campaigns.config().testMode()) {
            add(
                    Severity.WARNING,
                    "test-mode",
                    "Test mode is on: nothing is delivered, yet everyone is marked as mailed.",
                    "Set courier.testMode to false to send for real.");
        }
        if (!route.leavesThisComputer()) {
            return;
        }
        String cure =
                "Set courier.trackingHost to a public address that has Courier's routes or runs \"stoker campaigns serve\".";
        warnIf(
                urls.isOnThisComputer(),
                "local-address",
                "Links and unsubscribing lead to " + urls.host() + ", which readers cannot reach.",
                cure);
        if (askServer) {
            urls.whyNotServed()
                    .ifPresent(reason -> warnIf(
                            true,
                            "not-served",
                            "Links and unsubscribing lead to " + urls.base() + ", but " + reason + ".",
                            cure));
        } else {
            boolean siteItself = urls.equals(new TrackingUrls(campaigns.config().siteUrl()));
            warnIf(
                    siteItself && campaigns.config().installed().isEmpty(),
                    "not-served",
                    "Links and unsubscribing lead to " + urls.base() + ", but the site has no Courier to answer there.",
                    cure);
        }
    }

    private void attempt(String name, Runnable check) {
        try {
            check.run();
        } catch (UnreachableException lost) {
            throw lost;
        } catch (StokerException failure) {
            add(Severity.ERROR, name, failure.getMessage(), failure.nextStep());
        }
    }

    private void warnIf(boolean condition, String name, String problem, String nextStep) {
        if (condition) {
            add(Severity.WARNING, name, problem, nextStep);
        }
    }

    private void add(Severity severity, String name, String problem, String nextStep) {
        findings.add(new Finding(severity, "campaigns." + name, problem, nextStep, null));
    }
}
