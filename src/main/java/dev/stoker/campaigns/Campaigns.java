package dev.stoker.campaigns;

import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Segments;
import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.bounces.Bounces;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.MailFiles;
import dev.stoker.campaigns.catalog.YamlCampaign;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Pace;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.reports.Reports;
import dev.stoker.campaigns.schedule.Ownership;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.tracking.TrackingUrls;
import dev.stoker.connect.Session;
import dev.stoker.connect.mail.Mail;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.impl.DSL;

/** The way into campaigns, for the window and the command line. It keeps the config and the tables' shape as it found them. */
public final class Campaigns {
    private final Store store;
    private final CourierConfig config;
    private final Mail mail;
    private final StoredFile<SendingSettings> settings;

    public record Listed(Campaign campaign, Phase phase) {}

    /** Refuses a database without Courier's tables; {@link Store#exists} tells beforehand. */
    public Campaigns(Session session, StokerHome home) {
        this(session, home, Clock.systemUTC());
    }

    public Campaigns(Session session, StokerHome home, Clock clock) {
        this.store = new Store(session, clock);
        this.config = new CourierConfig(session.project());
        this.mail = new Mail(session);
        this.settings = SendingSettings.file(session, home);
    }

    /** The newest first. */
    public List<Listed> list() {
        return store.read(sql -> Campaign.where(store, DSL.noCondition()).stream()
                .map(campaign -> new Listed(campaign, ownership().phase(campaign)))
                .toList());
    }

    public Campaign find(long id) {
        return Campaign.read(store, id);
    }

    public List<YamlCampaign> yamlFiles() {
        return YamlCampaign.all(config.campaignsFolder());
    }

    public Store store() {
        return store;
    }

    public CourierConfig config() {
        return config;
    }

    public Mail mail() {
        return mail;
    }

    public SendingSettings settings() {
        return settings.read().orElse(SendingSettings.USUAL);
    }

    public void save(SendingSettings changed) {
        settings.write(changed);
    }

    public Contacts contacts() {
        return new Contacts(store);
    }

    public Tags tags() {
        return new Tags(store);
    }

    public Segments segments() {
        return new Segments(store);
    }

    public MailFiles files() {
        return new MailFiles(config, store.generation());
    }

    public Editor editor() {
        return new Editor(store, files());
    }

    public Drips drips() {
        return new Drips(store, config);
    }

    public Ownership ownership() {
        return new Ownership(store);
    }

    public Reports reports() {
        return new Reports(store);
    }

    public TrackingUrls urls() {
        return new TrackingUrls(Stream.of(settings().trackingHost(), config.trackingHost())
                .filter(host -> !host.isEmpty())
                .findFirst()
                .orElseGet(config::siteUrl));
    }

    public Route route() {
        return config.testMode() ? Route.NOWHERE : mail.route(settings().returnPath());
    }

    public Delivery delivery() {
        return delivery(settings());
    }

    public Delivery delivery(SendingSettings chosen) {
        return new Delivery(store, config, urls(), this::route, Pace.of(chosen, config.throttle()));
    }

    public Bounces.Summary readBounces(Progress progress) {
        return new Bounces(store).read(mail, progress);
    }
}
