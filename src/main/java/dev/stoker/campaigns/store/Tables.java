package dev.stoker.campaigns.store;

import org.jooq.Field;

/** Courier's tables, then the four that Stoker adds. Dates are text, as the application writes them. */
public final class Tables {
    public static final ContactsTable CONTACTS = new ContactsTable();
    public static final TagsTable TAGS = new TagsTable();
    public static final ContactTagsTable CONTACT_TAGS = new ContactTagsTable();
    public static final SegmentsTable SEGMENTS = new SegmentsTable();
    public static final CampaignsTable CAMPAIGNS = new CampaignsTable();
    public static final StepsTable STEPS = new StepsTable();
    public static final EnrolmentsTable ENROLMENTS = new EnrolmentsTable();
    public static final SendsTable SENDS = new SendsTable();
    public static final LinksTable LINKS = new LinksTable();
    public static final EventsTable EVENTS = new EventsTable();
    public static final FormatTable FORMAT = new FormatTable();
    public static final OwnersTable OWNERS = new OwnersTable();
    public static final AttemptsTable ATTEMPTS = new AttemptsTable();
    public static final HoldsTable HOLDS = new HoldsTable();

    private Tables() {}

    public static final class ContactsTable extends MailTable.Stamped {
        public final Field<String> email = text("email");
        public final Field<String> firstName = text("first_name");
        public final Field<String> lastName = text("last_name");
        public final Field<String> status = text("status");
        public final Field<String> source = text("source");
        public final Field<String> unsubscribeToken = text("unsubscribe_token");
        public final Field<String> subscribedAt = text("subscribed_at");
        public final Field<String> unsubscribedAt = text("unsubscribed_at");
        public final Field<String> customFields = text("custom_fields");

        private ContactsTable() {
            super("courier_contacts");
        }
    }

    public static final class TagsTable extends MailTable.Stamped {
        public final Field<String> slug = text("slug");
        public final Field<String> label = text("label");

        private TagsTable() {
            super("courier_tags");
        }
    }

    public static final class ContactTagsTable extends MailTable.Stamped {
        public final Field<Long> contactId = number("contact_id");
        public final Field<Long> tagId = number("tag_id");

        private ContactTagsTable() {
            super("courier_contact_tags");
        }
    }

    public static final class SegmentsTable extends MailTable.Stamped {
        public final Field<String> name = text("name");
        public final Field<String> rules = text("rules");
        public final Field<String> matchMode = text("match_mode");

        private SegmentsTable() {
            super("courier_segments");
        }
    }

    public static final class CampaignsTable extends MailTable.Stamped {
        public final Field<String> name = text("name");
        public final Field<String> subject = text("subject");
        public final Field<String> type = text("type");
        public final Field<String> view = text("view");
        public final Field<String> layout = text("layout");
        public final Field<String> status = text("status");
        public final Field<Long> segmentId = number("segment_id");
        public final Field<String> tagFilter = text("tag_filter");
        public final Field<String> fromName = text("from_name");
        public final Field<String> fromEmail = text("from_email");
        public final Field<String> scheduledAt = text("scheduled_at");
        public final Field<String> sentAt = text("sent_at");
        public final Field<String> sourceFile = text("source_file");
        public final Field<String> mailable = text("mailable");

        private CampaignsTable() {
            super("courier_campaigns");
        }
    }

    public static final class StepsTable extends MailTable.Stamped {
        public final Field<Long> campaignId = number("campaign_id");
        public final Field<Integer> position = smallNumber("position");
        public final Field<String> view = text("view");
        public final Field<String> subject = text("subject");
        public final Field<Integer> delayHours = smallNumber("delay_hours");
        public final Field<String> mailable = text("mailable");

        private StepsTable() {
            super("courier_drip_steps");
        }
    }

    public static final class EnrolmentsTable extends MailTable.Stamped {
        public final Field<Long> contactId = number("contact_id");
        public final Field<Long> campaignId = number("campaign_id");
        public final Field<Integer> currentStep = smallNumber("current_step");
        public final Field<String> nextSendAt = text("next_send_at");
        public final Field<String> status = text("status");
        public final Field<Integer> retryCount = smallNumber("retry_count");
        public final Field<String> lockedAt = text("locked_at");

        private EnrolmentsTable() {
            super("courier_drip_enrollments");
        }
    }

    public static final class SendsTable extends MailTable.Stamped {
        public final Field<Long> contactId = number("contact_id");
        public final Field<Long> campaignId = number("campaign_id");
        public final Field<Long> dripStepId = number("drip_step_id");
        public final Field<String> status = text("status");
        public final Field<String> messageId = text("message_id");
        public final Field<String> openToken = text("open_token");
        public final Field<String> clickToken = text("click_token");
        public final Field<String> unsubscribeToken = text("unsubscribe_token");
        public final Field<String> unsubscribeTokenExpiresAt = text("unsubscribe_token_expires_at");
        public final Field<String> sentAt = text("sent_at");
        public final Field<String> openedAt = text("opened_at");
        public final Field<String> clickedAt = text("clicked_at");

        private SendsTable() {
            super("courier_sends");
        }
    }

    public static final class LinksTable extends MailTable.Stamped {
        public final Field<Long> sendId = number("send_id");
        public final Field<String> linkToken = text("link_token");
        public final Field<String> url = text("url");

        private LinksTable() {
            super("courier_links");
        }
    }

    public static final class EventsTable extends MailTable.Stamped {
        public final Field<Long> sendId = number("send_id");
        public final Field<Long> linkId = number("link_id");
        public final Field<String> type = text("type");
        public final Field<String> metadata = text("metadata");

        private EventsTable() {
            super("courier_events");
        }
    }

    /** One row: the version of Stoker's own tables, and whether Stoker made Courier's too. Senders lock it in turn. */
    public static final class FormatTable extends MailTable {
        public final Field<Integer> version = smallNumber("version");
        public final Field<Integer> standalone = smallNumber("standalone");

        private FormatTable() {
            super("stoker_mail");
        }
    }

    /** The blasts that are Stoker's to send. Its times are epoch seconds. */
    public static final class OwnersTable extends MailTable {
        public final Field<Long> campaignId = number("campaign_id");
        public final Field<String> campaignCreated = text("campaign_created");
        public final Field<Long> sendAt = number("send_at");
        public final Field<Long> afterSendId = number("after_send_id");
        public final Field<String> sender = text("sender");
        public final Field<Long> seenAt = number("seen_at");

        private OwnersTable() {
            super("stoker_mail_campaigns");
        }
    }

    /** A send that is under way or went wrong: who has it, what the server said, and when to try again. */
    public static final class AttemptsTable extends MailTable {
        public final Field<Long> sendId = number("send_id");
        public final Field<Long> campaignId = number("campaign_id");
        public final Field<String> sender = text("sender");
        public final Field<Long> seenAt = number("seen_at");
        public final Field<Integer> deferrals = smallNumber("deferrals");
        public final Field<Long> retryAt = number("retry_at");
        public final Field<String> problem = text("problem");

        private AttemptsTable() {
            super("stoker_mail_attempts");
        }
    }

    /** The enrolments that Stoker has locked, and when it may let them go. */
    public static final class HoldsTable extends MailTable {
        public final Field<Long> enrolmentId = number("enrolment_id");
        public final Field<String> lockedAt = text("locked_at");
        public final Field<Long> releaseAt = number("release_at");

        private HoldsTable() {
            super("stoker_mail_holds");
        }
    }
}
