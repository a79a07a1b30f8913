package dev.stoker.ui.connect;

import dev.stoker.connect.DatabaseOverride;
import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.core.StokerException;
import java.io.File;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** What the connection dialog holds for one connection group. */
final class DatabaseForm {
    final String group;
    final BooleanProperty asProject = new SimpleBooleanProperty();
    final ObjectProperty<Driver> driver = new SimpleObjectProperty<>();
    final StringProperty host = new SimpleStringProperty();
    final StringProperty port = new SimpleStringProperty();
    final StringProperty database = new SimpleStringProperty();
    final StringProperty username = new SimpleStringProperty();
    final StringProperty password = new SimpleStringProperty("");
    final BooleanProperty projectPassword = new SimpleBooleanProperty();
    final StringProperty prefix = new SimpleStringProperty();
    final StringProperty schema = new SimpleStringProperty();
    final ObjectProperty<Tls> tls = new SimpleObjectProperty<>();
    final StringProperty caFile = new SimpleStringProperty();

    DatabaseForm(String group, Address declared, Optional<DatabaseOverride> override) {
        this.group = group;
        show(override.map(DatabaseOverride::address).orElse(declared));
        asProject.set(override.isEmpty());
        projectPassword.set(override.map(DatabaseOverride::projectPassword).orElse(true));
        asProject.addListener((property, before, now) -> {
            if (now) {
                show(declared);
                projectPassword.set(true);
            }
        });
        driver.addListener((property, before, now) -> {
            if (port.get().isBlank() || port.get().equals(String.valueOf(before.defaultPort()))) {
                port.set(String.valueOf(now.defaultPort()));
            }
            if (before == Driver.SQLITE || now == Driver.SQLITE) {
                database.set("");
            }
        });
    }

    Optional<DatabaseOverride> override() {
        if (asProject.get()) {
            return Optional.empty();
        }
        boolean sqlite = driver.get() == Driver.SQLITE;
        if (database.get().isBlank()) {
            throw new StokerException(
                    "The group \"" + group + "\" has no database.", sqlite ? "Choose its file." : "Enter its name.");
        }
        if (sqlite && !new File(database.get().strip()).isAbsolute()) {
            throw new StokerException(
                    "The SQLite file's path is not complete.", "Give the full path, or choose the file.");
        }
        Address address = sqlite
                ? Address.sqlite(database.get().strip(), prefix.get().strip())
                : new Address(
                        driver.get(),
                        host.get(),
                        ConnectionForm.port(port.get()),
                        database.get().strip(),
                        username.get().strip(),
                        prefix.get().strip(),
                        driver.get() == Driver.POSTGRES ? schema.get().strip() : "",
                        tls.get(),
                        tls.get() == Tls.NOT_REQUIRED ? "" : caFile.get().strip());
        return Optional.of(new DatabaseOverride(group, address, projectPassword.get()));
    }

    private void show(Address address) {
        driver.set(address.driver());
        host.set(address.host());
        port.set(String.valueOf(address.port()));
        database.set(address.database());
        username.set(address.username());
        prefix.set(address.prefix());
        schema.set(address.schema());
        tls.set(address.tls());
        caFile.set(address.caFile());
    }
}
