package dev.stoker.ui.campaigns.preview;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.MailRef;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.render.UnrenderableException;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.table.PickSheet;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Renders a mail for the contact whom the user has picked, and again whenever either changes. */
public final class MailPreview {
    private final CampaignsModel model;
    private final MailView view;
    private final Button reader;
    private final Reading<Runnable> rendering;
    private final Subscription listening;
    private Function<Campaigns, Optional<Source>> source = api -> Optional.empty();
    private Function<Campaigns, Optional<Path>> phpFile = api -> Optional.empty();

    /** A mail before it is filled in. */
    public record Source(String from, String subject, String markdown, Layout layout) {}

    public MailPreview(CampaignsModel model) {
        this.model = model;
        view = new MailView(model);
        reader = Nodes.button("", this::pickReader, Styles.FLAT, Styles.SMALL);
        reader.setId("reader");
        reader.setMinWidth(60);
        reader.setGraphic(Nodes.icon(Feather.USER));
        reader.setTooltip(new Tooltip("Preview for another contact"));
        view.addTool(reader);
        rendering = new Reading<>(
                model.tasks(),
                "Rendering the mail",
                Runnable::run,
                problem -> view.showState(StateView.failed("The mail cannot be shown", problem)));
        listening = model.reader()
                .subscribe((before, now) -> render())
                .and(model.loadImages().subscribe((before, now) -> render()));
    }

    public MailView view() {
        return view;
    }

    public void show(Source mail) {
        source = api -> Optional.of(mail);
        render();
    }

    /** The saved mail of a blast, or of a step. */
    public void show(Campaign campaign, @Nullable Step step) {
        MailRef mail = step == null ? campaign.mail() : campaign.mail(step);
        phpFile = api -> mail.mailable().isEmpty() ? api.files().phpFile(mail.view()) : Optional.empty();
        source = api -> Optional.ofNullable(api.editor().open(campaign, step).design())
                .map(design -> new Source(
                        CampaignLabels.party(campaign.sender(api.config())),
                        mail.subject(),
                        design.markdown(),
                        design.layout()));
        render();
    }

    public void close() {
        listening.unsubscribe();
        rendering.stop();
        view.close();
    }

    private void render() {
        Campaigns api = model.catalog().api();
        Contact contact = model.previewContact();
        boolean images = model.loadImages().get();
        Function<Campaigns, Optional<Source>> wanted = source;
        Function<Campaigns, Optional<Path>> file = phpFile;
        reader.setText("As " + (contact.name().isEmpty() ? contact.email() : Escape.oneLine(contact.name())));
        rendering.request(progress -> {
            try {
                Optional<Rendered> rendered = wanted.apply(api)
                        .map(mail -> Rendered.of(
                                mail.from(),
                                new MailTemplate(mail.subject(), mail.markdown(), mail.layout()),
                                contact,
                                api.urls(),
                                images));
                return () -> rendered.ifPresentOrElse(
                        view::show,
                        () -> view.showState(
                                StateView.empty(Feather.MAIL, "No mail yet", "Design one to see it here.")));
            } catch (UnrenderableException php) {
                Optional<Path> path = file.apply(api);
                return () -> showPhp(php, path);
            }
        });
    }

    private void showPhp(UnrenderableException php, Optional<Path> file) {
        StateView state = StateView.empty(Feather.CODE, "Left to Courier's cron", php.getMessage());
        file.ifPresent(path ->
                state.with(Nodes.button("Show the PHP", () -> SourceSheet.open(model.workspace(), path, 0))));
        view.showState(state);
    }

    private void pickReader() {
        Contacts contacts = model.catalog().api().contacts();
        PagedTable<Contact> table = new PagedTable<>(model.tasks(), "contacts", Contact::id);
        table.column("Address", Contact::email).width(220);
        table.column("Name", Contact::name);

        table.show(request -> contacts.page(Selection.EVERYONE, request).map(Contacts.Tagged::contact));
        model.dialogs().show(PickSheet.of("Preview for a contact", table, "Preview", model.reader()::set));
    }
}
