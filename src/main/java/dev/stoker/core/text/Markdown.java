package dev.stoker.core.text;

/** Text for a Markdown page, such as a pull request. */
public final class Markdown {
    private Markdown() {}

    /** Keeps code-like text from turning into formatting, a formula or a mention. */
    public static String escaped(String text) {
        return text.replaceAll("[\\\\`*_<\\[$@]", "\\\\$0");
    }
}
