package dev.stoker.campaigns.delivery;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.MailFiles;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.Letter;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.StokerException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One mail of one campaign, ready to be addressed. */
public record Mailing(Campaign campaign, @Nullable Long stepId, MailTemplate template, Letter.Party from) {
    /** In a message's id, this tells Stoker's sends from Courier's. */
    static final String SIGNATURE = ".stoker@";

    /** The step is null for a blast. */
    public static Mailing of(Campaign campaign, @Nullable Step step, MailFiles files, CourierConfig config) {
        Letter.Party from = campaign.sender(config);
        MailTemplate template = files.template(step == null ? campaign.mail() : campaign.mail(step), from.name());
        if (MailAddress.forSending(from.address()).isEmpty() && !config.testMode()) {
            throw new StokerException(
                    "\"" + campaign.name() + "\" has no valid sender address.",
                    "Give the campaign one, or set courier.fromEmail.");
        }
        return new Mailing(campaign, step == null ? null : step.id(), template, from);
    }

    public String newMessageId() {
        String domain = MailAddress.forSending(from.address())
                .map(address -> address.substring(address.lastIndexOf('@') + 1))
                .orElse("localhost");
        return "<" + Store.token(32) + SIGNATURE + domain + ">";
    }

    /** One-click unsubscribing is offered only where the route takes a POST. */
    public Letter letter(Contact contact, MailTemplate.Addresses addresses, String messageId, boolean oneClick) {
        MailTemplate.Body body = template.fill(contact, addresses);
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("List-Unsubscribe", "<" + addresses.unsubscribe() + ">");
        if (oneClick) {
            headers.put("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }
        return new Letter(
                from,
                new Letter.Party(contact.email(), contact.name()),
                template.subject(),
                body.html(),
                body.text(),
                messageId,
                headers);
    }
}
