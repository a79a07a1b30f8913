package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The steps of an upgrade, in their order. */
public enum UpgradeStep {
    CONFLICTS("Conflicts", "Stoker merges CodeIgniter’s changes into your copies of its files."),
    FIXES(
            "Fixes",
            "Stoker changes your own code where the new release would break it. Each fix is a commit of its own."),
    BEHAVIOUR("Behaviour", "These defaults changed in CodeIgniter. Those with the greatest effect come first."),
    ATTENTION("Things to look at", "Stoker cannot settle these places for you."),
    COMPOSER("Composer", "The framework itself, and what it needs to run."),
    VERIFY("Verify", "Stoker runs the application before and after the upgrade, and compares the two.");

    private final String title;
    final String purpose;

    UpgradeStep(String title, String purpose) {
        this.title = title;
        this.purpose = purpose;
    }

    public String title() {
        return title;
    }

    /** The top of the step's page. */
    public Node heading() {
        return new VBox(4, Nodes.label(title, "page-title"), Nodes.paragraph(purpose, Styles.TEXT_MUTED));
    }

    /** The step after (1) or before (-1) this one. */
    Optional<UpgradeStep> beside(int direction) {
        int index = List.of(values()).indexOf(this) + direction;
        return index < 0 || index >= values().length ? Optional.empty() : Optional.of(values()[index]);
    }
}
