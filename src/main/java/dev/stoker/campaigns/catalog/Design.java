package dev.stoker.campaigns.catalog;

import dev.stoker.campaigns.render.Layout;

/**
 * A mail whose body Stoker can read.
 *
 * @param file the Markdown file's name below Courier's Markdown folder
 * @param phpLayout the name of a hand-written layout, for which {@code layout} only stands in; otherwise empty
 */
public record Design(String file, String markdown, Layout layout, String phpLayout) {}
