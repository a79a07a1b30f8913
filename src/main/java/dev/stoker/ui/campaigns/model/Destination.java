package dev.stoker.ui.campaigns.model;

import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.transfer.ContactFile;
import java.nio.file.Path;

/** What the tab can show. */
public sealed interface Destination {
    /** The pages that every project has. */
    enum Area implements Destination {
        CAMPAIGNS,
        CONTACTS,
        OUTBOX,
        DELIVERY
    }

    record OfCampaign(long id) implements Destination {}

    /** The id is 0 for a new segment. */
    record OfSegment(long id) implements Destination {}

    record OfYaml(Path file) implements Destination {}

    record Importing(ContactFile file) implements Destination {}

    record Designing(Editor.Opened mail) implements Destination {}
}
