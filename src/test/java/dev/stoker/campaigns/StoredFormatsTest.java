package dev.stoker.campaigns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.GeneratedPhp;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.core.Resources;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what earlier versions of Stoker wrote. */
class StoredFormatsTest {
    @TempDir
    Path temp;

    @Test
    void generatedViewsOfVersion1() {
        assertThat(GeneratedPhp.lookOf(sample("layout-1.php")))
                .hasValue(new Look("Ember & Oak", "#b4481f", "See you soon.", Look.Style.MINIMAL));
        assertThat(GeneratedPhp.sourceOf(sample("view-1.php"))).hasValue("courier/emails/news.md");
    }

    @Test
    void sendingSettingsOfVersion1() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            SafeFiles.write(
                    SendingSettings.file(shop.session(), shop.home).path(),
                    sample("sending-1.json").getBytes(UTF_8));

            assertThat(shop.campaigns().settings())
                    .isEqualTo(new SendingSettings(4, 600, "https://mail.example.com", "bounces@example.com"));
        }
    }

    @Test
    void anInterruptedBlastInTablesOfVersion1Resumes() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(4);
            long id = shop.blast();
            shop.database.execute(sample("own-tables-1.sql").strip().split(";"));
            assertThat(shop.phase(id)).isEqualTo(Phase.INTERRUPTED);

            shop.send(id, 1);

            assertThat(shop.smtp.recipients()).containsExactly(MailShop.address(4), MailShop.address(2));
            assertThat(shop.campaigns().reports().funnel(id).uncertain()).isOne();
            shop.database.execute("UPDATE shop_stoker_mail SET version = 2");
            assertThatThrownBy(() -> shop.campaigns().store().own().exist())
                    .hasMessageContaining("A newer Stoker")
                    .isInstanceOf(StokerException.class);
        }
    }

    private static String sample(String name) {
        return Resources.text(StoredFormatsTest.class, name);
    }
}
