package dev.stoker.permissions.store.shield;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.store.Writes;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.value.Location;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that the Settings package has stored for one config class, which replace the class's own. */
interface Overrides {
    Optional<PhpValue> get(String property);

    /** For example "the settings row matrix". */
    String describe(String property);

    Map<String, Object> stamps();

    void plan(Map<String, PhpValue> changed, Writes writes);

    /** The handlers of {@code Config\Settings} that keep anything between requests, in the order in which they are asked. */
    static List<Overrides> of(Session session, Configuration config, PhpClass type) {
        List<Overrides> handlers = new ArrayList<>();
        for (String name : config.get("Settings", "handlers").texts()) {
            ConfigValue options = config.get("Settings", name);
            String handler = options.get("class").text("");
            if (handler.endsWith("DatabaseHandler")) {
                handlers.add(new SettingsTable(session, config, options, type.name()));
            } else if (handler.endsWith("FileHandler")) {
                handlers.add(new SettingsFile(session.project(), config, options, type));
            } else if (!handler.isEmpty() && !handler.endsWith("ArrayHandler")) {
                throw new StokerException(
                        "Config\\Settings asks " + handler
                                + " first, and only PHP can tell whether it overrides the permissions.",
                        "Stoker reads the database and file handlers of the Settings package.");
            }
        }
        return handlers;
    }

    /** A stored value as Settings reads it. One that PHP could not read is unknown. */
    static PhpValue decode(@Nullable String value, String type, Location where) {
        if (value == null || type.equals("NULL")) {
            return PhpValue.NULL;
        }
        try {
            return type.equals("array") || type.equals("object")
                    ? PhpSerializer.unserialize(value, "It")
                    : PhpValue.of(value);
        } catch (StokerException damaged) {
            return new PhpValue.Unknown(where, "its stored value is damaged");
        }
    }

    static String encode(PhpValue value) {
        return value instanceof PhpValue.Text text ? text.value() : PhpSerializer.serialize(value);
    }

    static String typeOf(PhpValue value) {
        return value instanceof PhpValue.Text ? "string" : "array";
    }
}
