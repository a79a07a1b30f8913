package dev.stoker.cli.config;

import dev.stoker.core.SecretNames;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.eval.Origin;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Config values, leaf by leaf, for people and for scripts. */
final class ConfigReport {
    private final String environment;
    private final List<ConfigValue> leaves;

    ConfigReport(String environment, List<ConfigValue> values) {
        this.environment = environment;
        this.leaves = values.stream().flatMap(ConfigValue::leaves).toList();
    }

    boolean hasUnknowns() {
        return leaves.stream().anyMatch(leaf -> leaf.unknown().isPresent());
    }

    void print(PrintWriter out) {
        out.println("ENVIRONMENT = " + PhpLiterals.text(environment));
        for (ConfigValue leaf : leaves) {
            String value = leaf.unknown()
                    .map(unknown -> "unknown: " + unknown.explanation())
                    .orElseGet(() -> isSecret(leaf) ? SecretNames.MASK : PhpLiterals.write(leaf.value()));
            out.printf("%-68s # %s%n", leaf.name() + " = " + value, origin(leaf));
        }
    }

    Map<String, Object> json() {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("environment", environment);
        report.put("values", leaves.stream().map(ConfigReport::describe).toList());
        return report;
    }

    private static Map<String, Object> describe(ConfigValue leaf) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", leaf.name());
        PhpValue value = leaf.value();
        if (value instanceof PhpValue.Unknown unknown) {
            fields.put("unknown", unknown.explanation());
        } else if (isSecret(leaf)) {
            fields.put("secret", true);
        } else if (!(value instanceof PhpValue.Null)) {
            fields.put("value", plain(value));
        }
        fields.put("origin", origin(leaf));
        return fields;
    }

    private static Object plain(PhpValue value) {
        if (value instanceof PhpValue.Bool flag) {
            return flag.value();
        } else if (value instanceof PhpValue.Int whole) {
            return whole.value();
        } else if (value instanceof PhpValue.Real real && Double.isFinite(real.value())) {
            return real.value();
        }
        return value instanceof PhpArray ? List.of() : Casts.toText(value).orElse("");
    }

    private static boolean isSecret(ConfigValue leaf) {
        return (leaf.value() instanceof PhpValue.Text || leaf.value() instanceof PhpValue.Int)
                && SecretNames.isSecret(leaf.name(), leaf.text(""));
    }

    private static String origin(ConfigValue leaf) {
        return leaf.origin().map(Origin::toString).orElse("");
    }
}
