package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.checks.CampaignFindings;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Run;
import dev.stoker.campaigns.render.UnrenderableException;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.connect.mail.Receipt.Fate;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        sortOptions = false,
        description =
                "Send the blasts and drip steps that are due, and resume interrupted blasts. Several may run at once.")
final class RunCommand extends SendingVerb {
    @Option(names = "--every", paramLabel = "SECONDS", description = "Keep running, and look again this often.")
    private int seconds;

    @Option(names = "--no-cron", description = "courier:process-drips does not run, so drips need no locks.")
    private boolean cronIsOff;

    private record DripFigures(int sent, int failed, int uncertain) {}

    private record Pass(List<SendingVerb.Outcome> blasts, DripFigures drips, List<String> problems) {}

    RunCommand(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    @Override
    int run(Session session) {
        Campaigns first = new Campaigns(session, home);
        if (!cronIsOff) {
            CampaignFindings.lockFault(first)
                    .ifPresent(finding -> terminal.err().println(line(finding)));
        }
        confirm("Send all the mail that is due?");
        return stoppably(progress -> {
            int status = pass(first, progress);
            while (seconds > 0 && rest(Duration.ofSeconds(seconds))) {
                try {
                    status = pass(new Campaigns(session, home), progress);
                } catch (StokerException passing) {
                    warn(passing);
                }
            }
            return status;
        });
    }

    /** One campaign's trouble does not hold up the others. */
    private int pass(Campaigns campaigns, Progress progress) {
        Delivery delivery = delivery(campaigns);
        List<SendingVerb.Outcome> blasts = new ArrayList<>();
        List<StokerException> problems = new ArrayList<>();
        for (Campaign campaign : campaigns.ownership().due()) {
            try {
                Run run = delivery.sendIfDue(campaign.id(), progress);
                blasts.add(SendingVerb.Outcome.of(campaigns, campaign.id(), run));
                Optional.ofNullable(run.problem()).ifPresent(problems::add);
            } catch (StokerException refused) {
                problems.add(refused);
            }
        }
        Delivery.DripRun drips = delivery.sendDrips(cronIsOff, progress);
        Run run = drips.run();
        problems.addAll(drips.skipped());
        Optional.ofNullable(run.problem()).ifPresent(problems::add);
        DripFigures figures = new DripFigures(
                run.sent(), run.count(Fate.REFUSED) + run.count(Fate.DEFERRED), run.count(Fate.UNCERTAIN));
        if (seconds <= 0 || !blasts.isEmpty() || !run.attempts().isEmpty()) {
            print(
                    new Pass(
                            blasts,
                            figures,
                            problems.stream().map(StokerException::getMessage).toList()),
                    Stream.concat(
                                    blasts.stream().flatMap(SendingVerb.Outcome::lines),
                                    Stream.of("Drip steps: %d sent, %d failed, %d uncertain."
                                            .formatted(figures.sent(), figures.failed(), figures.uncertain())))
                            .toArray(String[]::new));
        }
        problems.forEach(this::warn);
        boolean troubled = figures.failed() > 0
                || blasts.stream().anyMatch(SendingVerb.Outcome::needsAttention)
                || !problems.stream().allMatch(UnrenderableException.class::isInstance);
        return troubled ? ExitStatus.NEEDS_ATTENTION : ExitStatus.DONE;
    }
}
