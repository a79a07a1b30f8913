package dev.stoker.campaigns.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.database.TestDatabase;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContactImportTest {
    private static final String LIST =
            "E-Mail,First Name,Plan\nzoe@example.com,Zoë,pro\n\"al@example.com\",\"Al \"\"B\"\"\",007\n";

    @TempDir
    Path temp;

    static Stream<Arguments> spreadsheets() {
        return Stream.of(
                Arguments.of(LIST, "UTF-8"),
                Arguments.of("\uFEFF" + LIST.replace("\n", "\r\n"), "UTF-8"),
                Arguments.of("\uFEFF" + LIST.replace(',', '\t'), "UTF-16LE"),
                Arguments.of(LIST, "UTF-16BE"),
                Arguments.of(LIST.replace(',', ';'), "windows-1252"),
                Arguments.of("E-mail list of July,,\n,,\n" + LIST.replace("\n", "\n\n,,\n"), "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("spreadsheets")
    void filesAsSpreadsheetsSaveThemImportAlike(String text, String encoding) throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            importer(shop, Files.write(temp.resolve("list.csv"), text.getBytes(Charset.forName(encoding))))
                    .apply(List.of(), Progress.NONE);

            assertThat(shop.campaigns().contacts().first(Selection.EVERYONE, 9))
                    .extracting(Contact::email, Contact::firstName, Contact::customFields)
                    .containsExactly(
                            tuple("zoe@example.com", "Zoë", "{\"plan\":\"pro\"}"),
                            tuple("al@example.com", "Al \"B\"", "{\"plan\":\"007\"}"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void nobodyWhoLeftIsSubscribedAgain(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(5);
            shop.execute("UPDATE #contacts SET status = 'unsubscribed', email = ' Reader1@Example.com ' WHERE id = 1");
            shop.execute("UPDATE #contacts SET status = 'bounced' WHERE id = 2");
            shop.execute("UPDATE #contacts SET status = 'complained' WHERE id = 3");
            ContactImport importer = importer(shop, """
                    email,status,tags,name
                    reader1@example.com,subscribed,,
                    \u00a0READER2@example.com ,unsubscribed,,
                    Cy <Reader3@example.com>,,,
                    reader4@example.com,unsubscribed,,
                    reader5@example.com,,"VIP, Early access",Eve de Vries
                    new@example.com,unsubscribed,vip,
                    NEW@example.com,subscribed,,
                    """);

            assertThat(importer.plan(Progress.NONE)).isEqualTo(new ContactImport.Plan(1, 5, 1, 0, List.of()));
            assertThat(importer.apply(List.of(), Progress.NONE)).isEqualTo(new ContactImport.Result(1, 2, 3));

            assertThat(shop.column("contacts", "status"))
                    .containsExactly(
                            "unsubscribed", "bounced", "complained", "unsubscribed", "subscribed", "unsubscribed");
            assertThat(shop.column("contacts", "last_name")).contains("de Vries");
            assertThat(shop.campaigns()
                            .contacts()
                            .page(Selection.EVERYONE, PageRequest.first(2))
                            .rows())
                    .extracting(Contacts.Tagged::tags)
                    .containsExactly(List.of("vip"), List.of("early-access", "vip"));
            assertThat(importer.apply(List.of(), Progress.NONE)).isEqualTo(new ContactImport.Result(0, 0, 5));
        }
    }

    @Test
    void rejectedRowsAreSavedWithReasonsAndImportOnceCorrected() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            Path file = Files.writeString(
                    temp.resolve("list.csv"),
                    "email,status\nok@example.com,\nat.example.com,\nodd@example.com,pending\n,subscribed\na@example.com,,extra\n");

            CommandRun run = shop.command("contacts", "import", file);

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).contains("1 added", "4 rejected");
            Path rejected = temp.resolve("list.rejected.csv");
            assertThat(rejected)
                    .content(UTF_8)
                    .contains(
                            "3,\"\"\"at.example.com\"\" is not an e-mail address.\"",
                            "is not a status",
                            "address is missing",
                            "has 3 cells");
            Files.writeString(rejected, Files.readString(rejected).replace(",at.example", ",at@example"));
            assertThat(shop.command("contacts", "import", rejected).out()).contains("1 added", "3 rejected");
            assertThat(shop.column("contacts", "custom_fields")).containsOnlyNulls();
        }
    }

    @Test
    void textInAnotherCodePageIsRefusedUntilThatIsNamed() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            Path cyrillic = Files.write(
                    temp.resolve("a.csv"),
                    "email,name\na@example.com,Ольга\u00a0Иванова\n".getBytes(Charset.forName("windows-1251")));
            Path damaged = Files.write(
                    Files.writeString(temp.resolve("b.csv"), "email,name\nb@example.com,Zoë\n"),
                    new byte[] {(byte) 0xE9},
                    StandardOpenOption.APPEND);

            assertThat(List.of(cyrillic, damaged))
                    .allSatisfy(file -> assertThat(
                                    shop.command("contacts", "import", file).err())
                            .contains("as Windows-1252 line 2 reads"));
            shop.command("contacts", "import", cyrillic, "--encoding", "windows-1251");

            assertThat(shop.column("contacts", "last_name")).containsExactly("Иванова");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-03-04 13:05|1/2/2026|true",
                "2026-03-04T12:05:00.5Z|x|true",
                "04.03.2026 13:05|x|true",
                "4 Mar 2026 13:05|x|true",
                "March 4, 2026 1:05 PM|x|true",
                "04/03/2026 13:05|25/01/2026|true",
                "3/4/2026 1:05 pm|1/25/2026|true",
                "04/03/2026 13:05|01/02/2026|false",
                "04/03/26 13:05|25/01/26|false",
                "2026-02-30|x|false",
                "46085|x|false"
            })
    void aDateIsReadOnlyWhereTheFileShowsItsOrder(String cell, String other, boolean read) throws IOException {
        ContactFile file = ContactFile.open(
                Files.writeString(
                        temp.resolve("list.csv"),
                        "email;subscribed_at\na@example.com;" + cell + "\nb@example.com;" + other),
                null);

        assertThat(new Dates(file, ZoneId.of("Europe/Amsterdam")).read(cell))
                .isEqualTo(Optional.of(Instant.parse("2026-03-04T12:05:00Z")).filter(time -> read));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1234,5|x|x|;|1234.5",
                "1.234,50|x|x|;|1234.50",
                "1\u00a0234,5|x|x|;|1234.5",
                "1,234.5|x|x|,|1234.5",
                "1,2|3|4|,|\"1,2\"",
                "007|x|x|,|\"007\"",
                "TRUE|x|x|,|true",
                "1,200|3|12.25|,|1200",
                "1,200,300|3|12.25|,|1200300",
                "1.200|3|12,25|;|1200",
                "1\u00a0200|3|12,25|;|1200",
                "1,200|3|12,25|;|1.200",
                "1.200|3|12.25|;|1.200",
                "1.200|3|4|,|1.200",
                "0.125|3|4|;|0.125",
                "1.200|3|4|;|\"1.200\"",
                "1,200|3|4|,|\"1,200\"",
                "1,200|3|4|;|\"1,200\"",
                "1.200|1.5|12,25|;|\"1.200\"",
                "101,102|7,8,9|12.25|,|\"101,102\"",
                "612 345 678|3|12.25|,|\"612 345 678\"",
                "192.168.100.200|3|12,25|;|\"192.168.100.200\""
            })
    void aCustomValueIsANumberOnlyWhereTheFileShowsWhichOne(
            String cell, String below, String beside, char separator, String json) throws IOException {
        String text = "email;n;m\na@example.com;\"%s\";\"%s\"\nb@example.com;\"%s\";\n"
                .formatted(cell, beside, below)
                .replace(';', separator);
        ContactFile file = ContactFile.open(Files.writeString(temp.resolve("list.csv"), text), null);

        assertThat(StoredJson.write(new CustomValues(file).read(1, cell))).isEqualTo(json);
    }

    @Test
    void aFileWithAnUnclosedQuoteImportsNothing() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            CommandRun run = shop.command(
                    "contacts",
                    "import",
                    Files.writeString(
                            temp.resolve("list.csv"),
                            "email,name\na@example.com,A\nb@example.com,\"B\nc@example.com,C\n"));

            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("after line 2");
            assertThat(shop.column("contacts", "id")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Email Address,First Name,Last Name,TAGS|email,first_name,last_name,tags",
                "Vorname,Name,E-Mail-Adresse|first_name,last_name,email",
                "Name,e_mail,Opt-out,Shoe size|full_name,email,unsubscribed,custom:shoe_size",
                "id,email,Email 2|skip,email,custom:email_2",
                "Ada,ada@example.com|skip,email"
            })
    void columnsAreGuessed(String header, String targets) throws IOException {
        assertThat(ContactFile.open(Files.writeString(temp.resolve("list.csv"), header + "\n"), null)
                        .targets())
                .extracting(Target::name)
                .containsExactly(targets.split(","));
    }

    @ParameterizedTest
    @EnumSource
    void anExportHoldsNoFormulaAndImportsToTheSameContacts(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp);
                MailShop other = MailShop.in(temp.resolve("other"))) {
            importer(
                            shop,
                            "email,first_name,last_name,tags,subscribed_at,custom:n\nb@example.com,=1+1,\"Two\nlines 😀\",a;b,2026-07-01T08:00Z,-5\n")
                    .apply(List.of("July"), Progress.NONE);

            String exported = shop.command("contacts", "export").out();

            assertThat(exported).isEqualTo("""
                    id,email,first_name,last_name,status,source,tags,subscribed_at,unsubscribed_at,custom:n
                    1,b@example.com,'=1+1,"Two
                    lines 😀",subscribed,import,"a, b, july",2026-07-01 10:00:00,,-5
                    """);
            importer(other, exported).apply(List.of(), Progress.NONE);
            assertThat(other.command("contacts", "export").out()).isEqualTo(exported);
        }
    }

    @Test
    void aDamagedFileIsRefusedOrYieldsOnlyValidAddresses() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            Store store = shop.campaigns().store();
            Random random = new Random(2);
            String valid =
                    "email,name,status,tags,subscribed_at,plan\na@example.com,\"Li, A\",subscribed,x;y,2026-07-01 10:00+02,1.5\nb@example.com,B,,,,\n";
            for (int round = 0; round < 300; round++) {
                Path file = Files.writeString(
                        temp.resolve("list.csv"),
                        Mutations.spliced(valid, random, ",", "\"", "\n", ";", "\0", "99", "@"));
                try {
                    ContactImport importer = new ContactImport(store, ContactFile.open(file, null));
                    long fresh = importer.plan(Progress.NONE).fresh();
                    assertThat(importer.apply(List.of(), Progress.NONE).added()).isEqualTo(fresh);
                } catch (StokerException refused) {
                    assertThat(refused).hasMessageContaining("list.csv");
                }
            }
            assertThat(shop.column("contacts", "email"))
                    .isNotEmpty()
                    .allMatch(address -> MailAddress.forSending(address).isPresent());
        }
    }

    private ContactImport importer(MailShop shop, String text) throws IOException {
        return importer(shop, Files.writeString(temp.resolve("list.csv"), text));
    }

    private static ContactImport importer(MailShop shop, Path file) {
        return new ContactImport(shop.campaigns().store(), ContactFile.open(file, null));
    }
}
