package dev.stoker.campaigns.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Selection;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({
        "Https://example.com/, cron-scheme",
        "https://example.com/?e={email}, cron-link-value",
        "https://example.com/{first_name}, cron-link-value",
        "https://example.com/A/{id}/{unsubscribe_token}, deploy"
    })
    void aLinkThatOnlyTheCronBreaksIsNamed(String address, String check) throws Exception {
        try (MailShop shop = MailShop.in(temp).withCourier()) {
            shop.subscribe(1);
            long id = shop.blast("Hello {first_name}, [go](" + address + ")");

            assertThat(checks(shop, id, true, false)).containsOnly(check, "deploy");
            assertThat(checks(shop, id, false, false)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"'', true", "1000, true", "10000, false"})
    void aCronThatWouldNotWaitForSqlitesLockIsNamedOnceItHasWork(String timeout, boolean warned) throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.database.configure(
                    shop.project, "'DBPrefix' => 'shop_'" + (timeout.isEmpty() ? "" : ", 'busyTimeout' => " + timeout));
            shop.withCourier().subscribe(1);
            long blast = shop.blast();
            assertThat(checks(shop, blast, false, false)).isEmpty();

            shop.campaigns().drips().enrol(Selection.EVERYONE, shop.drip(24));

            assertThat(checks(shop, blast, false, false)).isEqualTo(warned ? List.of("cron-locked") : List.of());
            assertThat(CampaignFindings.findings(shop.session(), shop.home))
                    .extracting(Finding::check)
                    .isEqualTo(warned ? List.of("campaigns.cron-locked") : List.of());
            assertThat(shop.command("campaigns", "run", "--yes").err().contains("'busyTimeout' => 10000"))
                    .isEqualTo(warned);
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
