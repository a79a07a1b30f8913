package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.List;

/**
 * A stock call such as {@code $routes->setAutoRoute(true);} that gave way to a config property of that name.
 *
 * @param call the statement in the base
 * @param destination the file that has the property
 */
record RetiredSetter(Unit call, Sides destination, String property) {
    private static final String PREFIX = "set";

    static List<RetiredSetter> in(Sides source, List<Sides> files) {
        List<RetiredSetter> setters = new ArrayList<>();
        for (Unit call : source.base().contains("->" + PREFIX) ? statementsOf(source.base()) : List.<Unit>of()) {
            String method = call.calledMethod();
            if (method.startsWith(PREFIX)
                    && method.length() > PREFIX.length()
                    && !source.theirs().contains(method)) {
                String property = "$" + Character.toLowerCase(method.charAt(PREFIX.length()))
                        + method.substring(PREFIX.length() + 1);
                for (Sides file : files) {
                    if (!Settings.classIn(file.path()).isEmpty()
                            && file.theirs().contains(property)
                            && Settings.of(file.theirs()).value(property).isPresent()) {
                        setters.add(new RetiredSetter(call, file, property));
                    }
                }
            }
        }
        return setters;
    }

    String method() {
        return call.calledMethod();
    }

    String newPlace() {
        return "Config\\" + Settings.classIn(destination.path()) + "::" + property;
    }

    /** What stands between the call's parentheses. */
    Span argument() {
        List<Token> tokens = call.code().tokens();
        int start = tokens.get(3).end();
        int end = tokens.get(tokens.size() - 2).start();
        return call.code().file().span(start, end);
    }

    /** Whether this is that file's only call of the method. */
    boolean isKeptIn(String text) {
        List<Unit> calls = new ArrayList<>(statementsOf(text));
        calls.removeIf(statement -> !statement.calledMethod().equals(method()));
        return calls.size() == 1 && calls.get(0).code().means(call.code());
    }

    private static List<Unit> statementsOf(String text) {
        return Outline.of(PhpFile.of(text))
                .map(outline -> outline.body().code())
                .orElse(List.of());
    }
}
