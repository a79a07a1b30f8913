package dev.stoker.patch.verify;

import dev.stoker.patch.verify.copy.Observation;
import dev.stoker.patch.verify.copy.Observation.Failure;
import dev.stoker.patch.verify.copy.Observation.Page;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares the status, the redirect and the body of each answer. */
record PageComparison(ObservedCopy old, ObservedCopy now, List<PageAddress> addresses, Findings findings) {
    private static final String WELCOME = "Welcome to CodeIgniter";
    private static final int LONGEST_EXCERPT = 140;

    void compare() {
        int compared = 0;
        int withoutRows = 0;
        for (Page page : now.seen().pages()) {
            if (compare(page, twin(old.seen(), page).orElse(null))) {
                compared++;
                withoutRows += page.database() ? 1 : 0;
            }
        }
        if (compared > 0) {
            findings.checked(Findings.count(compared, "page was", "pages were") + " compared"
                    + (withoutRows == 0
                            ? "."
                            : ", " + withoutRows + " of them with an empty database in place of yours."));
        }
    }

    /** True if both sides gave an answer that could be compared. */
    private boolean compare(Page page, @Nullable Page before) {
        String name = addresses.get(page.address()).label() + (page.via().isEmpty() ? "" : " → " + page.via());
        Failure failure = failure(page);
        Failure earlier = before == null ? null : failure(before);
        if (failure != null) {
            findings.judge(Difference.Kind.PAGE, name + " fails", failure, earlier, before != null && earlier == null);
            return before != null && earlier == null;
        }
        if (before == null) {
            // Where the old side was led elsewhere, that redirect is the difference.
            if (!old.starts()) {
                findings.notChecked(name + " " + outcome(page, "answers", "redirects")
                        + ", but there is no earlier answer to compare with.");
            }
            return false;
        }
        if (earlier != null) {
            findings.notChecked(name + " " + outcome(page, "answers", "redirects")
                    + ", but could not be compared, because it failed before the upgrade: "
                    + Findings.describe(earlier));
            return false;
        }
        if (page.status() == 404 && before.status() == 404) {
            findings.notChecked(name + " is not found (404), as before the upgrade.");
            return false;
        }
        if (!page.excuse().isEmpty()) {
            findings.notChecked(name + " was only partly checked, because " + page.excuse() + ".");
        }
        Page place = page.path().isEmpty() ? before : page;
        if (!isSameOutcome(before, page)) {
            String message = name + " " + outcome(page, "answers", "redirects") + ". Before the upgrade it "
                    + outcome(before, "answered", "redirected") + ".";
            if (before.status() == 404) {
                findings.changed(Difference.Kind.PAGE, place.path(), place.line(), message);
            } else {
                findings.failed(Difference.Kind.PAGE, place.path(), place.line(), message);
            }
        } else if (before.queries() > 0 && page.queries() == 0) {
            findings.failed(
                    Difference.Kind.PAGE,
                    place.path(),
                    place.line(),
                    name + " used the database before the upgrade, and now does not.");
        } else if (page.location().isEmpty() && !(isWelcomePage(old, before) && isWelcomePage(now, page))) {
            text(old, before, Page::body)
                    .differenceTo(text(now, page, Page::body))
                    .ifPresent(excerpts -> findings.changed(
                            Difference.Kind.PAGE,
                            place.path(),
                            place.line(),
                            name
                                    + (excerpts.places() == 1
                                            ? " gives another page. It had “"
                                            : " differs in " + excerpts.places() + " places. In the largest, it had “")
                                    + findings.excerpt(excerpts.before(), LONGEST_EXCERPT) + "” and now has “"
                                    + findings.excerpt(excerpts.after(), LONGEST_EXCERPT) + "”."));
        }
        return true;
    }

    /** Releases choose among 302, 303 and 307 differently, and a browser ends at the same page. */
    private boolean isSameOutcome(Page before, Page page) {
        return (before.status() == page.status() || (isTemporaryRedirect(before) && isTemporaryRedirect(page)))
                && text(old, before, Page::location)
                        .differenceTo(text(now, page, Page::location))
                        .isEmpty();
    }

    private static boolean isTemporaryRedirect(Page page) {
        return List.of(302, 303, 307).contains(page.status());
    }

    private static String outcome(Page page, String answers, String redirects) {
        return page.location().isEmpty()
                ? answers + " " + page.status()
                : redirects + " (" + page.status() + ") to " + page.location();
    }

    /** The framework answers a request for a missing page by an exception too. */
    private static @Nullable Failure failure(Page page) {
        Failure failure = page.failure();
        if (page.status() >= 300
                && page.status() < 500
                && (failure == null || failure.message().matches("(?s)(?!Error)\\w+Exception: .*"))) {
            return null;
        }
        if (failure == null) {
            return page.status() < 500
                    ? null
                    : new Failure("", "It answers " + page.status(), page.path(), page.line(), page.excuse());
        }
        return failure.path().isEmpty()
                ? new Failure("", failure.message(), page.path(), page.line(), failure.excuse())
                : failure;
    }

    private static boolean isWelcomePage(ObservedCopy side, Page page) {
        return page.body().contains(WELCOME)
                && page.body().contains(side.copy().framework().version());
    }

    private static PageText text(ObservedCopy side, Page page, Function<Page, String> part) {
        Page again = twin(side.again(), page)
                .filter(twin -> twin.status() == page.status())
                .orElse(page);
        return PageText.of(
                part.apply(page), part.apply(again), side.copy().framework().version());
    }

    private static Optional<Page> twin(Observation run, Page page) {
        return run.pages().stream()
                .filter(other ->
                        other.address() == page.address() && other.via().equals(page.via()))
                .findFirst();
    }
}
