package dev.stoker.connect.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.MailShop;
import dev.stoker.connect.ServiceOverride;
import dev.stoker.connect.Session;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestCertificate;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.ReadMail;
import dev.stoker.testing.mail.SmtpSink;
import dev.stoker.testing.mail.TestGreenMail;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.Random;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailTest {
    private static final Letter LETTER = new Letter(
            new Letter.Party("news@example.com", "Shop"),
            new Letter.Party("al@example.com", ""),
            "Café\r\nX: y",
            "<p>Hi</p>",
            "Hi\n.\nthere",
            "<1@example.com>",
            Map.of());

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"STARTTLS", "TLS"})
    void mailIsEncryptedAndOnlyForATrustedCertificateOfThatHost(String security) throws Exception {
        try (MailShop shop = MailShop.withoutTables(TestDatabase.SQLITE, temp)) {
            Path authority =
                    TestCertificate.create(temp.resolve("tls"), "ip:127.0.0.1").certificate();
            shop.smtp.encrypt(sockets(temp.resolve("tls/store.p12")), security.equals("TLS"));

            assertThatThrownBy(() -> open(shop, "127.0.0.1", security, "")).hasMessageContaining("Could not secure");
            assertThatThrownBy(() -> open(shop, "localhost", security, authority.toString()))
                    .hasMessageContaining("Could not secure");
            try (Carrier carrier = open(shop, "127.0.0.1", security, authority.toString())) {
                assertThat(carrier.deliver(LETTER).fate()).isEqualTo(Receipt.Fate.ACCEPTED);
            }

            SmtpSink.Received received = shop.smtp.received().get(0);
            assertThat(received)
                    .extracting(SmtpSink.Received::encrypted, SmtpSink.Received::sender)
                    .containsExactly(true, "bounces@example.com");
            assertThat(received.mime().getSubject()).isEqualTo("Café X: y");
            assertThat(received.mime().getSentDate()).isNotNull();
            assertThat(ReadMail.of(received.mime()).text()).isEqualToNormalizingNewlines(LETTER.text());
        }
    }

    @Test
    void aServerWithoutStartTlsGetsNothingInTheClear() throws Exception {
        try (MailShop shop = MailShop.withoutTables(TestDatabase.SQLITE, temp).set("email.SMTPCrypto", "tls")) {
            assertThatThrownBy(
                            () -> new Mail(shop.session()).route("").carriers().get())
                    .hasMessageContaining("Could not secure");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"STARTTLS", "TLS"})
    void aMailboxWithoutTheChosenEncryptionGetsNoPassword(String security) throws Exception {
        try (MailShop shop = MailShop.withoutTables(TestDatabase.SQLITE, temp);
                TestGreenMail servers = new TestGreenMail()) {
            shop.set("email.SMTPPass", TestGreenMail.PASSWORD);
            Session session = shop.with(new ServiceOverride(
                    "imap",
                    Map.of(
                            "host",
                            "127.0.0.1",
                            "port",
                            "" + servers.imapPort(),
                            "security",
                            security,
                            "user",
                            TestGreenMail.USER),
                    true));

            assertThatThrownBy(() -> MailService.IMAP.test(session)).hasMessageContaining("Could not secure");
        }
    }

    @Test
    void aWrongPasswordStopsASendAndIsNotShown() throws Exception {
        try (MailShop shop = MailShop.in(temp);
                TestGreenMail servers = new TestGreenMail()) {
            shop.subscribe(2);
            shop.set("email.SMTPPort", servers.smtpPort())
                    .set("email.SMTPUser", TestGreenMail.USER)
                    .set("email.SMTPPass", "wrong-secret");

            CommandRun run = shop.command("campaigns", "send", shop.blast(), "--yes");

            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out() + run.err())
                    .contains("The login of \"shop\" was refused")
                    .doesNotContain("wrong-secret");
            assertThat(shop.column("sends", "id")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "smtp.example.com, 587, tls, STARTTLS",
        "smtp.example.com, 465, '', TLS",
        "ssl://smtp.example.com, 2465, '', TLS",
        "smtp.example.com, 25, '', NONE"
    })
    void theProjectsSettingsAreReadAsCodeIgniterReadsThem(
            String host, int port, String crypto, MailServer.Security security) {
        TestProject project = TestProject.in(temp)
                .config(
                        "Email",
                        "public $protocol = 'smtp', $SMTPHost = '%s', $SMTPPort = %d, $SMTPCrypto = '%s';"
                                .formatted(host, port, crypto));

        assertThat(ProjectSmtp.find(project.open().config()).orElseThrow().server())
                .isEqualTo(new MailServer("smtp.example.com", port, security, "", ""));
    }

    @Test
    void anAddressIsOneMailboxOrNone() {
        assertThat(MailAddress.forSending(" o'neil+a@bücher.example ")).hasValue("o'neil+a@xn--bcher-kva.example");
        Random random = new Random(6);
        for (int round = 0; round < 5000; round++) {
            MailAddress.forSending(Mutations.spliced(
                            "first.last@mail.example.com", random, "\r\n", ">", ",", "@", "..", " ", "ü", "＠"))
                    .ifPresent(address -> assertThat(address)
                            .matches("[!-~&&[^<>,@]]+@[A-Za-z0-9.-]+")
                            .doesNotContain(".."));
        }
    }

    private static Carrier open(MailShop shop, String host, String security, String authority) {
        ServiceOverride server = new ServiceOverride(
                "smtp",
                Map.of("host", host, "port", "" + shop.smtp.port(), "security", security, "authority", authority),
                false);
        return new Mail(shop.with(server))
                .route("bounces@example.com")
                .carriers()
                .get();
    }

    private static SSLSocketFactory sockets(Path store) throws Exception {
        char[] password = "changeit".toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(store.toFile(), password), password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context.getSocketFactory();
    }
}
