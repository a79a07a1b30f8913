package dev.stoker.campaigns.bounces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.Mutations;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportParserTest {
    private static final String ID = "<1@example.com>";

    @ParameterizedTest
    @CsvSource({
        "failed, 5.1.1, BOUNCE",
        "Failed, 5.0.0 (permanent), BOUNCE",
        "failed, 5.2.1, BOUNCE",
        "failed, 5.2.2, SOFT_BOUNCE",
        "failed, 5.7.26, SOFT_BOUNCE",
        "failed, 4.4.7, SOFT_BOUNCE",
        "delayed, 4.4.1, SOFT_BOUNCE"
    })
    void onlyAFaultOfTheAddressIsABounce(String action, String status, Notice.Kind kind) {
        assertThat(parse(SampleReports.bounce("<ada@example.com>", action, status, ID)))
                .containsExactly(new Notice(kind, "ada@example.com", ID));
    }

    @Test
    void eachRecipientOfAReportCountsUnderTheAddressThatWasMailed() {
        String two = SampleReports.bounce("ada@example.com", "failed", "5.1.1", ID)
                .replace(
                        "Final-Recipient",
                        "Original-Recipient: rfc822;bo@example.com\nFinal-Recipient: rfc822;forwarded@example.com\nAction: failed\nStatus: 5.1.1\n\nFinal-Recipient");

        assertThat(parse(two)).extracting(Notice::address).containsExactly("bo@example.com", "ada@example.com");
    }

    @Test
    void aComplaintIsKnownByItsMessageAlone() {
        assertThat(parse(SampleReports.complaint(ID))).containsExactly(new Notice(Notice.Kind.COMPLAINT, "", ID));
    }

    @Test
    void otherMailSaysNothing() {
        assertThat(parse(SampleReports.bounce("ada@example.com", "delivered", "2.0.0", ID)))
                .isEmpty();
        assertThat(parse(SampleReports.complaint(ID).replace("abuse", "not-spam")))
                .isEmpty();
        assertThat(parse("Subject: Away\n\nFinal-Recipient: rfc822; ada@example.com\nAction: failed\nStatus: 5.1.1\n"))
                .isEmpty();
    }

    @Test
    void damageNeverTurnsADelayIntoABounceOrThrows() {
        Random random = new Random(1);
        String delay = SampleReports.bounce("ada@example.com", "delayed", "4.4.1", ID);
        for (int round = 0; round < 1500; round++) {
            assertThat(parse(Mutations.spliced(
                            delay,
                            random,
                            "\n",
                            "\n\n",
                            "--part\n",
                            ":",
                            "\"",
                            "\nContent-Transfer-Encoding: base64\n",
                            "\nContent-Type: multipart/mixed\n")))
                    .allMatch(notice -> notice.kind() == Notice.Kind.SOFT_BOUNCE);
        }
    }

    private static List<Notice> parse(String message) {
        return ReportParser.parse(message.getBytes(UTF_8));
    }
}
