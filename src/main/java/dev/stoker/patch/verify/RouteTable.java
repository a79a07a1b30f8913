package dev.stoker.patch.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The table that {@code spark routes} prints, without what its releases only spell differently.
 *
 * @param routes by method and address, such as {@code GET /users}
 * @param complete false before CodeIgniter 4.2, which lists no filters, closures or automatic routes
 */
record RouteTable(Map<String, Route> routes, boolean complete) {
    /** The filters are those before the controller, then those after it. */
    record Route(String handler, String before, String after) {}

    /** Empty if the text holds no such table. */
    static Optional<RouteTable> parse(String output) {
        List<String> lines = output.replaceAll("\\e\\[[\\d;]*m", "").lines().toList();
        String border =
                lines.stream().filter(line -> line.startsWith("+-")).findFirst().orElse("");
        List<List<String>> rows = lines.stream()
                .filter(line -> line.startsWith("| "))
                .map(line -> cells(line, border))
                .toList();
        if (rows.isEmpty() || !rows.get(0).containsAll(List.of("Method", "Route", "Handler"))) {
            return Optional.empty();
        }
        int handler = rows.get(0).indexOf("Handler");
        int before = rows.get(0).indexOf("Before Filters");
        Map<String, Route> routes = new LinkedHashMap<>();
        for (List<String> row : rows.subList(1, rows.size())) {
            String target = row.get(handler).replaceFirst("^\\\\+", "");
            if (!target.startsWith("CodeIgniter\\") && !row.get(1).equals("__hot-reload")) {
                routes.put(
                        row.get(0).toUpperCase(Locale.ROOT) + " /" + row.get(1).replaceFirst("^/", ""),
                        before < 0
                                ? new Route(target, "", "")
                                : new Route(target, filters(row.get(before)), filters(row.get(before + 1))));
            }
        }
        return Optional.of(new RouteTable(routes, before >= 0));
    }

    /** By the border's columns, because a route's pattern may hold a bar. */
    private static List<String> cells(String line, String border) {
        int[] characters = line.codePoints().toArray();
        List<String> cells = new ArrayList<>();
        for (int from = 1, to = border.indexOf('+', 1); to > 0; from = to + 1, to = border.indexOf('+', from)) {
            int start = Math.min(from, characters.length);
            cells.add(new String(characters, start, Math.min(to, characters.length) - start).strip());
        }
        return cells;
    }

    /** The toolbar became a required filter, which the table leaves out, and later releases add the arguments. */
    private static String filters(String cell) {
        return Stream.of(cell.split(" +"))
                .map(filter -> filter.replaceFirst(":.*", ""))
                .filter(filter -> !filter.equals("toolbar"))
                .distinct()
                .collect(Collectors.joining(" "));
    }
}
