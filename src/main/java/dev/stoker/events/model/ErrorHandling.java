package dev.stoker.events.model;

import dev.stoker.php.eval.Origin;
import dev.stoker.php.model.Names;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.Configuration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of an exception that a listener throws.
 *
 * @param rethrows empty when only PHP could compute the flag
 * @param handler the default handler as {@code Class::method}, {@link #COMPUTED_HANDLER}, or empty text for none
 * @param file the application's config file, once it is published
 * @param overrides variables and constructor lines that beat the values declared in that file
 */
public record ErrorHandling(
        Edition edition,
        Optional<Boolean> rethrows,
        String handler,
        @Nullable Place file,
        List<Origin> overrides) {

    public static final String COMPUTED_HANDLER = "a closure or computed callable";

    private static final String REACHES_CALLER =
            "The remaining listeners are skipped, and the exception reaches the code that fired the event.";

    /** One way of firing an event, and what follows when a listener throws. */
    public record Outcome(String when, String then) {}

    public static ErrorHandling read(Edition edition, Configuration config) {
        return ErrorConfig.of(edition)
                .map(names -> new ErrorHandling(
                        edition,
                        Casts.toBoolean(
                                config.get(names.className(), names.throwFlag()).value()),
                        describe(config.get(names.className(), names.handler()).value()),
                        config.find("Config\\" + names.className())
                                .map(type -> Place.of(type.file(), type.node()))
                                .orElse(null),
                        Stream.of(names.throwFlag(), names.handler())
                                .flatMap(property -> config.overrides(names.className(), property).stream())
                                .toList()))
                .orElse(new ErrorHandling(edition, Optional.of(true), "", null, List.of()));
    }

    private static String describe(PhpValue handler) {
        List<Optional<String>> parts = (handler instanceof PhpArray pair ? pair.values() : List.of(handler))
                .stream().map(Casts::toText).toList();
        return parts.stream().allMatch(Optional::isPresent)
                ? Names.withoutRoot(parts.stream().map(Optional::get).collect(Collectors.joining("::")))
                : COMPUTED_HANDLER;
    }

    public boolean isConfigurable() {
        return ErrorConfig.of(edition).isPresent();
    }

    /** As it would be with these settings. */
    public ErrorHandling with(Optional<Boolean> rethrow, String defaultHandler) {
        return new ErrorHandling(edition, rethrow, defaultHandler, file, overrides);
    }

    /** For each way of firing an event that this project has. */
    public List<Outcome> outcomes() {
        return Stream.of(Trigger.Form.OBJECT, Trigger.Form.OBJECT_WITH_HANDLER, Trigger.Form.TRIGGER)
                .filter(form -> form == Trigger.Form.TRIGGER
                        || (form == Trigger.Form.OBJECT ? edition != Edition.NONE : isConfigurable()))
                .map(this::outcome)
                .toList();
    }

    public Outcome outcome(Trigger.Form form) {
        String uncaught = edition == Edition.CLASS_BASED
                ? REACHES_CALLER
                        + " A ShouldFailSilently listener's exception is only logged, and the next listener runs."
                : REACHES_CALLER;
        return switch (form) {
            case TRIGGER -> new Outcome("Events::trigger(…)", uncaught);
            case OBJECT -> new Outcome("event($event)", isConfigurable() ? byConfig() : uncaught);
            case OBJECT_WITH_HANDLER ->
                new Outcome(
                        "event($event, $handler)",
                        isConfigurable() ? handledBy("the handler of that call") + "." : uncaught);
        };
    }

    private String byConfig() {
        if (!handler.isEmpty()) {
            return handledBy(Names.lastPart(handler))
                    + (rethrows.orElse(false) ? ", although rethrowing is switched on." : ".");
        }
        return rethrows.map(
                        rethrown -> rethrown
                                ? REACHES_CALLER
                                : "The remaining listeners are skipped. The exception is logged as an error, and the caller carries on.")
                .orElse(
                        "The remaining listeners are skipped. Only PHP can tell whether the exception is rethrown or logged.");
    }

    private static String handledBy(String who) {
        return "The remaining listeners are skipped. The exception and the event go to " + who
                + ", and the caller carries on";
    }
}
