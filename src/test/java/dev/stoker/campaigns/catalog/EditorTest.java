package dev.stoker.campaigns.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.GeneratedPhp;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.core.StokerException;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.ReadMail;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EditorTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void aDesignIsSavedWhereCourierLooksAndOpensAgain(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            Campaigns campaigns = shop.campaigns();
            long id = shop.blast("One");
            Look look = new Look("Ember & \"Oak\" ?>", "#b4481f", "Two\nlines", Look.Style.LETTER);

            campaigns
                    .editor()
                    .change(campaigns.editor().open(campaigns.find(id), null), new Editor.Content("New", "Two", look))
                    .apply();

            assertThat(shop.project
                            .root()
                            .resolve("app")
                            .resolve(campaigns.find(id).view()))
                    .hasContent("Two");
            assertThat(campaigns.editor().open(campaigns.find(id), null).design())
                    .isEqualTo(new Design("courier/emails/news.md", "Two", new Layout.Styled(look), ""));
            assertThat(campaigns.find(shop.blast("Other")).view()).isEqualTo("courier/emails/news-2.md");
        }
    }

    @Test
    void aFileThatChangedMeanwhileIsKept() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            Editor editor = shop.campaigns().editor();
            Editor.Edit edit = editor.change(
                    editor.open(shop.campaigns().find(shop.blast("One")), null), MailShop.content("New", "Two"));
            shop.project.file("app/courier/emails/news.md", "By hand");

            assertThatThrownBy(edit::apply).isInstanceOf(StokerException.class);

            assertThat(shop.project.root().resolve("app/courier/emails/news.md"))
                    .hasContent("By hand");
            assertThat(shop.column("campaigns", "subject")).containsExactly("July news");
        }
    }

    @Test
    void aGeneratedLayoutThatWasEditedIsLeftToTheCron() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(1);
            long id = shop.blast();
            Path layout = shop.project.root().resolve("app/Views/courier/stoker/news-layout.php");
            String generated = Files.readString(layout);
            Files.writeString(layout, generated.replace("\n", "\r\n"));
            assertThat(shop.campaigns()
                            .editor()
                            .open(shop.campaigns().find(id), null)
                            .design()
                            .phpLayout())
                    .isEmpty();

            Files.writeString(layout, generated.replace("Unsubscribe", "Leave"));

            assertThatThrownBy(() -> shop.send(id, 1))
                    .hasMessageContaining("The layout is the PHP view courier/stoker/news-layout");
        }
    }

    @Test
    void aViewOutsideTheMarkdownFolderIsNotRead() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.project.file("README.md", "Private");

            assertThatThrownBy(() -> shop.campaigns().files().template(new MailRef("S", "../README.md", "", ""), ""))
                    .hasMessageContaining("is not a file inside");
        }
    }

    @Test
    void forTheFirstCourierPhpRendersTheSameMailFromGeneratedViews() throws Exception {
        try (MailShop shop = MailShop.migrated("beta1.sqlite", temp)) {
            Campaigns campaigns = shop.campaigns();
            campaigns.contacts().add("al@example.com", "<b>Al</b> {email}", "", "");
            Campaign campaign = campaigns.find(
                    shop.blast(
                            "Hello {first_name}\nagain, `<?php exit; ?>`\n\n<?php exit; ?>\n\n[Go](https://example.com/?a=1&b={email})\n"));
            Path views = shop.project.root().resolve("app/Views");

            String html =
                    RealPhp.run(temp, """
                    <?php
                    function esc(string $text): string { return htmlspecialchars($text); }
                    $contact = (object) ['email' => 'al@example.com', 'first_name' => '<b>Al</b> {email}'];
                    $subject = 'July news';
                    ob_start();
                    include '%s.php';
                    $content = ob_get_clean();
                    include '%s.php';
                    """.formatted(views.resolve(campaign.view()), views.resolve(campaign.layout())));

            shop.send(campaign.id(), 1);
            assertThat(Jsoup.parse(html).text())
                    .isEqualTo(ReadMail.of(shop.smtp.received().get(0).mime())
                                    .html()
                                    .text() + " {courier_tracking_pixel}");
            assertThat(html)
                    .contains(
                            "href=\"https://example.com/?a=1&b=al%40example.com\"",
                            "href=\"{courier_unsubscribe_url}\"");
        }
    }

    @Test
    void underPostalTheLayoutSpellsOutTheUnsubscribeAddress() throws IOException {
        Path layout = Files.writeString(temp.resolve("layout.php"), GeneratedPhp.layout(Look.stock("Shop")));

        String html = RealPhp.run(temp, """
            <?php
            namespace Myth\\Postal\\Markdown { class LayoutRenderer {} }
            namespace {
                function esc(string $text): string { return htmlspecialchars($text); }
                function config(string $name): object { return (object) ['trackingHost' => '']; }
                function base_url(): string { return 'https://shop.example.com/'; }
                $contact = (object) ['unsubscribe_token' => 'abc'];
                $content = '<a href="{courier_unsubscribe_url}">Leave</a>';
                include '%s';
            }
            """.formatted(layout));

        assertThat(html).startsWith("<!DOCTYPE html>");
        assertThat(Jsoup.parse(html).select("a").eachAttr("href"))
                .hasSize(2)
                .containsOnly(MailShop.TRACKING + "/unsubscribe/abc#'");
    }

    @Test
    void onlyACampaignThatMailedNobodyIsDeletedOrChanged() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(1);
            Campaigns campaigns = shop.campaigns();
            long sent = shop.blast();
            shop.send(sent, 1);

            campaigns.editor().delete(campaigns.find(shop.drip(1)));

            assertThatThrownBy(() -> campaigns.editor().delete(campaigns.find(sent)))
                    .hasMessageContaining("cannot be deleted");
            assertThatThrownBy(() -> campaigns.editor().address(campaigns.find(sent), MailShop.envelope("Other")))
                    .hasMessageContaining("It is sent");
            assertThat(shop.column("campaigns", "name")).containsExactly("News");
            assertThat(shop.column("drip_steps", "id")).isEmpty();
        }
    }
}
