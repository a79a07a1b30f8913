package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.connect.Session;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.permissions.App;
import dev.stoker.queues.QueueFixture;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.TestRedis;
import dev.stoker.testing.database.Relay;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.SmtpSink;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Takes the database, Redis and the mail server away from an open window, and brings them back. */
class OutageTest extends WholeWindow {
    private static final int READERS = 4;

    private App app;
    private SmtpSink smtp;
    private TestRedis redis;
    private Relay databaseLine;
    private Relay mailLine;

    @BeforeEach
    void openAProjectOnServers() throws IOException {
        app = App.shield(TestDatabase.POSTGRES, temp)
                .requires("codeigniter4/shield 1.1.0", ProjectRedis.STW_PACKAGE + " 0.1.22");
        smtp = new SmtpSink();
        redis = TestRedis.start(temp);
        databaseLine = new Relay(app.database().server().port());
        mailLine = new Relay(smtp.port());
        new TestProject(app.root())
                .file(".env", "CI_ENVIRONMENT = development\ndatabase.default.port = " + databaseLine.port() + "\n")
                .config("App", "public string $baseURL = 'https://shop.example.com/';")
                .config("RedisQueue", "public $host = '127.0.0.1'; public $port = " + redis.port() + ";")
                .config("Email", """
                        public string $protocol = 'smtp', $SMTPHost = '127.0.0.1', $SMTPCrypto = '', $SMTPUser = '', $SMTPPass = '';
                        public int $SMTPPort = %d;""".formatted(mailLine.port()));
        fill(app.session());
        app.close();
        start(Optional.of(app.root()), 1440, 860);
        waitFor("Findings");
    }

    private void fill(Session session) {
        TableScript.run(session);
        MailShop.addresses(READERS)
                .forEach(address -> app.sql("INSERT INTO courier_contacts (email, unsubscribe_token) VALUES ('"
                        + address + "', '" + address + "')"));
        new Campaigns(session, home(), Clock.systemUTC())
                .editor()
                .create(MailShop.envelope("News"), false, MailShop.content("July news", "Hello"))
                .apply();
        SendingSettings.file(session, home()).write(SendingSettings.USUAL.withPace(1, 0));
        redis.client().lpush("mail:failed", QueueFixture.stwRecord("one", "failed", 1000));
        redis.client().save();
    }

    @AfterEach
    void stopTheServers() throws IOException {
        interact(stage::hide);
        databaseLine.close();
        mailLine.close();
        smtp.close();
        redis.close();
    }

    @Test
    void theOverviewWithdrawsWhatItCannotKnowAndRecoversEachServerOnItsOwn() throws IOException {
        click("Connect");
        waitFor("4 users, 3 groups");
        waitFor("1 failed job");

        redis.stop();
        waitForCard("queues", "Could not be read");
        databaseLine.cut();
        waitForCard("permissions", "Could not be read");
        waitForCard("campaigns", "Could not be read");
        waitForCard("data", "Could not be read");

        databaseLine.mend();
        waitFor("4 users, 3 groups");
        waitForCard("queues", "Could not be read");
        redis.resume();
        waitFor("1 failed job");
    }

    @Test
    void queuesAndDataSayWhatIsLostAndComeBack() throws IOException {
        selectTab("Queues");
        waitFor("2 queues");
        redis.stop();
        waitForText("does not answer");

        selectTab("Data");
        clickOn(pointIn(".nav-list", "users"));
        pointIn(".table-view", "ben");
        databaseLine.cut();
        waitFor("Could not read the database");
        app.sql("UPDATE users SET username = 'benno' WHERE id = 2");
        databaseLine.mend();
        pointIn(".table-view", "benno");

        redis.resume();
        selectTab("Queues");
        waitFor("2 queues");
    }

    @Test
    void unsavedPermissionsOutliveTheDatabase() throws IOException {
        selectTab("Permissions");
        click("shop.refund");
        push(KeyCode.RIGHT).push(KeyCode.SPACE);
        waitForText("clerk holds shop.refund directly.");

        databaseLine.cut();
        waitFor("Your unsaved changes are kept.");
        databaseLine.mend();

        click("Review and save");
        click("Save");
        waitForText("Saved to ");
        assertThat(app.text(App.AUTH_GROUPS)).containsPattern("'legacy.export',\\s+'shop.refund'");
    }

    @Test
    void anEditedMailOutlivesTheDatabase() throws IOException {
        openTheCampaign();
        click("Design…");
        TextInputControl subject = (TextInputControl) waitFor("#subject");
        interact(() -> subject.setText("August news"));

        databaseLine.cut();
        click("Save");
        click("OK");
        assertThat(onFx(this::texts)).contains("August news", "Unsaved");
        databaseLine.mend();

        click("Save");
        waitUntil(
                "the subject to be saved",
                () -> app.column("SELECT subject FROM courier_campaigns").equals(List.of("August news")));
    }

    @Test
    void aSendOutlivesTheMailServerAndTheDatabaseAndMailsNobodyTwice() throws IOException {
        Semaphore senders = new Semaphore(1);
        smtp.onSender(address -> {
            senders.acquire();
            return SmtpSink.OK;
        });
        openTheCampaign();
        click("Send now…");
        click("#confirmSend");
        waitFor("1 of 4 sent");

        mailLine.cut();
        click("OK");
        waitFor("Interrupted");
        waitFor("1 of 4 sent");
        mailLine.mend();
        senders.release(100);

        Semaphore answers = new Semaphore(0);
        smtp.onMessage(address -> {
            answers.acquire();
            return SmtpSink.OK;
        });
        click("Resume");
        waitUntil("the second mail", () -> smtp.recipients().size() == 2);
        databaseLine.cut();
        answers.release(100);
        waitFor("The campaigns could not be read");
        click("OK");
        databaseLine.mend();

        click("Resume");
        waitUntil("the other mails", () -> smtp.recipients().size() >= READERS);
        settle();
        assertThat(smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(READERS));
    }

    private void openTheCampaign() {
        selectTab("Campaigns");
        click("July news");
    }

    private void waitForCard(String card, String headline) {
        waitUntil(
                headline + " on " + card,
                () -> lookup("#card-" + card).lookup(headline).tryQuery().isPresent());
    }
}
