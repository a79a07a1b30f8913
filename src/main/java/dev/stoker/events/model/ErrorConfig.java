package dev.stoker.events.model;

import java.util.Optional;

/** The names in the package's error-handling config, which differ between the two editions that have one. */
public record ErrorConfig(String className, String throwFlag, String handler) {
    public static Optional<ErrorConfig> of(Edition edition) {
        return switch (edition) {
            case EVENTS_CONFIG ->
                Optional.of(new ErrorConfig("EventsConfig", "throw_on_error", "default_error_handler"));
            case EVENTS_EXTENDED ->
                Optional.of(new ErrorConfig("EventsExtended", "throwOnError", "defaultErrorHandler"));
            default -> Optional.empty();
        };
    }

    /** The package's defaults as PHP, for when its files are absent. */
    public static String standIn(Edition edition) {
        return of(edition)
                .map(names -> "<?php namespace Brunoggdev\\EventsExtended\\Config; class " + names.className
                        + " extends \\CodeIgniter\\Config\\BaseConfig { public bool $" + names.throwFlag
                        + " = false; public $"
                        + names.handler + "; }")
                .orElse("<?php");
    }
}
