package dev.stoker.traces.flame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.profile.Frame;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrameSearchTest {
    private static final Frame GET = new Frame("App\\Cart->get", "/var/www/shop/app/Cart.php", 3);
    private static final Frame GET_ROW = new Frame("App\\Cart->getRow", "C:\\shop\\app\\Rows.php", 9);

    @Test
    void looksInFilesOnlyForAPath() {
        assertThat(found("cart::GET")).containsExactly(GET, GET_ROW);
        assertThat(found("shop")).isEmpty();
        assertThat(found("cart.php")).containsExactly(GET);
        assertThat(found("shop/app")).containsExactly(GET, GET_ROW);
    }

    @Test
    void quotesFindOneFunction() {
        assertThat(found(FrameSearch.textFor(GET))).containsExactly(GET);
    }

    private static List<Frame> found(String text) {
        return Stream.of(GET, GET_ROW).filter(new FrameSearch(text)::matches).toList();
    }
}
