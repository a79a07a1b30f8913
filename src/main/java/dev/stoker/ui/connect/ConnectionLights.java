package dev.stoker.ui.connect;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Views;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/** One light in the status bar for each connection. Pressing it connects, or opens the connection dialog. */
final class ConnectionLights extends HBox {
    private final ActiveEnvironment active;

    ConnectionLights(ActiveEnvironment active) {
        this.active = active;
        getStyleClass().add("connection-lights");
        Views.addStylesheet(this, ConnectionLights.class, "connect.css");
        active.statuses().addListener((ListChangeListener<ConnectionStatus>) change -> update());
        active.failure().addListener((property, before, now) -> update());
    }

    private void update() {
        Throwable failure = active.failure().get();
        Stream<ConnectionStatus> statuses = failure == null
                ? active.statuses().stream()
                : Stream.of(new ConnectionStatus(
                        "Database", State.FAILED, Problem.of(failure).cause()));
        getChildren().setAll(statuses.map(this::light).toList());
    }

    private Button light(ConnectionStatus status) {
        String words = switch (status.state()) {
            case CONNECTED -> "";
            case IDLE -> ": click to connect";
            case CONNECTING -> ": connecting…";
            case LOST -> ": connection lost, retrying";
            case FAILED -> ": not connected";
        };
        Button light = Nodes.button(
                status.service() + words,
                status.state() == State.IDLE ? active::connect : active::edit,
                Styles.FLAT,
                "light",
                status.state().name().toLowerCase(Locale.ROOT));
        light.setGraphic(Nodes.styled(new Region(), "lamp"));
        Tooltip detail = new Tooltip(status.detail());
        detail.setWrapText(true);
        detail.setMaxWidth(480);
        light.setTooltip(detail);
        light.setAccessibleHelp(status.detail());
        return light;
    }
}
