package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Look;
import dev.stoker.core.Resources;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Stoker can put around a mail's content. */
public sealed interface Layout {
    /** The page, with the tracking placeholders still in braces. */
    String around(String content, String escapedSubject);

    /** The colours and type of the content. */
    default Look look() {
        return Look.stock("");
    }

    record None() implements Layout {
        @Override
        public String around(String content, String escapedSubject) {
            return content;
        }
    }

    /** The counterpart of Courier's plain layout. */
    record Plain() implements Layout {
        @Override
        public String around(String content, String escapedSubject) {
            return content + "\n<p>--<br><a href=\"{courier_unsubscribe_url}\">Unsubscribe</a></p>\n";
        }
    }

    record Styled(Look look) implements Layout {
        private static final String PAGE = Resources.text(Layout.class, "layout.html");
        private static final Pattern GAP = Pattern.compile("\\[\\[(\\w+)]]");

        @Override
        public String around(String content, String escapedSubject) {
            return page(content, escapedSubject, "");
        }

        String page(String content, String escapedSubject, String styleElement) {
            boolean banner = look.style() == Look.Style.BANNER;
            boolean letter = look.style() == Look.Style.LETTER;
            Map<String, String> values = Map.of(
                    "content",
                    content,
                    "subject",
                    escapedSubject,
                    "styles",
                    styleElement,
                    "brand",
                    Escape.html(look.brand()),
                    "footer",
                    Escape.html(look.footer()).replaceAll("\\R", "<br>"),
                    "accent",
                    look.accent(),
                    "band",
                    banner ? look.accent() : "#ffffff",
                    "onBand",
                    banner ? look.onAccent() : look.accent(),
                    "page",
                    letter ? "#f6f1e9" : "#f1f3f5",
                    "font",
                    letter ? "Georgia,'Times New Roman',serif" : "Helvetica,Arial,sans-serif");
            return GAP.matcher(PAGE)
                    .replaceAll(gap -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(gap.group(1)))));
        }
    }
}
