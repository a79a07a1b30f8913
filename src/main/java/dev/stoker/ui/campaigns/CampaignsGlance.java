package dev.stoker.ui.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Words;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The Overview's card: the audience, and the campaigns that matter most now. */
record CampaignsGlance(StokerHome home, Consumer<Destination> open) implements Glance.Source {
    private static final int LINES = 4;
    private static final List<Phase> MOST_URGENT_FIRST = List.of(
            Phase.INTERRUPTED,
            Phase.ELSEWHERE,
            Phase.SENDING,
            Phase.PAUSED,
            Phase.TIMED,
            Phase.FOR_CRON,
            Phase.RUNNING);

    @Override
    public Glance read(Session session, Progress progress) {
        boolean worthConnecting =
                new CourierConfig(session.project()).installed().isPresent()
                        || Files.isDirectory(session.project().paths().app().resolve("courier"))
                        || session.isLocalFile();
        if (!worthConnecting || !Store.exists(session.database())) {
            return new Glance(
                    "No campaigns yet", "neutral", "Stoker can keep contacts and send mail from here.", List.of());
        }
        Campaigns api = new Campaigns(session, home);
        List<Campaigns.Listed> all = api.list();
        long stopped = all.stream()
                .filter(listed -> listed.phase() == Phase.INTERRUPTED)
                .count();
        String subscribers = Words.count(api.contacts().count(Selection.SUBSCRIBED), "subscriber");
        List<Glance.Line> lines = all.stream()
                .sorted(Comparator.comparingInt(listed -> MOST_URGENT_FIRST.contains(listed.phase())
                        ? MOST_URGENT_FIRST.indexOf(listed.phase())
                        : MOST_URGENT_FIRST.size()))
                .limit(LINES)
                .map(listed -> line(api, listed))
                .toList();
        return stopped > 0
                ? new Glance(Words.count(stopped, "send") + " interrupted", "warning", subscribers + ".", lines)
                : new Glance(subscribers, "neutral", Words.count(all.size(), "campaign") + ".", lines);
    }

    private Glance.Line line(Campaigns api, Campaigns.Listed listed) {
        long id = listed.campaign().id();
        String figure = listed.phase().title();
        if (listed.phase() == Phase.SENT) {
            Funnel funnel = api.reports().funnel(id);
            figure = CampaignLabels.percent(funnel, funnel.opened()) + " opened";
        }
        return new Glance.Line(
                listed.campaign().name(),
                figure,
                CampaignLabels.tone(listed.phase()),
                () -> open.accept(new Destination.OfCampaign(id)));
    }
}
