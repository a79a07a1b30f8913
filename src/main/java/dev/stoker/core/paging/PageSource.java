package dev.stoker.core.paging;

/** A long list that is read a page at a time, off the window's thread. */
@FunctionalInterface
public interface PageSource<T> {
    Page<T> page(PageRequest request);

    /** Asked after a page came back {@link Page#UNCOUNTED}, so that a slow count does not hold up the rows. */
    default long count(PageRequest request) {
        return Page.UNCOUNTED;
    }
}
