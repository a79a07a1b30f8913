package dev.stoker.ui.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.audience.Selection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class AudienceTest extends CampaignsWindow {
    @Test
    void importsAMappedFileAndSavesItsRejectedRows() throws IOException {
        subscribe(1);
        shop.execute("UPDATE #contacts SET status = 'unsubscribed'");
        host.files.add(Files.write(
                temp.resolve("list.csv"),
                "E-Mail;Roepnaam;Plan\nzoe@example.com;Zoë;pro\nREADER1@example.com;Al;free\nnobody;No;free\n"
                        .getBytes(Charset.forName("windows-1252"))));
        open();
        goTo("Contacts");
        click("Import…");
        waitForText("Line 4");
        pick("#column0", "Skip");
        waitForText("Say which column holds");
        pick("#column0", "E-mail address");
        pick("#column1", "First name");
        fill("#importTags", "Autumn fair");
        waitFor("Import 2 contacts");
        screenshot("campaigns-import");
        click("Import 2 contacts");
        waitFor("1 contact added");
        host.files.add(temp.resolve("rejected.csv"));
        click("Save the rejected rows…");
        waitForText("Saved rejected.csv");
        click("Show the contacts");

        clickOn(pointIn(".table-view", "Zoë"));
        waitFor("pro");
        assertThat(shop.column("contacts", "status")).containsExactly("unsubscribed", "subscribed");
        assertThat(shop.column("tags", "slug")).containsExactly("autumn-fair");
        assertThat(temp.resolve("rejected.csv")).content().contains("nobody,No,free");
    }

    @Test
    void changesTheSelectedContactsOrAllThatAreListed() {
        subscribe(12);
        shop.drip();
        open();
        goTo("Contacts");
        fill(".search-field", "reader1");
        waitFor("With all 4");
        chooseItem("#bulk", "Add a tag");
        fill("#tag", "Ones");
        click("#submit");
        waitForText("4 contacts got the tag.");
        chooseItem("#bulk", "Enrol");
        click("#submit");
        waitForText("4 contacts enrolled.");

        clickOn(pointIn(".table-view", MailShop.address(11)));
        click("#editContact");
        fill("#firstName", "=1+1");
        click("Add a field");
        fill("#fieldName", "seats");
        fill("#fieldValue", "10");
        screenshot("campaigns-contact");
        click("#submit");
        waitFor("seats");
        chooseItem("#bulk", "Unsubscribe");
        click("Unsubscribe 1 contact");
        waitForText("11 subscribed · 1 unsubscribed");
        pick("#statusFilter", "Unsubscribed");
        waitFor("With all 1");
        host.files.add(temp.resolve("out.csv"));
        click("Export…");

        waitForText("Exported 1 contact to");
        assertThat(shop.column("contacts", "custom_fields").get(10)).isEqualTo("{\"seats\":10}");
        assertThat(temp.resolve("out.csv"))
                .content()
                .contains("reader11@example.com,'=1+1,,unsubscribed,,ones")
                .doesNotContain("reader12");
    }

    @Test
    void buildsASegmentWithALiveCount() {
        subscribe(5);
        shop.campaigns().tags().add(Selection.of(List.of(1L, 2L)), "vip");
        shop.execute("UPDATE #contacts SET custom_fields = '{\"seats\":' || (id * 4) || '}'");
        open();
        click("#newSegment");
        waitFor("5 subscribers");
        click("#addRule");
        pick(".rule-field", "Subscribed");
        fill(".rule-value", "1 March");
        waitForText("is not a date");
        pick(".rule-field", "Field: seats");
        pick(".rule-comparison", "is more than");
        fill(".rule-value", "9");
        waitFor("3 subscribers");
        click("#addRule");
        waitFor("0 subscribers");
        click("any");
        waitFor("5 subscribers");
        fill("#segmentName", "Large or dear");
        click("Save the segment");

        waitFor("Delete…");
        assertThat(shop.column("segments", "rules"))
                .containsExactly(
                        "[{\"field\":\"custom:seats\",\"op\":\"gt\",\"value\":9},{\"field\":\"tag\",\"op\":\"eq\",\"value\":\"vip\"}]");
        assertThat(shop.column("segments", "match_mode")).containsExactly("any");
    }

    @Test
    void savingASegmentKeepsTheRulesThatWereNotTouched() {
        subscribe(1);
        String rules =
                "[{\"field\":\"custom:zip\",\"op\":\"eq\",\"value\":\"1011\"},{\"field\":\"custom:id\",\"op\":\"gt\",\"value\":12345678901234567},"
                        + "{\"field\":\"subscribed_at\",\"op\":\"lte\",\"value\":\"2026-03\"},{\"field\":\"status\",\"op\":\"neq\",\"value\":\"bounced\"}]";
        shop.campaigns().segments().create(new Segment(0, "By PHP", false, rules));
        open();
        goTo("By PHP");
        waitFor("0 subscribers");
        fill("#segmentName", "Renamed");
        click("Save the segment");

        waitForColumn("segments", "name", "Renamed");
        assertThat(shop.column("segments", "rules")).containsExactly(rules);
    }
}
