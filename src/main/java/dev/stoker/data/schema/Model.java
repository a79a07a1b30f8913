package dev.stoker.data.schema;

import dev.stoker.connect.database.Database;
import java.time.Instant;

/**
 * What the application's model says about its table.
 *
 * @param deletedField empty unless the model deletes softly
 * @param updatedField empty unless the model keeps timestamps
 * @param dateFormat {@code datetime}, {@code date} or {@code int}
 */
public record Model(String className, String deletedField, String updatedField, String dateFormat) {
    /** For a table without a model. */
    public static final Model NONE = new Model("", "", "", "datetime");

    /** The present, as the model would write it. */
    public String now(Database database) {
        return switch (dateFormat) {
            case "int" -> String.valueOf(Instant.now().getEpochSecond());
            case "date" -> database.now().replaceFirst(" .*", "");
            default -> database.now();
        };
    }
}
