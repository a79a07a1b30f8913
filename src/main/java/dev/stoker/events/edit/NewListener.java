package dev.stoker.events.edit;

import java.util.OptionalLong;

/**
 * A listener class to register.
 *
 * @param name the full name of an existing class, or a name such as {@code mail/sendReceipt} in the listeners' folder
 * @param style how the class is written if it has to be created
 * @param priority empty to run it after the listeners that are registered the same way
 */
public record NewListener(String name, Style style, OptionalLong priority) {
    public enum Style {
        INVOKE,
        HANDLE
    }

    public static NewListener invokable(String name) {
        return new NewListener(name, Style.INVOKE, OptionalLong.empty());
    }
}
