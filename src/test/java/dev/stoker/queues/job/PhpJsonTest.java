package dev.stoker.queues.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerException;
import dev.stoker.queues.job.PhpJson.Style;
import dev.stoker.testing.Mutations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhpJsonTest {
    private static final String SAMPLE =
            "{\"a\" : [1.0e+25,-0,9223372036854775808,{},[],null,true],\"b\":\"\\u00e9\\/\\\"\\ud83d\\ude00\",\"c\":{\"d\":7} }";

    @Test
    void escapesAsPhpDoes() {
        String text = "é😀/<'&\u007f\u2028\u0001\n";

        assertThat(PhpJson.quote(text, Style.ESCAPED))
                .isEqualTo("\"\\u00e9\\ud83d\\ude00\\/<'&\u007f\\u2028\\u0001\\n\"");
        assertThat(PhpJson.quote(text, Style.UNICODE)).isEqualTo("\"é😀\\/<'&\u007f\\u2028\\u0001\\n\"");
        assertThat(PhpJson.readable("{\"a\":[1.0,{}],\"b\":\"\\u00e9\\/\"}"))
                .isEqualTo("{\n  \"a\": [\n    1.0,\n    {}\n  ],\n  \"b\": \"é/\"\n}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "{} {}", "[1,]", "[01]", "{'a':1}", "\"\\ud83d\"", "\uFEFF{}"})
    void whatPhpCannotDecodeIsNotJson(String text) {
        assertThat(PhpJson.rewrite(text, Style.ESCAPED)).isEmpty();
        assertThat(PhpJson.readable(text)).isEqualTo(text);
    }

    @Test
    void anyTextSurvivesQuotingAndAnyMemberKeepsItsBytes() {
        Random random = new Random(2);
        for (int round = 0; round < 300; round++) {
            // Some are longer than the parser's buffer.
            String text = random.ints(random.nextInt(round % 30 == 0 ? 50_000 : 30), 0, round % 2 == 0 ? 200 : 0xd000)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
            String quoted = PhpJson.quote(text, List.of(Style.values()).get(round % 3));
            JsonFields fields = JsonFields.of("{\"t\":" + quoted + ", \"n\":" + round + ",\"o\":" + SAMPLE + "}");

            assertThat(List.of(fields.text("t"), fields.raw("t", ""), fields.raw("o", "")))
                    .containsExactly(text, quoted, SAMPLE);
            assertThat(fields.with(Map.of("n", "1", "z", "2")))
                    .isEqualTo("{\"t\":" + quoted + ", \"n\":1,\"o\":" + SAMPLE + ",\"z\":2}");
        }
    }

    @Test
    void aMutatedDocumentIsRefusedOrMeansTheSameInEveryStyle() {
        Random random = new Random(3);
        for (int round = 0; round < 5000; round++) {
            String text = Mutations.of(SAMPLE, random);
            Optional<String> escaped = PhpJson.rewrite(text, Style.ESCAPED);
            JsonFields fields = JsonFields.of(text);

            assertThat(PhpJson.rewrite(PhpJson.readable(text), Style.ESCAPED)).isEqualTo(escaped);
            escaped.ifPresent(json ->
                    assertThat(fields.names()).isEqualTo(JsonFields.of(json).names()));
            assertThat(JsonFields.elements("[" + text)).hasSizeLessThan(9);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Exception: 504 - Gateway timed out after 30.5 s | Gateway timed out after <*> s
            No charge ch_3NkQpL2eZvKYlo2C for cus_NffrFeUfNVaHib | No charge <*> for <*>
            Bad sha256 of utf8mb4_bin row 1234567890 | Bad sha<*> of <*> row <*>
            Call to undefined method App\\Jobs\\Email::send_welcomeMessage() | Call to undefined method App\\Jobs\\Email::send_welcomeMessage()
            """)
    void masksWhatDiffersBetweenFailuresOfOneKind(String error, String masked) {
        assertThat(Cause.mask(error)).isEqualTo(masked);
    }

    @Test
    void lengthsOfTimeAreReadAsTheyAreWritten() {
        assertThat(Stream.of("90", "15m", "1d6h", " 2 Hours ").map(Times::parse))
                .containsExactly(90L, 900L, 108_000L, 7200L);
        Random random = new Random(4);
        for (int round = 0; round < 2000; round++) {
            long seconds = random.nextInt(1000) * (long) Math.pow(60, round % 3);
            assertThat(Times.parse(Times.exact(seconds))).isEqualTo(seconds);
            try {
                assertThat(Times.parse(Mutations.of("1d 12h 30min", random))).isNotNegative();
            } catch (StokerException refused) {
                assertThat(refused).hasMessageContaining("not a length of time");
            }
        }
    }
}
