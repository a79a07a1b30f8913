package dev.stoker.ui.connect;

import dev.stoker.connect.Connections;
import dev.stoker.connect.DatabaseOverride;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ProjectSettings;
import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.database.jdbc.Connector;
import dev.stoker.connect.mail.MailService;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.StokerException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** What the connection dialog holds, and the environment that this amounts to. */
final class ConnectionForm {
    final @Nullable String formerName;
    final boolean canRemember;
    /** CodeIgniter itself runs this environment as production, which locks all but upgrades even without the user's mark. */
    final boolean productionByProject;

    final List<DatabaseForm> databases;
    final List<ServiceForm> services;
    final StringProperty name = new SimpleStringProperty();
    final BooleanProperty production = new SimpleBooleanProperty();
    final StringProperty timeZone = new SimpleStringProperty();
    final BooleanProperty tunnel = new SimpleBooleanProperty();
    final StringProperty sshHost = new SimpleStringProperty();
    final StringProperty sshPort = new SimpleStringProperty();
    final StringProperty sshUser = new SimpleStringProperty();
    final StringProperty sshKeyFile = new SimpleStringProperty();
    final StringProperty sshSecret = new SimpleStringProperty("");
    final BooleanProperty remember = new SimpleBooleanProperty(true);

    private ConnectionForm(Connections connections, Environment environment, boolean isNew) {
        ProjectSettings project = connections.projectSettings();
        formerName = isNew ? null : environment.name();
        canRemember = connections.canRememberSecrets();
        productionByProject = environment.isLocal() && project.isProduction();
        databases = Stream.concat(
                        project.groups().stream(),
                        environment.databases().stream().map(DatabaseOverride::group))
                .distinct()
                .map(group -> new DatabaseForm(group, project.declaredAddress(group), environment.database(group)))
                .toList();
        services = ServiceKind.all().stream()
                .map(kind -> new ServiceForm(kind, kind.declared(connections.project()), environment.service(kind)))
                .toList();
        if (isNew) {
            databases.get(0).asProject.set(false);
            databases.get(0).projectPassword.set(false);
        }
        name.set(environment.name());
        // The box stands for the user's own mark, which only the checkout's gate tells apart from CI_ENVIRONMENT.
        production.set(productionByProject ? connections.checkoutGate().isLocked() : environment.production());
        timeZone.set(environment.timeZone());
        tunnel.set(environment.tunnel() != null);
        SshSettings ssh = Objects.requireNonNullElse(environment.tunnel(), new SshSettings("", 0, "", ""));
        sshHost.set(ssh.host());
        sshPort.set(String.valueOf(ssh.port()));
        sshUser.set(ssh.user());
        sshKeyFile.set(ssh.keyFile());
    }

    /** Reads the project, so it belongs off the JavaFX thread. */
    static ConnectionForm read(Connections connections, Environment environment, boolean isNew) {
        return new ConnectionForm(connections, environment, isNew);
    }

    boolean isLocal() {
        return Environment.LOCAL.equals(formerName);
    }

    /** No project file names a bounce mailbox. */
    ObservableValue<String> unsetMeaningOf(ServiceForm service) {
        return service.kind == MailService.IMAP
                ? new SimpleStringProperty("Not used in this environment")
                : unsetMeaning(null);
    }

    /** What it means to leave a connection unset, given the databases other than this one. */
    ObservableValue<String> unsetMeaning(@Nullable DatabaseForm own) {
        List<BooleanProperty> others = databases.stream()
                .filter(form -> !form.equals(own))
                .map(form -> form.asProject)
                .toList();
        return Bindings.createStringBinding(
                () -> isLocal() || others.stream().allMatch(BooleanProperty::get)
                        ? "As in the project's .env and Config files"
                        : "Not used in this environment",
                others.toArray(BooleanProperty[]::new));
    }

    /** Throws {@link StokerException} for what is missing or malformed. */
    Environment environment() {
        return new Environment(
                name.get(),
                production.get(),
                databases.stream().flatMap(form -> form.override().stream()).toList(),
                services.stream().flatMap(form -> form.override().stream()).toList(),
                ssh(),
                timeZone.get());
    }

    /** An empty field leaves a known secret as it is. */
    Map<SecretId, String> typedSecrets() {
        SshSettings ssh = ssh();
        Map<SecretId, String> typed = new HashMap<>();
        for (DatabaseForm form : databases) {
            form.override()
                    .filter(override -> !override.projectPassword())
                    .ifPresent(
                            override -> typed.put(Connector.passwordId(override.address(), ssh), form.password.get()));
        }
        for (ServiceForm form : services) {
            form.override()
                    .ifPresent(override -> typed.put(
                            form.kind.passwordId(override.settings(), ssh),
                            override.projectPassword() ? "" : form.password.get()));
        }
        if (ssh != null) {
            typed.put(ssh.secretId(), sshSecret.get());
        }
        typed.values().removeIf(String::isEmpty);
        return typed;
    }

    static int port(String text) {
        if (text.isBlank()) {
            return 0;
        }
        int port = text.strip().matches("\\d{1,5}") ? Integer.parseInt(text.strip()) : 0;
        if (port < 1 || port > 65_535) {
            throw new StokerException("\"" + text + "\" is not a port.", "Enter a number from 1 to 65535.");
        }
        return port;
    }

    private @Nullable SshSettings ssh() {
        if (!tunnel.get()) {
            return null;
        }
        if (sshHost.get().isBlank() || sshUser.get().isBlank()) {
            throw new StokerException(
                    "The SSH tunnel lacks its host or user.", "Enter both, or switch the tunnel off.");
        }
        return new SshSettings(sshHost.get(), port(sshPort.get()), sshUser.get(), sshKeyFile.get());
    }
}
