package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.reports.Reports;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description =
                "Show a campaign's funnel, top links and drip steps. The JSON also has opens and clicks by the hour.")
final class ReportCommand extends Verb {
    @Parameters(paramLabel = "ID")
    private long id;

    private record StepFigures(
            int position,
            String subject,
            int waiting,
            @Nullable Funnel funnel) {}

    private record Hour(String start, int opens, int clicks) {}

    private record Report(
            String name, Funnel funnel, List<Reports.Link> links, List<StepFigures> steps, List<Hour> hours) {}

    ReportCommand(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    @Override
    int run(Session session) {
        Campaigns campaigns = new Campaigns(session, home);
        Campaign campaign = campaigns.find(id);
        Reports reports = campaigns.reports();
        Map<Integer, Integer> waiting = campaigns.drips().standing(campaign).waiting();
        Report report = new Report(
                campaign.name(),
                reports.funnel(id),
                reports.topLinks(id, 20),
                (campaign.isDrip() ? campaigns.drips().steps(campaign) : List.<Step>of())
                        .stream()
                                .map(step -> new StepFigures(
                                        step.position(),
                                        step.subject(),
                                        waiting.getOrDefault(step.position(), 0),
                                        reports.funnel(id, step).orElse(null)))
                                .toList(),
                reports.activity(id).stream()
                        .map(hour -> new Hour(hour.start().toString(), hour.opens(), hour.clicks()))
                        .toList());
        List<String> lines = new ArrayList<>(List.of(report.name() + ": " + describe(report.funnel())));
        report.steps()
                .forEach(step -> lines.add("Step " + step.position() + ", " + step.subject() + ": " + step.waiting()
                        + " waiting" + (step.funnel() == null ? "" : ", " + describe(step.funnel()))));
        report.links().forEach(link -> lines.add("%7d  %s".formatted(link.clicks(), link.url())));
        return print(report, lines.toArray(String[]::new));
    }

    private static String describe(Funnel funnel) {
        return funnel.sent() + " sent, " + funnel.opened() + " opened (" + funnel.rate(funnel.opened()) + "%), "
                + funnel.clicked() + " clicked (" + funnel.rate(funnel.clicked()) + "%), " + funnel.unsubscribed()
                + " unsubscribed, " + funnel.bounced() + " bounced, " + funnel.failed() + " failed, "
                + funnel.uncertain() + " uncertain";
    }
}
