package dev.stoker.ui.campaigns.blast;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a blast's page shows, read together.
 *
 * @param remaining those in the audience who have no send yet
 * @param check null once sending has begun
 */
public record BlastFacts(
        Campaign campaign,
        Phase phase,
        String sender,
        String audience,
        long remaining,
        Funnel funnel,
        SendCheck.@Nullable Result check) {
    private static final Set<Phase> NOT_BEGUN = Set.of(Phase.DRAFT, Phase.TIMED, Phase.FOR_CRON);

    static BlastFacts read(Campaigns api, Campaigns.Listed listed) {
        Campaign campaign = listed.campaign();
        Phase phase = listed.phase();
        SendCheck.Result check =
                NOT_BEGUN.contains(phase) ? SendCheck.of(api, campaign, phase == Phase.FOR_CRON, false) : null;
        String sender = CampaignLabels.party(campaign.sender(api.config()));
        Funnel funnel = api.reports().funnel(campaign.id());
        try {
            Audience audience = campaign.audience(api.store());
            long remaining = check != null
                    ? check.audience()
                    : campaign.sentAt().isEmpty() && phase != Phase.CANCELLED
                            ? api.contacts().count(audience.and(Selection.notMailed(campaign.id())))
                            : 0;
            return new BlastFacts(campaign, phase, sender, audience.description(), remaining, funnel, check);
        } catch (UnreachableException lost) {
            throw lost;
        } catch (StokerException unusable) {
            return new BlastFacts(campaign, phase, sender, unusable.getMessage(), 0, funnel, check);
        }
    }

    boolean isBegun() {
        return check == null;
    }

    boolean isUnderWay() {
        return isBegun() && phase != Phase.SENT && phase != Phase.CANCELLED;
    }

    public int troubles() {
        return funnel.failed() + funnel.uncertain();
    }
}
