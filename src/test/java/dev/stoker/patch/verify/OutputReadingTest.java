package dev.stoker.patch.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class OutputReadingTest {
    @Test
    void readsARouteWhosePatternHoldsABar() {
        RouteTable table = RouteTable.parse("""
                        +--------+---------+------+------------+----------------+---------------+
                        | Method | Route   | Name | Handler    | Before Filters | After Filters |
                        +--------+---------+------+------------+----------------+---------------+
                        | GET    | (en|fr) | »    | \\App\\A::b  | auth:admin     | toolbar       |
                        +--------+---------+------+------------+----------------+---------------+
                        """).orElseThrow();

        assertThat(table)
                .isEqualTo(new RouteTable(Map.of("GET /(en|fr)", new RouteTable.Route("App\\A::b", "auth", "")), true));
    }

    @Test
    void theToolbarAndHowTheFrameworkWritesHtmlAreNoDifference() {
        String before =
                "<head>\n<script id=\"debugbar_loader\" data-time=\"1\"></script></head><!-- DEBUG-VIEW 1 --><br />4.1.0 at 10:15";
        String after = "<head></head>\n<br>4.7.2 at 10:16";

        assertThat(PageText.of(before, before, "4.1.0").differenceTo(PageText.of(after, after, "4.7.2")))
                .isEmpty();
    }

    @Test
    void aChangeBesideATokenIsFound() {
        assertThat(PageText.of("x1 saved", "x2 saved", "4.1.0")
                        .differenceTo(PageText.of("x3 lost", "x4 lost", "4.7.2")))
                .contains(new PageText.Excerpts("… saved", "… lost", 1));
    }

    @Test
    void anAddressStaysWithinTheApplicationAndHidesPasswords() {
        assertThat(PageAddress.parse("post /café {\"password\": \"x\", \"a\": 1}")
                        .label())
                .isEqualTo("POST /caf%C3%A9 {\"password\": ••••••, \"a\": 1}");
        assertThatThrownBy(() -> PageAddress.parse("https://example.com/"))
                .hasMessageContaining("not an address within");
        assertThatThrownBy(() -> PageAddress.parse("/login a=1")).hasMessageContaining("no form data");
    }
}
