package dev.stoker.ui.campaigns.model;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Run;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.core.Progress;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.task.Job;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The sends that this window runs. They go on while another page or tab is shown. */
public final class Sending {
    private final CampaignsModel model;
    private final Map<Long, Job> blasts = new HashMap<>();
    private final Map<Long, String> awaited = new HashMap<>();
    private final Map<Long, String> missed = new HashMap<>();
    private @Nullable Job drips;

    public Sending(CampaignsModel model) {
        this.model = model;
    }

    public Optional<Job> job(long campaignId) {
        return Optional.ofNullable(blasts.get(campaignId));
    }

    public boolean isBusy() {
        return !blasts.isEmpty() || drips != null;
    }

    /** Whether a blast waits for its time, and this window will send it then. */
    public boolean isWaiting() {
        return !awaited.isEmpty();
    }

    public void send(Campaign campaign, Set<Delivery.Extra> extras) {
        model.environment()
                .whenUnlocked(
                        () -> run(campaign, (delivery, progress) -> delivery.send(campaign.id(), extras, progress)));
    }

    public void pause(Campaign campaign) {
        job(campaign.id()).ifPresent(Job::cancel);
        model.change("Pausing " + campaign.name(), api -> {
            Campaign now = api.find(campaign.id());
            if (now.is("sending")) {
                api.ownership().pause(now.id());
            }
        });
    }

    public void cancel(Campaign campaign) {
        model.change("Cancelling " + campaign.name(), api -> api.ownership().cancel(campaign.id()));
    }

    /** Sends a timed blast whose time has come while the tab watched. Of any other that is overdue, the user is told once. */
    public void startTimed() {
        Catalog catalog = model.catalog();
        Map<Long, String> watched = Map.copyOf(awaited);
        awaited.clear();
        for (Campaign campaign : catalog.in(Phase.TIMED)) {
            if (!isOverdue(campaign)) {
                awaited.put(campaign.id(), campaign.scheduledAt());
            } else if (campaign.scheduledAt().equals(watched.get(campaign.id()))
                    && !model.environment().locked().get()) {
                run(campaign, (delivery, progress) -> delivery.sendIfDue(campaign.id(), progress));
            } else if (job(campaign.id()).isEmpty()
                    && !campaign.scheduledAt().equals(missed.put(campaign.id(), campaign.scheduledAt()))) {
                model.dialogs()
                        .warning("“" + campaign.name()
                                + "” is overdue. Open it under Campaigns to send it now, or to schedule it again.");
            }
        }
    }

    public boolean isOverdue(Campaign campaign) {
        return model.catalog()
                .api()
                .store()
                .database()
                .instant(campaign.scheduledAt())
                .filter(time -> !time.isAfter(model.now()))
                .isPresent();
    }

    /** With {@code cronIsOff} the user vouches that Courier's cron does not send drips. */
    public void sendDrips(boolean cronIsOff) {
        if (drips != null) {
            return;
        }
        Campaigns api = model.catalog().api();
        model.environment()
                .whenUnlocked(() -> model.tasks()
                        .of(
                                "Sending the steps that are due",
                                progress -> api.delivery().sendDrips(cronIsOff, progress))
                        .cancellable()
                        .onDone(result -> {
                            dripsEnded();
                            result.skipped().forEach(model.dialogs()::error);
                            report(
                                    result.run(),
                                    result.run().attempts().isEmpty()
                                            ? "No step was sent."
                                            : Words.count(result.run().sent(), "mail") + " sent.");
                        })
                        .onFailure(problem -> {
                            dripsEnded();
                            model.dialogs().error(problem);
                        })
                        .onCancel(this::dripsEnded)
                        .start(job -> drips = job));
    }

    private void dripsEnded() {
        drips = null;
        model.reload();
    }

    private void run(Campaign campaign, BiFunction<Delivery, Progress, Run> work) {
        if (blasts.containsKey(campaign.id())) {
            return;
        }
        Campaigns api = model.catalog().api();
        Runnable ended = () -> {
            blasts.remove(campaign.id());
            model.reloadThen(() -> {});
        };
        model.tasks()
                .of("Sending " + campaign.name(), progress -> work.apply(api.delivery(), progress))
                .cancellable()
                .onDone(run -> {
                    ended.run();
                    report(run, campaign.name() + ": " + Words.count(run.sent(), "mail") + " sent.");
                })
                .onFailure(problem -> {
                    ended.run();
                    model.dialogs().error(problem);
                })
                .onCancel(ended)
                .start(job -> blasts.put(campaign.id(), job));
        model.reload();
    }

    private void report(Run run, String summary) {
        if (run.problem() == null) {
            model.dialogs().notice(summary);
        } else {
            model.dialogs().error(run.problem());
        }
    }
}
