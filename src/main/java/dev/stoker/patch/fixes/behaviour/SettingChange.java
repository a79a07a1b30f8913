package dev.stoker.patch.fixes.behaviour;

import dev.stoker.patch.fixes.Edit;
import java.util.List;

/**
 * A setting whose new value would make the application behave differently.
 *
 * @param setting such as {@code App.appTimezone}
 * @param consequence what the new value does
 * @param weight how much that matters, up to 100
 * @param keepOld the edits that bring the old behaviour back
 */
public record SettingChange(
        String setting,
        String path,
        int line,
        String oldValue,
        String newValue,
        String consequence,
        int weight,
        Policy policy,
        List<Edit> keepOld) {

    /** What Stoker does unasked. */
    public enum Policy {
        KEEP,
        /** It takes the new value, which is unlikely to be noticed. */
        TAKE,
        /** It takes the new value for security, and asks the user to look. */
        FLAG
    }
}
