package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A method such as {@code $routes->setAutoRoute()} that gave way to a config property of that name.
 *
 * @param destination the file that has the property
 */
record RetiredSetter(String method, Sides destination, String property) {
    private static final Pattern CALL = Pattern.compile("->set(\\d*)([A-Z])(\\w*)\\(");

    /** The base may have the call in a comment, for the project to switch on. */
    static List<RetiredSetter> in(Sides source, List<Sides> files) {
        List<RetiredSetter> setters = new ArrayList<>();
        CALL.matcher(source.base()).results().forEach(call -> {
            String method = "set" + call.group(1) + call.group(2) + call.group(3);
            // A name cannot start with a digit, so set404Override() became $override404.
            String property = "$" + Character.toLowerCase(call.group(2).charAt(0)) + call.group(3) + call.group(1);
            for (Sides file : source.theirs().contains(method) ? List.<Sides>of() : files) {
                if (!Settings.classIn(file.path()).isEmpty()
                        && file.theirs().contains(property)
                        && Settings.of(file.theirs()).value(property).isPresent()) {
                    setters.add(new RetiredSetter(method, file, property));
                }
            }
        });
        return setters.stream().distinct().toList();
    }

    String newPlace() {
        return Settings.place(destination.path(), property);
    }

    /** The file's call of the method, if it stands at the top level and there is no other. */
    Optional<Unit> onlyCallIn(String text) {
        long mentions = PhpFile.of(text).tokens().stream()
                .filter(token -> token.meaning().equalsIgnoreCase(method))
                .count();
        return statementsOf(text).stream()
                .filter(statement -> mentions == 1 && statement.calledMethod().equals(method))
                .findFirst();
    }

    /** Whether the project makes the call as the base does. */
    boolean isStockIn(Sides source) {
        return onlyCallIn(source.ours())
                .flatMap(own ->
                        onlyCallIn(source.base()).filter(stock -> stock.code().means(own.code())))
                .isPresent();
    }

    /** A property holds from the start, but a call does not hold for the routes above it. */
    static boolean followsRoutes(Unit call) {
        String receiver = call.code().tokens().get(0).meaning();
        return statementsOf(call.code().file().text()).stream()
                .filter(statement -> statement.code().start() < call.code().start())
                .anyMatch(statement -> statement.code().mentions(receiver, "->")
                        && !statement.calledMethod().startsWith("set"));
    }

    /** What stands between a call's parentheses. */
    static Span argumentOf(Unit call) {
        List<Token> tokens = call.code().tokens();
        int start = tokens.get(3).end();
        int end = tokens.get(tokens.size() - 2).start();
        return call.code().file().span(start, end);
    }

    /** The call's argument, if it is a plain string or truth value and the statement does nothing more. */
    static Optional<Part> literalIn(Unit call) {
        Span argument = argumentOf(call);
        List<Token> tokens = argument.tokens();
        return tokens.size() != 1 || !tokens.get(0).meaning().matches("'.*'|true|false")
                ? Optional.empty()
                : argument
                        .file()
                        .source()
                        .root()
                        .find(node -> node.is("argument")
                                && node.start() == tokens.get(0).start())
                        .stream()
                        .findFirst()
                        .map(node ->
                                new Part(Part.Role.VALUE, argument, node.parts().get(0)));
    }

    private static List<Unit> statementsOf(String text) {
        return Outline.of(PhpFile.of(text))
                .map(outline -> outline.body().code())
                .orElse(List.of());
    }
}
