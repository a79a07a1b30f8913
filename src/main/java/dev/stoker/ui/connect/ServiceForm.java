package dev.stoker.ui.connect;

import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.ServiceOverride;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** What the connection dialog holds for one service besides the database. */
final class ServiceForm {
    final ServiceKind kind;
    final BooleanProperty asProject = new SimpleBooleanProperty();
    final BooleanProperty projectPassword = new SimpleBooleanProperty();
    final StringProperty password = new SimpleStringProperty("");
    private final Map<String, StringProperty> values = new HashMap<>();

    ServiceForm(ServiceKind kind, Map<String, String> declared, Optional<ServiceOverride> override) {
        this.kind = kind;
        show(override.map(ServiceOverride::settings).orElse(declared));
        asProject.set(override.isEmpty());
        projectPassword.set(override.map(ServiceOverride::projectPassword).orElse(true));
        asProject.addListener((property, before, now) -> {
            if (now) {
                show(declared);
                projectPassword.set(true);
            }
        });
    }

    StringProperty value(ServiceKind.Setting setting) {
        return values.computeIfAbsent(setting.key(), key -> new SimpleStringProperty());
    }

    Optional<ServiceOverride> override() {
        Map<String, String> settings = new HashMap<>();
        values.forEach((key, value) -> settings.put(key, value.get().strip()));
        return asProject.get()
                ? Optional.empty()
                : Optional.of(new ServiceOverride(kind.id(), settings, projectPassword.get()));
    }

    private void show(Map<String, String> settings) {
        for (ServiceKind.Setting setting : kind.settings()) {
            value(setting)
                    .set(settings.getOrDefault(
                            setting.key(),
                            setting.choices().stream().findFirst().orElse("")));
        }
    }
}
