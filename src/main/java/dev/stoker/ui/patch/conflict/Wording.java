package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.patch.conflict.model.Choice;
import dev.stoker.ui.patch.conflict.model.ResultText;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.Locale;

/** What the screen calls things. */
final class Wording {
    private Wording() {}

    static String of(Side side) {
        return switch (side) {
            case YOURS -> "yours";
            case THEIRS -> "CodeIgniter’s";
            case ORIGINAL -> "the original";
        };
    }

    static String stateOf(ResultText result, int conflict) {
        if (result.places().get(conflict).open()) {
            return "Open";
        }
        return result.choiceAt(conflict).map(Wording::of).orElse("Your own edit");
    }

    private static String of(Choice choice) {
        return switch (choice) {
            case YOURS -> "Kept yours";
            case THEIRS -> "Took CodeIgniter’s";
            case BOTH -> "Both, yours first";
            case BOTH_THEIRS_FIRST -> "Both, CodeIgniter’s first";
            case ORIGINAL -> "Back to the original";
            case NEITHER -> "Neither";
        };
    }

    static String styleOf(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }
}
