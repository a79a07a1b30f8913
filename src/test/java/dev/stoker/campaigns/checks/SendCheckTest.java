package dev.stoker.campaigns.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.tracking.TrackingServer;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.core.Finding;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SendCheckTest {
    @TempDir
    Path temp;

    @Test
    void eachFaultOfAMailIsFound() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            long id = shop.blast("Hi {nickname} [here]() " + "word ".repeat(21_000));
            shop.execute("UPDATE #campaigns SET layout = '', subject = 'For {first_name}'");

            assertThat(checks(shop, id, false, false))
                    .containsExactlyInAnyOrder(
                            "empty-audience",
                            "no-unsubscribe",
                            "size",
                            "subject-placeholder",
                            "unknown-placeholder",
                            "empty-link",
                            "not-served");
        }
    }

    @Test
    void theTrackingAddressIsAskedWhetherItServes() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            long id = shop.blast();
            Campaigns campaigns = shop.campaigns();
            new TrackingServer(campaigns.store(), campaigns.config(), ServerSettings.loopback(0), false)
                    .serve(server -> {
                        campaigns.save(new SendingSettings(8, 0, server.uri().toString(), ""));
                        assertThat(checks(shop, id, false, true)).containsExactly("local-address");
                    });

            assertThat(checks(shop, id, false, true)).containsExactly("local-address", "not-served");
            assertThat(SendCheck.of(campaigns, campaigns.find(id), false, false))
                    .extracting(SendCheck.Result::audience, SendCheck.Result::links)
                    .containsExactly(3L, 1);
        }
    }

    @Test
    void theCronsOwnTrapsAreNamedBeforeSchedulingForIt() throws Exception {
        try (MailShop shop = MailShop.in(temp).set("courier.batchSize", 2)) {
            shop.subscribe(3);
            long id = shop.blast("[Go](https://example.com/?a=1&b=2)");
            assertThat(checks(shop, id, true, false)).contains("no-cron");

            assertThat(checks(shop.withCourier(), id, true, false))
                    .containsExactlyInAnyOrder("cron-everyone", "cron-ampersand", "deploy");
        }
    }

    @Test
    void anUpgradeThatStoppedHalfwayIsExplainedAndNothingIsSent() throws Exception {
        try (MailShop shop = MailShop.on(TestDatabase.POSTGRES, temp)) {
            shop.subscribe(1);
            long id = shop.blast();
            shop.execute("ALTER TABLE #sends ADD click_token VARCHAR(64)");

            assertThat(CampaignFindings.findings(shop.session(), shop.home))
                    .extracting(Finding::check)
                    .containsExactly("campaigns.failed-upgrade");
            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("stopped halfway");
        }
    }

    @Test
    void theDoctorFindsAnUnfinishedBlastAndAFileThatCourierIgnores() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.blast();
            shop.execute("UPDATE #campaigns SET status = 'sending'");
            shop.project.file("app/courier/campaigns/welcome.yml", "name: Welcome");

            assertThat(CampaignFindings.findings(shop.session(), shop.home))
                    .extracting(Finding::check)
                    .containsExactly("campaigns.yaml", "campaigns.unfinished");
        }
    }

    @Test
    void theDoctorFindsABlastThatStokerMissedMinutesAgo() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(1);
            shop.campaigns().ownership().schedule(shop.blast(), MailShop.START.plusSeconds(60), false);
            String due = shop.session().database().timestamp(Instant.now().minusSeconds(600));
            shop.execute("UPDATE #campaigns SET scheduled_at = '" + due + "'");

            assertThat(CampaignFindings.findings(shop.session(), shop.home))
                    .filteredOn(finding -> finding.check().equals("campaigns.overdue"))
                    .singleElement()
                    .satisfies(finding -> assertThat(finding.nextStep()).startsWith("Send it now"));
        }
    }

    private static List<String> checks(MailShop shop, long id, boolean forCron, boolean askServer) {
        Campaigns campaigns = shop.campaigns();
        return SendCheck.of(campaigns, campaigns.find(id), forCron, askServer).findings().stream()
                .map(finding -> finding.check().replace("campaigns.", ""))
                .toList();
    }
}
