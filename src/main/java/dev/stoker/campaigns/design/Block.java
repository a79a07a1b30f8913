package dev.stoker.campaigns.design;

/** One piece of a mail as the designer shows it. Its texts are Markdown. */
public sealed interface Block {
    String markdown();

    record Heading(int level, String text) implements Block {
        @Override
        public String markdown() {
            return ("#".repeat(level) + " " + oneLine(text)).strip();
        }
    }

    /** Also stands for whatever no other block can express, such as a list, a table or HTML. */
    record Text(String markdown) implements Block {}

    record Button(String label, String url) implements Block {
        @Override
        public String markdown() {
            // A bare ampersand stays readable; only one that would read as an entity needs escaping.
            String attribute = oneLine(url).replaceAll("&(?=#?\\w+;)", "&amp;").replace("\"", "&quot;");
            return "<mail-button url=\"" + attribute + "\">" + withoutComponentTags(oneLine(label)) + "</mail-button>";
        }
    }

    /** The link is empty for a picture that leads nowhere. */
    record Image(String url, String description, String link) implements Block {
        @Override
        public String markdown() {
            String image =
                    "![" + oneLine(description).replaceAll("[\\\\\\[\\]]", "\\\\$0") + "](" + destination(url) + ")";
            return link.isBlank() ? image : "[" + image + "](" + destination(link) + ")";
        }

        private static String destination(String url) {
            return oneLine(url).replace(" ", "%20").replace("(", "%28").replace(")", "%29");
        }
    }

    record Panel(String text) implements Block {
        @Override
        public String markdown() {
            return "<mail-panel>\n" + text.strip().replaceAll("(?i)<(?=/?mail-panel)", "&lt;") + "\n</mail-panel>";
        }
    }

    record Divider() implements Block {
        @Override
        public String markdown() {
            return "---";
        }
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\R", " ");
    }

    private static String withoutComponentTags(String text) {
        return text.replaceAll("(?i)<(?=/?mail-)", "&lt;");
    }
}
