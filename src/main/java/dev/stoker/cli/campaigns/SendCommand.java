package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Run;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        sortOptions = false,
        description = "Send a blast now. Run again, it resumes, and mails nobody twice.")
final class SendCommand extends SendingVerb {
    @Parameters(paramLabel = "ID")
    private long id;

    @Option(names = "--retry-failed", description = "Try the failed recipients again.")
    private boolean retryFailed;

    @Option(names = "--resend-uncertain", description = "Mail the uncertain recipients again; they may get it twice.")
    private boolean resendUncertain;

    @Option(names = "--take-over", description = "It was Courier's, and no cron is sending it.")
    private boolean takeOver;

    SendCommand(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    @Override
    int run(Session session) {
        Campaigns campaigns = new Campaigns(session, home);
        Campaign campaign = campaigns.find(id);
        Delivery delivery = delivery(campaigns);
        if (!campaign.is("sent") && !campaign.isDrip()) {
            SendCheck.Result check = SendCheck.of(campaigns, campaign, false, false);
            check.requireNoError();
            check.findings().forEach(finding -> terminal.err().println(line(finding)));
            confirm("Send \"" + campaign.name() + "\" to " + check.audience() + " contacts through "
                    + campaigns.route().description() + "?");
        } else if (retryFailed || resendUncertain) {
            confirm("Send \"" + campaign.name() + "\" again to those recipients?");
        }
        Set<Delivery.Extra> extras = EnumSet.noneOf(Delivery.Extra.class);
        Map.of(
                        Delivery.Extra.RETRY_FAILED,
                        retryFailed,
                        Delivery.Extra.RESEND_UNCERTAIN,
                        resendUncertain,
                        Delivery.Extra.TAKE_OVER,
                        takeOver)
                .forEach((extra, given) -> {
                    if (given) {
                        extras.add(extra);
                    }
                });
        return stoppably(progress -> {
            Run run = delivery.send(id, extras, progress);
            Outcome outcome = Outcome.of(campaigns, id, run);
            print(outcome, outcome.lines().toArray(String[]::new));
            if (run.problem() != null) {
                throw run.problem();
            }
            return outcome.needsAttention() ? ExitStatus.NEEDS_ATTENTION : ExitStatus.DONE;
        });
    }
}
