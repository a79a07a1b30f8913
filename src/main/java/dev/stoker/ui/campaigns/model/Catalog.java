package dev.stoker.ui.campaigns.model;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.YamlCampaign;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.mail.Letter;
import dev.stoker.connect.mail.Outbox;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the tab knows of an environment at one moment.
 *
 * @param reader whom previews are filled in for until the user picks someone
 * @param sender the project's own, for a campaign that names none
 */
public record Catalog(
        Campaigns api,
        List<Campaigns.Listed> campaigns,
        List<YamlCampaign> yamlFiles,
        Map<ContactStatus, Long> contacts,
        List<Segment> segments,
        List<String> tags,
        Contact reader,
        Letter.Party sender,
        String siteUrl,
        ZoneId zone,
        Optional<Outbox> outbox,
        boolean hasCourier) {

    static Catalog read(Campaigns api) {
        return new Catalog(
                api,
                api.list(),
                api.yamlFiles(),
                api.contacts().countByStatus(),
                api.segments().all(),
                api.tags().slugs(),
                api.contacts().find(Selection.SUBSCRIBED).orElse(Contact.SAMPLE),
                new Letter.Party(api.config().fromEmail(), api.config().fromName()),
                api.config().siteUrl(),
                api.store().database().zone(),
                api.mail().outbox(),
                api.config().installed().isPresent());
    }

    public long count(ContactStatus status) {
        return contacts.getOrDefault(status, 0L);
    }

    public long allContacts() {
        return contacts.values().stream().mapToLong(Long::longValue).sum();
    }

    public Optional<Campaigns.Listed> campaign(long id) {
        return campaigns.stream().filter(listed -> listed.campaign().id() == id).findFirst();
    }

    public Optional<Segment> segment(long id) {
        return segments.stream().filter(segment -> segment.id() == id).findFirst();
    }

    public List<Campaign> in(Phase phase) {
        return campaigns.stream()
                .filter(listed -> listed.phase() == phase)
                .map(Campaigns.Listed::campaign)
                .toList();
    }

    public List<Campaign> sequences() {
        return campaigns.stream()
                .map(Campaigns.Listed::campaign)
                .filter(Campaign::isDrip)
                .toList();
    }
}
