package dev.stoker.campaigns.audience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.catalog.Envelope;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.database.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AudienceTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void rulesMatchAsCouriersQueryDoesOnThatDatabase(TestDatabase kind) throws Exception {
        try (MailShop shop = people(kind)) {
            boolean loose = kind == TestDatabase.MARIADB;
            Function<Rule, List<Long>> match = rule -> ids(shop, Segment.of(0, "", false, List.of(rule)));

            assertThat(match.apply(new Rule("first_name", "eq", "Ada")))
                    .isEqualTo(loose ? List.of(1L, 2L) : List.of(1L));
            assertThat(match.apply(new Rule("first_name", "neq", "Bo"))).containsExactly(1L, 2L);
            assertThat(match.apply(new Rule("first_name", "eq", "' OR 1=1 -- {0} ?")))
                    .isEmpty();
            assertThat(match.apply(new Rule("tag", "neq", "vip"))).containsExactly(1L, 3L);
            assertThat(match.apply(new Rule("subscribed_at", "lte", "2026-03-01")))
                    .isEmpty();
            assertThat(match.apply(new Rule("subscribed_at", "gte", "2026-03-01")))
                    .containsExactly(1L);
            if (kind == TestDatabase.POSTGRES) {
                assertThatThrownBy(() -> match.apply(new Rule("custom:plan", "eq", "pro")))
                        .hasMessageContaining("PostgreSQL");
                return;
            }
            assertThat(match.apply(new Rule("custom:plan", "eq", "pro")))
                    .isEqualTo(loose ? List.of(1L, 2L) : List.of(1L));
            assertThat(match.apply(new Rule("custom:n", "eq", 10))).isEqualTo(loose ? List.of(1L, 2L) : List.of(1L));
            assertThat(match.apply(new Rule("custom:n", "gt", "9"))).isEmpty();
            assertThat(match.apply(new Rule("custom:paid", "eq", true))).containsExactly(1L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAudienceIsSubscribedInTheSegmentAndHoldsEveryTag(TestDatabase kind) throws Exception {
        try (MailShop shop = people(kind)) {
            shop.campaigns().tags().add(Selection.of(List.of(2L, 3L)), "beta");
            Segment any = Segment.of(
                    0, "", true, List.of(new Rule("tag", "eq", "vip"), new Rule("email", "eq", MailShop.address(2))));

            assertThat(ids(shop, new Audience(any, List.of()))).containsExactly(1L, 2L, 3L);
            assertThat(ids(shop, new Audience(any, List.of("beta", "vip")))).containsExactly(3L);
            assertThat(ids(shop, new Audience(null, List.of("vip", "unknown")))).isEmpty();
            assertThat(ids(shop, Segment.of(0, "", true, List.of()))).containsExactly(1L, 2L, 3L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void bulkChangesApplyToWhatTheSearchFinds(TestDatabase kind) throws Exception {
        try (MailShop shop = people(kind)) {
            Campaigns campaigns = shop.campaigns();
            Contacts contacts = campaigns.contacts();

            assertThat(contacts.page(Selection.EVERYONE, PageRequest.first(1).searching("ADA reader"))
                            .total())
                    .isEqualTo(2);
            assertThat(contacts.count(Selection.searching("%"))).isZero();
            assertThat(campaigns.tags().add(Selection.searching("ada"), "vip")).isOne();
            assertThat(campaigns.tags().add(Selection.tagged("vip"), "gold")).isEqualTo(4);
            assertThat(contacts.stopMailing(
                            Selection.tagged("vip").and(Selection.searching("ada")), ContactStatus.UNSUBSCRIBED))
                    .isEqualTo(2);
            assertThat(campaigns.tags().remove(Selection.tagged("vip"), "vip")).isEqualTo(4);
            assertThat(contacts.countByStatus())
                    .isEqualTo(Map.of(ContactStatus.SUBSCRIBED, 1L, ContactStatus.UNSUBSCRIBED, 3L));
            assertThatThrownBy(() -> contacts.add("READER1@example.com", "", "", ""))
                    .hasMessageContaining("is unsubscribed");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEditAppliesOnlyToWhatWasRead(TestDatabase kind) throws Exception {
        try (MailShop shop = people(kind)) {
            Contacts contacts = shop.campaigns().contacts();
            Segments segments = shop.campaigns().segments();
            Contact contact = contacts.find(Selection.EVERYONE).orElseThrow();
            Segment segment = segments.create(Segment.of(0, "One", false, List.of()));

            contacts.edit(contact, "Eve", "", Map.of());
            segments.update(segment, Segment.of(0, "Two", true, List.of(new Rule("first_name", "eq", "Eve"))));

            assertThatThrownBy(() -> contacts.edit(contact, "Late", "", Map.of()))
                    .isInstanceOf(ChangedSinceReadException.class);
            assertThatThrownBy(() -> segments.update(segment, segment)).isInstanceOf(ChangedSinceReadException.class);
            assertThat(ids(shop, segments.all().get(0))).containsExactly(1L);
            assertThat(shop.column("contacts", "custom_fields").get(0)).isNull();
        }
    }

    @Test
    void aSegmentIsStoredAsPhpWritesItAndOutlivesItsCampaigns() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            Campaigns campaigns = shop.campaigns();
            Segment saved = campaigns
                    .segments()
                    .create(Segment.of(
                            0, "Pro", true, List.of(new Rule("source", "eq", "a/é"), new Rule("custom:n", "gt", 9))));
            long id = shop.blast();
            campaigns.editor().address(campaigns.find(id), new Envelope("News", "", "", saved.id(), List.of("a", "a")));

            assertThat(shop.column("segments", "rules"))
                    .containsExactly(
                            "[{\"field\":\"source\",\"op\":\"eq\",\"value\":\"a\\/é\"},{\"field\":\"custom:n\",\"op\":\"gt\",\"value\":9}]");
            assertThat(shop.column("campaigns", "tag_filter")).containsExactly("[\"a\"]");
            assertThatThrownBy(() -> campaigns.segments().delete(saved))
                    .hasMessageContaining("would go to every subscriber");
            assertThatThrownBy(() -> campaigns
                            .segments()
                            .create(Segment.of(0, "Bad", false, List.of(new Rule("custom_fields->plan", "=", "pro")))))
                    .hasMessageContaining("Courier cannot use");
        }
    }

    @Test
    void damagedRulesAreRefusedOrStayAmongSubscribers() throws Exception {
        try (MailShop shop = people(TestDatabase.SQLITE)) {
            Contacts contacts = shop.campaigns().contacts();
            Random random = new Random(3);
            String rules =
                    "[{\"field\":\"custom:n\",\"op\":\"gte\",\"value\":1.5},{\"field\":\"tag\",\"value\":\"vip\"}]";
            for (int round = 0; round < 800; round++) {
                Segment segment = new Segment(
                        1, "S", true, Mutations.spliced(rules, random, "[", "{", "null", "\"", "'", "e999", "-"));
                try {
                    assertThat(contacts.first(segment, 9))
                            .allMatch(contact -> contact.status() == ContactStatus.SUBSCRIBED);
                } catch (StokerException refused) {
                    assertThat(refused.getMessage()).containsAnyOf("are damaged", "Courier cannot use");
                }
            }
        }
    }

    private MailShop people(TestDatabase kind) throws IOException {
        MailShop shop = MailShop.on(kind, temp);
        shop.subscribe(4);
        shop.execute(
                "UPDATE #contacts SET first_name = 'Ada', subscribed_at = '2026-03-01 10:00:00', custom_fields = '{\"plan\":\"pro\",\"n\":10,\"paid\":true}' WHERE id = 1");
        shop.execute(
                "UPDATE #contacts SET first_name = 'ada', custom_fields = '{\"plan\":\"Pro\",\"n\":\"10\"}' WHERE id = 2");
        shop.execute("UPDATE #contacts SET status = 'unsubscribed' WHERE id = 4");
        shop.campaigns().tags().add(Selection.of(List.of(1L, 3L, 4L)), "vip");
        return shop;
    }

    private static List<Long> ids(MailShop shop, Selection selection) {
        return shop.campaigns().contacts().first(selection, 9).stream()
                .map(Contact::id)
                .toList();
    }
}
