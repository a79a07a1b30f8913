package dev.stoker.core.paging;

import dev.stoker.core.Progress;

/** A long list that is read a page at a time, off the window's thread. */
@FunctionalInterface
public interface PageSource<T> {
    Page<T> page(PageRequest request);

    /** For a source that can stop when its answer is no longer wanted. */
    default Page<T> page(PageRequest request, Progress progress) {
        return page(request);
    }

    /** Asked after a page came back {@link Page#UNCOUNTED}, so that a slow count does not hold up the rows. */
    default long count(PageRequest request, Progress progress) {
        return Page.UNCOUNTED;
    }
}
