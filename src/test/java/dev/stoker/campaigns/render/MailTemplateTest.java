package dev.stoker.campaigns.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.design.Block;
import dev.stoker.campaigns.design.Blocks;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.mail.ReadMail;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailTemplateTest {
    private static final String LEAVE = "https://shop.example.com/courier/unsubscribe/t";
    private static final String PIXEL = "https://shop.example.com/courier/open/t";

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<b>Al</b> {email}",
                "Al\r\nBcc: other@example.com",
                "**Al** [x](https://example.com) &amp; \"é\"",
                "{courier_unsubscribe_url}"
            })
    void aNameStaysTextInTheBodyAndTheHeaders(String name) throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.campaigns().contacts().add("al@example.com", name, "", "");
            String oneLine = name.replace("\r\n", " ");

            shop.send(shop.blast("Hello {first_name}!"), 1);

            ReadMail mail = ReadMail.of(shop.smtp.received().get(0).mime());
            assertThat(mail.html().select(".mail p").text()).isEqualTo("Hello " + oneLine + "!");
            assertThat(mail.html().select(".mail p *")).isEmpty();
            assertThat(mail.text()).startsWith("Hello " + oneLine + "!");
            assertThat(mail.header("Bcc")).isNull();
            assertThat(mail.mime().getAllRecipients())
                    .singleElement()
                    .extracting("personal", "address")
                    .containsExactly(oneLine, "al@example.com");
        }
    }

    @Test
    void theTextPartKeepsWordsAndAddressesAndNoSigns() {
        assertThat(fill("""
                # Title

                **Bold** and [a link](https://example.com/?a=1&b=2). {courier_tracking_pixel}{unknown}

                1. one
                2. two

                <mail-panel>
                Leave at {courier_unsubscribe_url}
                </mail-panel>

                <mail-button url="https://example.com/go">Go</mail-button>
                """).text()).isEqualTo("""
                Title

                Bold and a link (https://example.com/?a=1&b=2). {unknown}

                1. one
                2. two

                Leave at %1$s

                Go (https://example.com/go)

                Unsubscribe: %1$s""".formatted(LEAVE));
    }

    @Test
    void onlyWebLinksAreTrackedAndTheirTargetsAreDecoded() {
        MailTemplate template = template("""
                [a](HTTPS://example.com/it's?x=1&amp;y=2) <a href='https://example.com/?a=1&copy=2'>b</a> https://example.com/bare
                [c](mailto:a@example.com) [d]({courier_unsubscribe_url}) [e]() [f](/relative) ![g](logo.png)

                <link href="https://example.com/style.css">
                """);

        assertThat(template.links(Contact.SAMPLE))
                .containsExactly(
                        "https://example.com/it's?x=1&y=2",
                        "https://example.com/?a=1&copy=2",
                        "https://example.com/bare");
        assertThat(template.deadEnds()).containsExactly("the link \"e\"", "the link \"f\"", "the image \"g\"");
    }

    @ParameterizedTest
    @EnumSource
    void everyStarterIsCompleteAndHasItsStylesInline(Starter starter) {
        String markdown = starter.markdown("https://shop.example.com/");
        MailTemplate template = new MailTemplate("Subject", markdown, new Layout.Styled(starter.look("Shop")));
        Document html = Jsoup.parse(fill(template).html());

        assertThat(template.deadEnds()).isEmpty();
        assertThat(Placeholder.unknownIn(markdown)).isEmpty();
        assertThat(Blocks.markdown(Blocks.parse(markdown))).isEqualTo(markdown);
        assertThat(html.select("style, h1:not([style]), p:not([style]), a:not([style])"))
                .isEmpty();
        assertThat(html.select("a").eachAttr("href")).contains(LEAVE);
        assertThat(html.select("img").eachAttr("src")).contains(PIXEL);
    }

    @Test
    void aPreviewRunsNothingAndFetchesOnlyAllowedImages() {
        String html = fill("""
                <script>fetch('https://example.com/s')</script>
                <iframe src="https://example.com/f"></iframe><meta http-equiv="refresh" content="0;url=https://example.com/m">
                <p onclick="x()" style="background:u\\72l(https://example.com/b)" background="https://example.com/c">Text</p>

                ![Beans](https://example.com/beans.png) [Link](https://example.com/l)
                """).html();

        Document preview = Jsoup.parse(SafePreview.of(html, url -> url.endsWith(".png")));

        assertThat(preview.select(
                        "script, iframe, [onclick], [href], [background], [style*=example], [http-equiv=refresh]"))
                .isEmpty();
        assertThat(preview.select("[src]").eachAttr("src")).containsExactly("https://example.com/beans.png");
    }

    @Test
    void anyMarkdownRendersAlikeAfterItsWayThroughBlocks() {
        Random random = new Random(4);
        for (int round = 0; round < 700; round++) {
            Starter starter = List.of(Starter.values()).get(random.nextInt(Starter.values().length));
            String markdown = Mutations.spliced(
                    starter.markdown("https://example.com/"),
                    random,
                    "\n",
                    "\n\n",
                    "# ",
                    "    ",
                    "> ",
                    "- ",
                    "---\n",
                    "```\n",
                    "<mail-panel>\n",
                    "</mail-panel>\n",
                    "![a](b)",
                    "[a]: b\n",
                    "{email}",
                    "<div>\n");
            try {
                String text = fill(markdown).text();
                assertThat(fill(Blocks.markdown(Blocks.parse(markdown))).text())
                        .as(markdown)
                        .isEqualToIgnoringWhitespace(text)
                        .doesNotContain("slot");
            } catch (UnrenderableException component) {
                assertThat(component).hasMessageContaining("is a component written in PHP");
            }
        }
    }

    @Test
    void blocksComeBackFromTheirMarkdown() {
        List<Block> blocks = List.of(
                new Block.Heading(2, "News"),
                new Block.Text("One\ntwo"),
                new Block.Button("Go", "https://example.com/?a=1&b=\"2\""),
                new Block.Image("https://example.com/a.png", "A [b]", "https://example.com/"),
                new Block.Panel("Tip\n\nMore"),
                new Block.Divider());

        assertThat(Blocks.parse(Blocks.markdown(blocks))).isEqualTo(blocks);
    }

    @Test
    void aMailPastTheLimitsIsRefused() {
        assertThatThrownBy(() -> template("x".repeat(500_001))).hasMessageContaining("500,000");
        assertThatThrownBy(() -> template(">".repeat(5000))).hasMessageContaining("100 deep");
    }

    private static MailTemplate template(String markdown) {
        return new MailTemplate("Subject", markdown, new Layout.Styled(Look.stock("Shop")));
    }

    private static MailTemplate.Body fill(String markdown) {
        return fill(template(markdown));
    }

    private static MailTemplate.Body fill(MailTemplate template) {
        return template.fill(Contact.SAMPLE, new MailTemplate.Addresses(LEAVE, PIXEL, template.links(Contact.SAMPLE)));
    }
}
