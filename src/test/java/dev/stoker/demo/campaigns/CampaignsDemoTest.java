package dev.stoker.demo.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.checks.SendCheck;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.Session;
import dev.stoker.connect.mail.Outbox;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.demo.Demo;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.testing.mail.SmtpSink;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignsDemoTest {
    @TempDir
    Path temp;

    @Test
    void theDemoHasResultsAndADraftAndDeliversOnlyToItsOutbox() throws Exception {
        StokerHome home = StokerHome.under(temp.resolve("home"));
        Path root = Demo.create(temp.resolve("shop"), home, List.of(new CampaignsDemo()), Progress.NONE)
                .root();
        try (SmtpSink smtp = new SmtpSink();
                Session session = TestSessions.open(
                        new TestProject(root)
                                .config(
                                        "Email",
                                        "public $protocol = 'smtp', $SMTPHost = '127.0.0.1', $SMTPPort = " + smtp.port()
                                                + ";")
                                .open(),
                        temp.resolve("home"))) {
            Campaigns campaigns = new Campaigns(session, home);
            Outbox outbox = campaigns.mail().outbox().orElseThrow();
            long before = outbox.page(PageRequest.first(1)).total();
            assertThat(campaigns.list())
                    .extracting(Campaigns.Listed::phase)
                    .containsExactly(Phase.DRAFT, Phase.SENT, Phase.RUNNING);
            assertThat(campaigns.reports().funnel(2).clicked()).isPositive();
            assertThat(SendCheck.of(campaigns, campaigns.find(3), false, true).findings())
                    .isEmpty();

            int sent = campaigns.delivery().send(3, Set.of(), Progress.NONE).sent();

            assertThat(sent).isPositive();
            assertThat(outbox.page(PageRequest.first(1)).total()).isEqualTo(before + sent);
            assertThat(outbox.page(PageRequest.first(1).searching("grinder"))
                            .rows()
                            .get(0)
                            .text())
                    .contains("GRIND20");
            assertThat(smtp.connections()).isZero();
        }
    }
}
