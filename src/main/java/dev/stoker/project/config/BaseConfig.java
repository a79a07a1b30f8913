package dev.stoker.project.config;

import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.eval.Origin;
import dev.stoker.php.eval.PhpObject;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.model.PhpProperty;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.env.EnvVariables;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Does to an object what the constructor of CodeIgniter's {@code BaseConfig} does: registrars, then variables. */
final class BaseConfig implements Consumer<PhpObject> {
    static final String CLASS_NAME = "CodeIgniter\\Config\\BaseConfig";

    private final Evaluator evaluator;
    private final Autoloader autoloader;
    private final EnvVariables variables;

    BaseConfig(Evaluator evaluator, Autoloader autoloader, EnvVariables variables) {
        this.evaluator = evaluator;
        this.autoloader = autoloader;
        this.variables = variables;
    }

    @Override
    public void accept(PhpObject object) {
        if (autoloader.discovers("registrars")) {
            autoloader.search("Config/Registrar.php").forEach(file -> register(object, file));
        }
        object.properties().entries().forEach((property, value) -> {
            if (object.declaration(property).filter(PhpProperty::isPrivate).isEmpty()) {
                override(object, List.of(property), value);
            }
        });
    }

    private void register(PhpObject object, PhpFile file) {
        String method = object.lineage().self().shortName();
        if (!file.source().errors().isEmpty()
                && !Ascii.lower(file.source().text()).contains(Ascii.lower(method))) {
            return;
        }
        for (PhpClass registrar :
                file.requireValid().classes().stream().limit(1).toList()) {
            evaluator.lineage(registrar).method(method).ifPresent(found -> {
                Origin origin =
                        new Origin(Origin.Kind.REGISTRAR, found.owner().file().locate(found.node()), registrar.name());
                merge(object, evaluator.call(registrar, method).orElseThrow(), origin);
            });
        }
    }

    private static void merge(PhpObject object, PhpValue registered, Origin origin) {
        if (registered instanceof PhpValue.Unknown) {
            object.properties()
                    .entries()
                    .keySet()
                    .forEach(property -> object.set(List.of(property), registered, origin));
        } else if (registered instanceof PhpArray properties) {
            properties.entries().forEach((property, value) -> merge(object, property, value, origin));
        }
    }

    private static void merge(PhpObject object, String property, PhpValue value, Origin origin) {
        PhpValue current = object.properties().get(property).orElse(PhpValue.NULL);
        if (!(value instanceof PhpArray added)) {
            object.set(List.of(property), value, origin);
        } else if (current instanceof PhpArray existing) {
            PhpArray merged = existing.merge(added);
            if (!merged.entries().keySet().containsAll(existing.entries().keySet())) {
                object.set(List.of(property), merged, origin);
                return;
            }
            // Entry by entry, so that the others keep their origin.
            merged.entries().forEach((key, item) -> {
                if (!existing.get(key).equals(Optional.of(item))
                        || (!PhpArray.isIntegerKey(key) && added.get(key).isPresent())) {
                    object.set(List.of(property, key), item, origin);
                }
            });
        } else if (!(current instanceof PhpValue.Unknown)) {
            object.set(List.of(property), value, origin);
        }
    }

    private void override(PhpObject object, List<String> path, PhpValue declared) {
        if (declared instanceof PhpArray array) {
            array.entries()
                    .forEach((key, item) -> override(
                            object, Stream.concat(path.stream(), Stream.of(key)).toList(), item));
            return;
        }
        PhpClass type = object.lineage().self();
        String dotted = "." + String.join(".", path);
        Stream.of(Ascii.lower(type.shortName()), type.name())
                .flatMap(prefix -> Stream.of(prefix + dotted, prefix + dotted.replace('.', '_')))
                .filter(name -> variables.get(name).isPresent())
                .findFirst()
                .ifPresent(name -> object.set(
                        path,
                        convert(variables.get(name).orElseThrow(), declared),
                        new Origin(Origin.Kind.VARIABLE, variables.where(name).orElse(null), name)));
    }

    private static PhpValue convert(String variable, PhpValue declared) {
        if (variable.equals("true") || variable.equals("false")) {
            return PhpValue.of(variable.equals("true"));
        }
        PhpValue text = PhpValue.of(Ascii.trim(variable, "'\""));
        if (declared instanceof PhpValue.Int) {
            return PhpValue.of(Casts.toLong(text).orElseThrow());
        }
        return declared instanceof PhpValue.Real
                ? PhpValue.of(Casts.toDouble(text).orElseThrow())
                : text;
    }
}
