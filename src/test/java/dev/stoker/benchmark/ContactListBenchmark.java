package dev.stoker.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.Stoker;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.testing.Benchmarks;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A million contacts through the command line, in a small heap. */
class ContactListBenchmark {
    private static final String MAIL = Starter.NEWSLETTER.markdown("https://shop.example.com/");

    @TempDir
    Path temp;

    /** Addressing is a send in test mode: every contact gets a row, tokens, links and a filled-in mail. */
    @Test
    void importingAndAddressing() throws Exception {
        double small = importAndAddress(100_000);
        Benchmarks.atMost(
                "1,000,000 contacts against 100,000, in 256 MB", importAndAddress(1_000_000) / small, 12, "times");
    }

    private double importAndAddress(int contacts) throws Exception {
        Path folder = temp.resolve("list" + contacts);
        try (MailShop shop = MailShop.in(folder).set("courier.testMode", true)) {
            Path file = folder.resolve("list.csv");
            CsvOutput.save(file, csv -> {
                csv.row("E-Mail", "First Name", "Plan", "Tags");
                IntStream.range(0, contacts)
                        .forEach(number -> csv.row(
                                "reader" + Integer.toHexString(number * 0x9E3779B1) + "@example.com",
                                "Zoë",
                                "pro",
                                number % 4 == 0 ? "vip" : ""));
            });
            long id = shop.blast(MAIL);

            double importing = command(shop, "contacts", "import", file);
            double addressing = command(shop, "campaigns", "send", id, "--yes", "--connections", 64);

            assertThat(shop.campaigns().reports().funnel(id).sent()).isEqualTo(contacts);
            Benchmarks.figure("importing " + contacts, importing / 1000, "s");
            Benchmarks.figure("addressing " + contacts, addressing / 1000, "s");
            return importing + addressing;
        }
    }

    private double command(MailShop shop, Object... args) throws Exception {
        Path log = temp.resolve("command.log");
        ProcessBuilder command = new ProcessBuilder(Benchmarks.java("256m", Stoker.class, args))
                .directory(shop.project.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("STOKER_HOME", temp.resolve("home").toString());
        return Benchmarks.millis(() -> assertThat(command.start().waitFor())
                .as(() -> new String(SafeFiles.read(log).orElseThrow(), UTF_8))
                .isZero());
    }
}
