package dev.stoker.ui.patch.verify;

import dev.stoker.core.StokerException;
import dev.stoker.patch.verify.PageAddress;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The addresses that Verify requests, and the field that adds one. */
final class AddressList extends VBox {
    private static final int LONGEST = 80;

    private final VerifyModel model;
    private final FlowPane chips = Nodes.styled(new FlowPane(), "addresses");
    private final TextField field =
            Fields.text("verify-address", "", "/shop?page=2   or   POST /login name=ann&password=test");
    private final VBox refusal = new VBox();

    AddressList(VerifyModel model) {
        this.model = model;
        field.setAccessibleText("Another address");
        field.setOnAction(event -> addTyped());
        field.textProperty().addListener(text -> Nodes.show(refusal, false));
        Nodes.show(refusal, false);
        getStyleClass().add("panel");
        getChildren()
                .addAll(
                        Nodes.line(
                                Nodes.label("Addresses", "heading"),
                                Nodes.wide(Nodes.paragraph(
                                        "Add your most important pages and forms. Use no real password.", "hint"))),
                        chips,
                        Nodes.line(Nodes.wide(field), Nodes.button("Add", this::addTyped)),
                        refusal);
    }

    void show(List<PageAddress> addresses) {
        chips.getChildren().setAll(chip("GET /"));
        for (PageAddress address : addresses) {
            HBox chip = chip(address.label());
            chip.getChildren().add(Nodes.iconButton(Feather.X, "Remove " + address.label(), () -> {
                field.requestFocus();
                model.remove(address);
            }));
            chips.getChildren().add(chip);
        }
    }

    /** False if the field holds something that is no address. The reason is then shown. */
    boolean addTyped() {
        try {
            if (!field.getText().isBlank()) {
                model.add(field.getText());
                field.clear();
            }
            return true;
        } catch (StokerException invalid) {
            refusal.getChildren().setAll(Nodes.problem(invalid));
            Nodes.show(refusal, true);
            return false;
        }
    }

    private static HBox chip(String text) {
        return Nodes.styled(new HBox(Nodes.label(Words.cut(text, LONGEST), "mono")), "address");
    }
}
