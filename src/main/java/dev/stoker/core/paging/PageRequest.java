package dev.stoker.core.paging;

/**
 * Which rows of a long list are wanted.
 *
 * @param search empty for all rows
 * @param sortBy the key of a column, or empty for the list's natural order
 */
public record PageRequest(String search, String sortBy, boolean descending, long offset, int limit) {
    public static PageRequest first(int limit) {
        return new PageRequest("", "", false, 0, limit);
    }

    /** The first page of another search. */
    public PageRequest searching(String text) {
        return new PageRequest(text.strip(), sortBy, descending, 0, limit);
    }

    /** The first page in another order. */
    public PageRequest sorted(String key, boolean downwards) {
        return new PageRequest(search, key, downwards, 0, limit);
    }

    public PageRequest at(long newOffset) {
        return new PageRequest(search, sortBy, descending, newOffset, limit);
    }
}
