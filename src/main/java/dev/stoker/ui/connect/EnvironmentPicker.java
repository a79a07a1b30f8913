package dev.stoker.ui.connect;

import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import javafx.css.PseudoClass;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import org.kordamp.ikonli.feather.Feather;

/** The menu beside the project's name: switch, edit or add an environment. */
final class EnvironmentPicker extends MenuButton {
    private final ActiveEnvironment active;

    EnvironmentPicker(ActiveEnvironment active) {
        this.active = active;
        setId("environment");
        getStyleClass().add("environment-picker");
        setMnemonicParsing(false);
        setTooltip(new Tooltip("Environment and connections"));
        Views.addStylesheet(this, EnvironmentPicker.class, "connect.css");
        active.session().addListener((property, before, now) -> update());
        update();
    }

    private void update() {
        Session session = active.session().get();
        boolean production = session != null && session.environment().production();
        setText(active.name());
        setAccessibleText("Environment: " + active.name());
        setGraphic(Nodes.icon(production ? Feather.ALERT_OCTAGON : Feather.SERVER));
        pseudoClassStateChanged(PseudoClass.getPseudoClass("production"), production);
        getItems().clear();
        for (Environment environment : active.environments()) {
            getItems()
                    .add(Nodes.menuItem(
                            environment.name() + (environment.production() ? "  (production)" : ""),
                            environment.name().equals(active.name()) ? Feather.CHECK : Feather.SERVER,
                            () -> active.switchTo(environment.name())));
        }
        getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        Nodes.menuItem("Connections…", Feather.SLIDERS, active::edit),
                        Nodes.menuItem("Add an environment…", Feather.PLUS, active::add),
                        Nodes.menuItem("Activity log", Feather.LIST, active::showActivity));
    }
}
