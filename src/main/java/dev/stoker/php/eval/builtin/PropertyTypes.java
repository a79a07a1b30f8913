package dev.stoker.php.eval.builtin;

import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a typed property makes of an assigned scalar, when {@code strict_types} is off. */
public final class PropertyTypes {
    private PropertyTypes() {}

    /** Empty where PHP throws a TypeError. */
    public static Optional<PhpValue> coerce(String declared, PhpValue value) {
        List<String> types =
                List.of(declared.toLowerCase(Locale.ROOT).replace("?", "null|").split("\\s*\\|\\s*"));
        if (declared.isEmpty() || types.contains("mixed") || fits(types, value)) {
            return Optional.of(value);
        }
        if (value instanceof PhpValue.Null || value instanceof PhpArray) {
            return Optional.empty();
        }
        if (Casts.isNumeric(value) || value instanceof PhpValue.Bool) {
            boolean fraction = Casts.toNumber(value).orElseThrow() instanceof PhpValue.Real;
            if (types.contains("int") && !(fraction && types.contains("float"))) {
                return Casts.toLong(value).map(PhpValue::of);
            }
            if (types.contains("float")) {
                return Casts.toDouble(value).map(PhpValue::of);
            }
        }
        if (types.contains("string")) {
            return Casts.toText(value).map(PhpValue::of);
        }
        return types.contains("bool") ? Casts.toBoolean(value).map(PhpValue::of) : Optional.empty();
    }

    private static boolean fits(List<String> types, PhpValue value) {
        if (value instanceof PhpValue.Bool flag) {
            return types.contains("bool") || types.contains(String.valueOf(flag.value()));
        }
        return value instanceof PhpValue.Unknown
                || (value instanceof PhpValue.Null && types.contains("null"))
                || (value instanceof PhpValue.Int && types.contains("int"))
                || (value instanceof PhpValue.Real && types.contains("float"))
                || (value instanceof PhpValue.Text && types.contains("string"))
                || (value instanceof PhpArray
                        && (types.contains("array") || types.contains("iterable") || types.contains("callable")));
    }
}
