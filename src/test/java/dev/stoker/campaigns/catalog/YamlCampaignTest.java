package dev.stoker.campaigns.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.testing.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlCampaignTest {
    private static final String WELCOME = """
            name: Welcome
            from_name: Shop
            from_email: news@example.com
            steps:
              - {position: 2, subject: Again, view: two.md, delay_hours: 24}
              - position: 1
                subject: "Hello: you"
                view: one.md
                delay_hours: 0
            """;

    @TempDir
    Path temp;

    @Test
    void stepsAreReadInTheOrderOfTheirPositions() {
        assertThat(parse(WELCOME).problems()).isEmpty();
        assertThat(parse(WELCOME).steps())
                .containsExactly(
                        new Step(null, 1, "Hello: you", "one.md", "", 0), new Step(null, 2, "Again", "two.md", "", 24));
    }

    @ParameterizedTest
    @CsvSource({
        "position: 2, position: 1, used twice",
        "position: 2, position: 3, have a gap",
        "position: 1, position: 3, start at 1",
        "news@, news, not an e-mail address",
        "view: one.md, '', Step 2: view is missing",
        "delay_hours: 0, delay_hours: soon, whole numbers",
        "steps:, type: blast, not valid YAML",
        "name: Welcome, type: blast, subject is missing"
    })
    void aFaultIsNamed(String right, String wrong, String problem) {
        assertThat(parse(WELCOME.replace(right, wrong)).problems()).anyMatch(found -> found.contains(problem));
    }

    @ParameterizedTest
    @CsvSource({"'\uFEFF', UTF-8, UTF-8 with BOM", "'\uFEFF', UTF-16LE, UTF-16 LE", "'', windows-1252, Windows-1252"})
    void anEncodingThatCourierCannotReadIsAFault(String mark, String charset, String named) throws IOException {
        Path file =
                Files.write(temp.resolve("welcome.yaml"), (mark + WELCOME.replace("Shop", "Café")).getBytes(charset));

        assertThat(YamlCampaign.read(file).problems())
                .singleElement()
                .asString()
                .contains("saved as " + named);
    }

    @Test
    void aDamagedFileHasProblemsOrAFirstStep() {
        Random random = new Random(5);
        for (int round = 0; round < 1500; round++) {
            YamlCampaign read = parse(Mutations.spliced(
                    WELCOME, random, "\n", ": ", "&a ", "*a", "!!int ", "[", "- ", "~", "0x", ".inf", "\"\\U"));
            assertThat(read.problems().isEmpty() ? read.steps().get(0).position() : 1)
                    .isOne();
        }
    }

    @Test
    void aSequenceIsSentFromItsFileUnlessTheIndexWouldEndItOrTheFileIsBroken() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(1);
            shop.project
                    .file("app/courier/campaigns/welcome.yaml", WELCOME)
                    .file("app/one.md", "One")
                    .file("app/two.md", "Two");
            shop.execute(
                    "INSERT INTO #campaigns (name, subject, type, status, source_file, from_name, from_email) VALUES ('Welcome', 'Welcome', 'drip_sequence', 'active', 'welcome.yaml', 'Shop', 'news@example.com')");
            shop.campaigns().drips().enrol(Selection.EVERYONE, 1);
            assertThat(shop.sendDrips().skipped().get(0)).hasMessageContaining("only once");

            shop.execute("DROP INDEX #sends_blast_dedupe");
            assertThat(shop.sendDrips().run().sent()).isOne();

            shop.project.file("app/courier/campaigns/welcome.yaml", "[");
            shop.pass(Duration.ofDays(1));
            assertThat(shop.sendDrips().skipped().get(0)).hasMessageContaining("welcome.yaml", "is invalid");
            assertThat(shop.column("drip_enrollments", "status")).containsExactly("active");
        }
    }

    private static YamlCampaign parse(String yaml) {
        return YamlCampaign.parse(Path.of("welcome.yaml"), yaml);
    }
}
