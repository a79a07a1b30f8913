package dev.stoker.ui.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.web.WebView;
import org.junit.jupiter.api.Test;

class DesigningTest extends CampaignsWindow {
    private static final String MAIL = "app/courier/emails/news.md";

    @Test
    void createsTheTablesAndDesignsAMailByDragging() throws IOException {
        open();
        waitFor("Create the tables…");
        screenshot("campaigns-no-tables");
        click("Create the tables…");
        waitForText("shop_courier_contacts");
        click("Create");
        click("Create a campaign…");
        click("Blank");
        click("Create and design");
        waitForText("The campaign's name is empty.");
        screenshot("campaigns-new");
        fill("#campaignName", "News");
        click("Create and design");
        waitFor("#addHeading");
        waitForPreview("Hello Alex");

        drag(waitFor("#addHeading"))
                .moveBy(30, 0)
                .dropTo(edge(all(".block-card").get(0), 5));
        waitFor(".block-heading");
        write("Big news");
        drag(waitFor("#addPanel")).moveBy(30, 0).dropTo(edge(all(".block-card").get(1), 120));
        waitFor(".block-panel");
        write("Mind this");
        waitForPreview("Mind this");
        drag(all(".grip").get(2)).moveBy(0, -12).dropTo(edge(all(".block-card").get(1), 5));
        waitUntil(
                "the panel to move",
                () -> lookup(".blocks")
                        .queryParent()
                        .getChildrenUnmodifiable()
                        .get(1)
                        .getStyleClass()
                        .contains("block-panel"));
        screenshot("campaigns-dragged");
        click("Save");

        waitFor("Send a test…");
        assertThat(mail()).isEqualTo("## Big news\n\n<mail-panel>\nMind this\n</mail-panel>\n\nHello {first_name},\n");
    }

    @Test
    void theKeyboardAndTheMarkdownViewEditTheSameMail() throws IOException {
        design("# Title\n\n\n\nFirst\n\nSecond\n");
        clickOn(all(".blocks .growing").get(1)).push(KeyCode.ALT, KeyCode.UP);
        push(KeyCode.SHORTCUT, KeyCode.A)
                .push(KeyCode.SHORTCUT, KeyCode.B)
                .push(KeyCode.END)
                .write(" for ");
        chooseItem("#placeholders", "E-mail address");
        waitForPreview("Second for reader1@example.com");
        click("Markdown");
        TextArea source = (TextArea) waitFor("#source");
        assertThat(source.getText()).isEqualTo("# Title\n\n**Second** for {email}\n\nFirst\n");

        fill("#source", "Dear {nickname}\n\n---\n");
        waitForText("sent as typed: {nickname}");
        screenshot("campaigns-markdown");
        click("Blocks");
        waitFor(".block-divider");
        click("#undo");
        waitForPreview("Title");
        click("Back");
        waitForText("The mail has changes that are not saved.");
        click("Cancel");
        push(KeyCode.SHORTCUT, KeyCode.S);

        waitFor("Send a test…");
        assertThat(mail()).isEqualTo("# Title\n\n**Second** for {email}\n\nFirst\n");
        assertThat(onFx(tab::unsavedWork)).isEmpty();
    }

    @Test
    void aFileThatChangedElsewhereIsReplacedOnlyAfterALook() throws IOException {
        design("First\n");
        shop.project.file(MAIL, "From my editor\n");
        interact(tab::refresh);
        waitFor("From my editor");
        fill(".blocks .growing", "Mine, improved");
        fill("#brand", "Roastery");
        shop.project.file(MAIL, "A colleague's words\n");
        click("Save");

        waitForText("was changed elsewhere");
        waitForText("colleague");
        screenshot("campaigns-conflict");
        assertThat(mail()).isEqualTo("A colleague's words\n");
        click("Save mine");
        waitFor("Send a test…");
        assertThat(mail()).isEqualTo("Mine, improved\n");
        assertThat(shop.project.root().resolve("app/Views/courier/stoker/news-layout.php"))
                .content()
                .contains("Roastery");
    }

    @Test
    void previewsForARealContactWithoutScriptsOrTracking() {
        design("""
                Hello {first_name}! [Go](SITEcourier/click/abc)

                ![Logo](SITElogo.gif) ![](SITEcourier/open/abc)

                <img src="SITEspy.gif" width="1" height="1"><script src="SITEevil.js"></script>
                <p style="background:url(SITEstyle.gif)" onclick="alert(1)">Styled</p>
                """.replace("SITE", site()));
        shop.execute("UPDATE #contacts SET first_name = '<b>Al</b> {email}' WHERE id = 2");
        click("#reader");
        doubleClickOn(pointIn(".table-view", "reader2@example.com"));
        waitForPreview("Hello <b>Al</b> {email}!");
        waitForPreview("Image: Logo");
        WebView web = (WebView) waitFor(".web-view");
        assertThat(onFx(web.getEngine()::isJavaScriptEnabled)).isFalse();
        assertThat(requests).isEmpty();

        click("Phone");
        waitUntil("the width of a phone", () -> web.getWidth() == 375);
        screenshot("campaigns-phone");
        click("Load images");
        waitUntil("the logo", () -> !requests.isEmpty());
        click("Plain text");
        assertThat(((TextArea) waitFor(".plain-part")).getText())
                .startsWith("Hello <b>Al</b> {email}! Go (")
                .contains("Unsubscribe: ");
        assertThat(requests).containsOnly("/logo.gif");
    }

    @Test
    void aHandWrittenViewIsShownAndLeftToTheCron() {
        subscribe(1);
        shop.blast();
        shop.execute("UPDATE #campaigns SET view = 'emails/news'");
        shop.withCourier().project.file("app/Views/emails/news.php", "<p><?= handWritten() ?></p>\n");
        open();
        goTo("News");

        waitForText("Left to Courier's cron");
        screenshot("campaigns-php");
        click("Show the PHP");
        waitForText("handWritten");
        click("Close");
        click("Send now…");
        waitForText("It cannot be sent yet.");
        assertThat(lookup("#confirmSend").queryButton().isDisabled()).isTrue();
        click("Cancel");
        click("Schedule…");
        click("By Courier's cron");
        waitForText("through Courier's cron");
        click("#submit");
        waitForColumn("campaigns", "status", "scheduled");

        click("Unschedule");
        click("Design…");
        click("Design a new mail");
        click("#addText");
        click("Save");
        waitForColumn("campaigns", "view", "courier/emails/news-2.md");
        assertThat(shop.project.root().resolve("app/Views/emails/news.php")).exists();
    }

    @Test
    void aCopyHasItsOwnFileAndCanBeDeleted() {
        subscribe(1);
        shop.blast("Original\n");
        open();
        goTo("News");
        chooseItem("#more", "Duplicate");
        waitFor("courier/emails/copy-of-news.md");
        waitForPreview("Original");
        chooseItem("#more", "Delete");
        click("Delete the campaign");

        waitFor("New campaign…");
        assertThat(shop.column("campaigns", "name")).containsExactly("News");
    }

    private void design(String markdown) {
        subscribe(2);
        shop.blast(markdown);
        open();
        goTo("News");
        click("Design…");
        waitFor("#addText");
        waitFor(".web-view");
    }

    private Point2D edge(Node card, double below) {
        return onFx(() -> card.localToScreen(200, below));
    }

    private String mail() throws IOException {
        return Files.readString(shop.project.root().resolve(MAIL));
    }
}
