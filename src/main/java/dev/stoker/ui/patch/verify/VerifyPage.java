package dev.stoker.ui.patch.verify;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.PhpSheet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import javafx.stage.Window;

/** The page that runs the application before and after a committed upgrade, and shows the differences. */
public final class VerifyPage implements AutoCloseable {
    private static final int LONGEST_COMMAND = 50;

    private final VerifyModel model;
    private final ResultPanels panels;
    private final AddressList addresses;
    private final Button allow;
    private final Button verify;
    private final Hyperlink php;
    private final VBox status = Nodes.styled(new VBox(), "verify-part");
    private final VBox results = Nodes.styled(new VBox(), "verify-part");
    private final ScrollPane view;

    /** The callback gets a path within the project and a line. Reading the last result begins at once. */
    public VerifyPage(Workspace workspace, BiConsumer<String, Integer> openFile) {
        model = new VerifyModel(workspace.home(), workspace.project(), workspace.tasks());
        panels = new ResultPanels(openFile);
        addresses = new AddressList(model);
        PhpSheet sheet = new PhpSheet(workspace, model::refresh);
        allow = Nodes.button(PhpSheet.TITLE + "…", sheet::show, Styles.ACCENT);
        php = Nodes.link("", sheet::show);
        verify = Nodes.button("Verify", this::start, Styles.ACCENT);
        verify.setId("verify");
        VBox page = Nodes.styled(
                new VBox(
                        new VBox(
                                4,
                                Nodes.line(
                                        Nodes.label("Does it still work?", "page-title"),
                                        Nodes.spacer(),
                                        php,
                                        allow,
                                        verify),
                                Nodes.paragraph(
                                        "Verify runs two temporary copies of the project, from before and after the upgrade, and compares them."
                                                + " The copies are cut off from your database, Redis and mail.",
                                        Styles.TEXT_MUTED)),
                        status,
                        addresses,
                        results),
                "page",
                "verify-page");
        view = Nodes.scrolling(page);
        Views.addStylesheet(view, VerifyPage.class, "verify.css");
        model.setup().addListener((property, before, now) -> {
            now.ifPresent(setup -> addresses.show(setup.addresses()));
            draw();
        });
        List.of(model.verification(), model.running(), model.failure())
                .forEach(state -> state.addListener((property, before, now) -> draw()));
        refreshWhenTheUserReturns();
        draw();
        model.refresh();
    }

    public Node view() {
        return view;
    }

    /** Empty until this upgrade has been verified. */
    public ReadOnlyObjectProperty<Optional<Verification>> verification() {
        return model.verification();
    }

    /** Call after the project's files have changed, so that an earlier result reads as out of date. */
    public void refresh() {
        model.refresh();
    }

    /** Cancels a verification that is running. */
    @Override
    public void close() {
        model.close();
    }

    /** Files and the consent can change while the user is in another program, page or sheet. */
    private void refreshWhenTheUserReturns() {
        ChangeListener<Boolean> returned = (property, before, now) -> {
            if (now) {
                model.refresh();
            }
        };
        view.focusWithinProperty().addListener(returned);
        view.sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::focusedProperty)
                .orElse(false)
                .addListener(returned);
    }

    private void start() {
        if (addresses.addTyped()) {
            model.verify();
        }
    }

    private void draw() {
        Optional<VerifyModel.Setup> setup = model.setup().get();
        Optional<String> command = setup.flatMap(VerifyModel.Setup::php).map(Object::toString);
        boolean running = model.running().get().isPresent();
        boolean withoutPhp = setup.isPresent() && command.isEmpty();
        Optional<Verification> last = model.verification().get();
        Nodes.show(allow, withoutPhp);
        List.of(php, verify, addresses).forEach(node -> Nodes.show(node, command.isPresent()));
        List.of(php, verify, addresses).forEach(node -> node.setDisable(running));
        php.setText("PHP: " + Words.cut(command.orElse(""), LONGEST_COMMAND));
        verify.setText(last.isPresent() ? "Verify again" : "Verify");
        status.getChildren().setAll(status(setup.isPresent(), withoutPhp));
        results.getChildren()
                .setAll(
                        running
                                ? List.of()
                                : last.map(panels::of)
                                        .orElse(
                                                withoutPhp
                                                        ? ResultPanels.notChecked(Verification.NOT_CHECKED_WITHOUT_PHP)
                                                        : List.of()));
    }

    private Node status(boolean loaded, boolean withoutPhp) {
        return model.running()
                .get()
                .<Node>map(job -> Nodes.styled(StateView.busy(job), "panel"))
                .or(() -> model.failure().get().map(Nodes::problem))
                .or(() -> model.verification().get().map(last -> Nodes.callout(last.summary(), tone(last))))
                .orElseGet(() -> !loaded
                        ? Nodes.label("Reading the last result…", "hint")
                        : withoutPhp
                                ? Nodes.callout(
                                        "Stoker has only read your code. To run it, Stoker needs your consent and a PHP.",
                                        "warning")
                                : Nodes.callout("This upgrade has not been verified yet.", "accent"));
    }

    private static String tone(Verification verification) {
        if (verification.passed()) {
            return "success";
        }
        return verification.isCurrent() && !verification.failures().isEmpty() ? "danger" : "warning";
    }
}
