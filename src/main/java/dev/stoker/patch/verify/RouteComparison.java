package dev.stoker.patch.verify;

import dev.stoker.patch.verify.RouteTable.Route;
import dev.stoker.patch.verify.copy.Observation.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares what {@code spark routes} lists. Routes that changed in the same way are reported together. */
final class RouteComparison {
    private static final String FILE = "app/Config/Routes.php";
    private static final int NAMED = 3;

    private RouteComparison() {}

    private record Change(String text, boolean failure) {}

    static void compare(ObservedCopy old, ObservedCopy now, Findings findings) {
        Optional<RouteTable> before = RouteTable.parse(old.seen().routes());
        Optional<RouteTable> after = RouteTable.parse(now.seen().routes());
        if (after.isEmpty()) {
            findings.judge(
                    Difference.Kind.ROUTE,
                    "spark routes fails",
                    failure(now),
                    old.starts() && before.isEmpty() ? failure(old) : null,
                    before.isPresent());
        } else if (before.isPresent()) {
            compare(before.get(), after.get(), now.copy().text(FILE), findings);
        } else if (old.starts()) {
            findings.notChecked("The routes were not compared, because spark routes failed before the upgrade: "
                    + Findings.describe(failure(old)));
        }
    }

    private static void compare(RouteTable before, RouteTable after, String file, Findings findings) {
        Map<Change, List<String>> changed = new LinkedHashMap<>();
        Stream.concat(before.routes().keySet().stream(), after.routes().keySet().stream())
                .distinct()
                .forEach(name -> change(name, before, after)
                        .ifPresent(change -> changed.computeIfAbsent(change, key -> new ArrayList<>())
                                .add(name)));
        changed.forEach((change, names) -> {
            String message = change.text() + ": " + String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                    + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more." : ".");
            Route route =
                    after.routes().getOrDefault(names.get(0), before.routes().get(names.get(0)));
            int line = route == null
                    ? 0
                    : Findings.lineOf(file, file.indexOf(route.handler().replaceAll(".*\\\\|/.*", "")));
            if (change.failure()) {
                findings.failed(Difference.Kind.ROUTE, FILE, line, message);
            } else {
                findings.changed(Difference.Kind.ROUTE, FILE, line, message);
            }
        });
        findings.checked(Findings.count(before.routes().size(), "route was", "routes were") + " compared"
                + (before.complete() ? "." : ". The old release does not list filters, closures or automatic routes."));
    }

    private static Optional<Change> change(String name, RouteTable before, RouteTable after) {
        Route was = before.routes().get(name);
        Route is = after.routes().get(name);
        if (was == null) {
            // Older releases leave PATCH out when they list a route that takes every method.
            boolean listedBefore = before.complete()
                    && !(name.startsWith("PATCH ") && before.routes().containsKey(name.replaceFirst("PATCH", "TRACE")));
            return listedBefore ? Optional.of(new Change("These routes are new", false)) : Optional.empty();
        }
        if (is == null) {
            return Optional.of(new Change("These routes are gone", true));
        }
        // Older releases show the route to a view as a closure.
        if (!was.handler().equals(is.handler())
                && !(was.handler().startsWith("(") && is.handler().startsWith("("))) {
            return Optional.of(new Change("The handler was " + was.handler() + " and is now " + is.handler(), true));
        }
        if (!before.complete() || !after.complete() || was.before().contains("<unknown>")) {
            return Optional.empty();
        }
        return filters("before", was.before(), is.before()).or(() -> filters("after", was.after(), is.after()));
    }

    /** A filter that no longer runs may have guarded the route. */
    private static Optional<Change> filters(String when, String was, String is) {
        return was.equals(is)
                ? Optional.empty()
                : Optional.of(new Change(
                        "The filters " + when + " the controller were [" + was + "] and are now [" + is + "]",
                        !was.isEmpty() && !List.of(is.split(" ")).containsAll(List.of(was.split(" ")))));
    }

    private static Failure failure(ObservedCopy side) {
        Failure recorded = side.seen().routesFailure();
        return recorded != null ? recorded : new Failure("", "It printed no table", "spark", 0, "");
    }
}
