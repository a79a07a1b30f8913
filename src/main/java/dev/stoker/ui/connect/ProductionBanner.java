package dev.stoker.ui.connect;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.Session;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The red strip that is always there on production, and holds its lock. */
final class ProductionBanner extends HBox {
    private final ActiveEnvironment active;
    private final Label title = Nodes.label("", "strong");
    private final Label text = Nodes.label("");
    private final Button toggle = Nodes.button("", this::toggle, Styles.SMALL);

    ProductionBanner(ActiveEnvironment active) {
        this.active = active;
        getStyleClass().add("production-banner");
        Views.addStylesheet(this, ProductionBanner.class, "connect.css");
        title.setMinWidth(USE_PREF_SIZE);
        getChildren().addAll(title, text, Nodes.spacer(), toggle);
        active.session().addListener((property, before, now) -> update());
        active.locked().addListener((property, before, now) -> update());
        active.checkout().locked().addListener((property, before, now) -> update());
        active.checkout().inView().addListener((property, before, now) -> update());
        update();
    }

    private void update() {
        Session session = active.session().get();
        Nodes.show(this, session != null && session.environment().production());
        boolean locked = active.locked().get();
        title.setText(active.name().equalsIgnoreCase("production") ? "PRODUCTION" : "PRODUCTION · " + active.name());
        title.setGraphic(Nodes.icon(locked ? Feather.LOCK : Feather.UNLOCK));
        boolean lockIsElsewhere = locked
                && active.checkout().inView().get()
                && !active.checkout().locked().get();
        text.setText(
                lockIsElsewhere
                        ? "You can upgrade without unlocking. The other tabs stay read-only."
                        : locked ? "Read-only until you unlock it." : "Unlocked: what you save takes effect at once.");
        toggle.setVisible(!lockIsElsewhere);
        toggle.setText(locked ? "Unlock…" : "Lock");
    }

    private void toggle() {
        if (active.locked().get()) {
            active.whenUnlocked(() -> {});
        } else {
            active.lock();
        }
    }
}
