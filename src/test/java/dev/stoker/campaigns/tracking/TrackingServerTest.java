package dev.stoker.campaigns.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.testing.TestHttp;
import dev.stoker.testing.database.TestDatabase;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrackingServerTest {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String SITE = "https://shop.example.com/";

    @TempDir
    Path temp;

    @Test
    void aGetOnlyShowsTheButtonAndAPostNeverWeakensAStatus() throws Exception {
        try (MailShop shop = mailed(MailShop.in(temp))) {
            List<String> tokens = shop.column("sends", "unsubscribe_token");
            shop.execute("UPDATE #contacts SET status = 'complained' WHERE id = 2");
            serve(shop, http -> {
                assertThat(http.get("/courier/unsubscribe/" + tokens.get(0)).body())
                        .contains("<form method=\"post\">");
                assertThat(shop.column("contacts", "status")).containsExactly("subscribed", "complained");

                tokens.forEach(token -> http.post("/courier/unsubscribe/" + token, ""));

                assertThat(shop.column("contacts", "status")).containsExactly("unsubscribed", "complained");
                assertThat(http.post("/courier/unsubscribe/" + "0".repeat(32), "")
                                .statusCode())
                        .isEqualTo(404);
            });
        }
    }

    @Test
    void aSendsTokenExpiresAndAContactsDoesNot() throws Exception {
        try (MailShop shop = mailed(MailShop.in(temp))) {
            shop.pass(Duration.ofDays(366));
            serve(shop, http -> {
                assertThat(http.post(
                                        "/courier/unsubscribe/"
                                                + shop.column("sends", "unsubscribe_token")
                                                        .get(0),
                                        "")
                                .statusCode())
                        .isEqualTo(410);
                http.post(
                        "/courier/unsubscribe/"
                                + shop.column("contacts", "unsubscribe_token").get(1),
                        "");
            });

            assertThat(shop.column("contacts", "status")).containsExactly("subscribed", "unsubscribed");
        }
    }

    @Test
    void aClickLeadsOnlyWhereTheMailDid() throws Exception {
        try (MailShop shop = mailed(MailShop.in(temp))) {
            shop.execute("UPDATE #links SET url = 'javascript:alert(1)' WHERE id = 2");
            List<String> tokens = shop.column("links", "link_token");
            serve(shop, http -> {
                assertThat(location(http.get("/courier/click/" + tokens.get(0) + "?url=https://other.example.com")))
                        .isEqualTo(SITE + "offer");
                assertThat(location(http.get("/courier/click/" + tokens.get(1))))
                        .isEqualTo(SITE);
                assertThat(location(http.get("/courier/click/unknown?url=https://other.example.com")))
                        .isEqualTo(SITE);
                assertThat(http.get("/courier/open/unknown").headers().map())
                        .containsEntry("cache-control", List.of("no-store"));
            });

            assertThat(shop.column("events", "type")).containsExactly("click");
            assertThat(shop.column("events", "metadata")).containsOnlyNulls();
            assertThat(shop.column("sends", "opened_at")).containsOnlyNulls();
        }
    }

    @Test
    void theFirstCouriersClickAddressIsNoOpenRedirect() throws Exception {
        try (MailShop shop = mailed(MailShop.migrated("beta1.sqlite", temp))) {
            String click =
                    "/courier/click/" + shop.column("sends", "click_token").get(0) + "?url=";
            serve(
                    shop,
                    http -> assertThat(Stream.of(
                                    "https://other.example.com/", "https://shop.example.com.other.example.com/"))
                            .allSatisfy(target -> assertThat(location(http.get(click + target)))
                                    .isEqualTo(SITE)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSignupSubscribesTagsAndEnrols(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            long drip = shop.drip();
            shop.subscribe(2);
            shop.execute("UPDATE #contacts SET status = CASE id WHEN 1 THEN 'unsubscribed' ELSE 'bounced' END");
            serve(shop, http -> {
                assertThat(signUp(
                                        http,
                                        "email=new%40example.com&first_name=Zo%C3%AB&courier_drip_id=" + drip
                                                + "&courier_tags="
                                                + Escape.urlPart("[\"early-access_2x\",\"Bad Tag\"]"))
                                .body())
                        .contains("Subscribed successfully.");
                assertThat(Stream.of(
                                "email=READER1%40example.com",
                                "email=bot%40example.com&courier_hp=x",
                                "email=reader2%40example.com",
                                "email=nonsense",
                                "email=x%40example.com&courier_drip_id=99"))
                        .map(form -> signUp(http, form).statusCode())
                        .containsExactly(200, 200, 422, 422, 422);
            });

            assertThat(shop.column("contacts", "status")).containsExactly("subscribed", "bounced", "subscribed");
            assertThat(shop.column("contacts", "first_name")).endsWith("Zoë");
            assertThat(shop.column("tags", "label")).containsExactly("Early Access 2x");
            assertThat(shop.column("drip_enrollments", "contact_id"))
                    .containsExactly(shop.column("contacts", "id").get(2));
        }
    }

    @Test
    void aFormIsSentOnOnlyWithinTheSite() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            serve(
                    shop,
                    http -> assertThat(Stream.of(
                                    "/thanks?a=1",
                                    "https://other.example.com",
                                    "//other.example.com",
                                    "/\\other.example.com",
                                    "@other.example.com",
                                    "/a\r\nX: y"))
                            .map(target -> location(http.post(
                                    "/courier/capture",
                                    "email=a%40example.com&courier_redirect=" + Escape.urlPart(target),
                                    "Content-Type",
                                    FORM)))
                            .containsExactly(SITE + "thanks?a=1", SITE, SITE, SITE, SITE, SITE));
        }
    }

    @Test
    void sizeAndRateAreLimitedAndAFloodOfOpensBlocksNoUnsubscribe() throws Exception {
        try (MailShop shop = MailShop.in(temp).set("courier.captureRateLimit", 2)) {
            serve(shop, ServerSettings.loopback(0).withRequestsPerMinute(4), http -> {
                assertThat(signUp(http, "email=a%40example.com&first_name=" + "x".repeat(17_000))
                                .statusCode())
                        .isEqualTo(413);
                assertThat(signUp(http, "email=b%40example.com").statusCode()).isEqualTo(200);
                assertThat(Stream.generate(() ->
                                        signUp(http, "email=b%40example.com").body())
                                .limit(2))
                        .anyMatch(body -> body.contains("rate_limit"));
                assertThat(Stream.generate(() -> http.get("/courier/open/x").statusCode())
                                .limit(12))
                        .contains(200, 429);
                assertThat(http.get("/courier/unsubscribe/x").statusCode()).isEqualTo(404);
            });
        }
    }

    private static MailShop mailed(MailShop shop) {
        shop.subscribe(2);
        shop.send(shop.blast(), 1);
        return shop;
    }

    private static void serve(MailShop shop, Consumer<TestHttp> visitor) {
        serve(shop, ServerSettings.loopback(0), visitor);
    }

    private static void serve(MailShop shop, ServerSettings settings, Consumer<TestHttp> visitor) {
        Campaigns campaigns = shop.campaigns();
        new TrackingServer(campaigns.store(), campaigns.config(), settings, false)
                .serve(server -> visitor.accept(TestHttp.to(server.uri())));
    }

    private static HttpResponse<String> signUp(TestHttp http, String form) {
        return http.post("/courier/capture", form, "Content-Type", FORM, "X-Requested-With", "XMLHttpRequest");
    }

    private static String location(HttpResponse<String> response) {
        return response.headers().firstValue("Location").orElseThrow();
    }
}
