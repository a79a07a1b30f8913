package dev.stoker.ui.traces.setup;

import dev.stoker.core.StokerException;
import dev.stoker.traces.receive.Receiver;
import dev.stoker.traces.receive.ReceiverOptions;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.ListRows;
import dev.stoker.ui.traces.model.ReceiverModel;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.parts.TraceLabels;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Starts and stops the receiver, and says what to tell each kind of client. */
public final class ReceiverPage {
    private final TracesContext context;
    private final ReceiverModel receiver;
    private @Nullable Parent view;

    @FXML
    private Label state;

    @FXML
    private Button start;

    @FXML
    private Button stop;

    @FXML
    private HBox options;

    @FXML
    private TextField address;

    @FXML
    private TextField port;

    @FXML
    private TextField megabytes;

    @FXML
    private CheckBox tls;

    @FXML
    private Label exposed;

    @FXML
    private Label refusal;

    @FXML
    private VBox whileRunning;

    @FXML
    private GridPane clients;

    @FXML
    private ListView<ReceiverModel.News> news;

    public ReceiverPage(TracesContext context, ReceiverModel receiver) {
        this.context = context;
        this.receiver = receiver;
    }

    public Parent view() {
        if (view == null) {
            view = Views.load(this, "receiver.fxml");
            Nodes.showWhen(refusal, refusal.textProperty().isNotEmpty());
            Nodes.showWhen(
                    exposed,
                    Bindings.createBooleanBinding(
                            () -> !tls.isSelected()
                                    && !address.getText().strip().matches("127\\..*|localhost|::1|"),
                            tls.selectedProperty(),
                            address.textProperty()));
            news.setItems(receiver.news());
            ListRows.draw(news, ReceiverPage::row, ReceiverModel.News::text);
            receiver.running().subscribe(this::showState);
            showOptions(ReceiverOptions.USUAL);
            start.setDisable(true);
            receiver.options(this::showOptions, this::refuse);
        }
        return view;
    }

    private void showOptions(ReceiverOptions saved) {
        address.setText(saved.host());
        port.setText(String.valueOf(saved.port()));
        megabytes.setText(String.valueOf(saved.maxMegabytes()));
        tls.setSelected(saved.tls());
        start.setDisable(false);
    }

    @FXML
    void startReceiver() {
        refusal.setText("");
        try {
            ReceiverOptions wanted = new ReceiverOptions(
                    address.getText().strip(), number(port, "port"), tls.isSelected(), number(megabytes, "size limit"));
            start.setDisable(true);
            receiver.start(wanted, this::refuse);
        } catch (StokerException wrong) {
            refuse(wrong);
        }
    }

    @FXML
    void stopReceiver() {
        receiver.stop();
    }

    private static int number(TextField field, String name) {
        String text = field.getText().strip();
        if (!text.matches("\\d{1,6}")) {
            throw new StokerException("The " + name + " “" + text + "” is not a whole number.", "Type digits only.");
        }
        return Integer.parseInt(text);
    }

    private void refuse(Throwable failure) {
        refusal.setText(Problem.of(failure).text());
        start.setDisable(false);
    }

    private void showState(ReceiverModel.@Nullable Running running) {
        boolean pressed = start.isFocused() || stop.isFocused() || start.isDisable();
        state.setText(running == null ? "The receiver is off" : "Receiving at " + running.address());
        start.setDisable(false);
        Nodes.show(start, running == null);
        Nodes.show(stop, running != null);
        Nodes.show(whileRunning, running != null);
        options.setDisable(running != null);
        if (pressed) {
            (running == null ? start : stop).requestFocus();
        }
        clients.getChildren().clear();
        if (running == null) {
            return;
        }
        String base = running.address().toString();
        client("Stoker's recorder", "endpoint", base);
        client("XHGui's client", "save.handler.upload url", base + Receiver.XHGUI_PATH);
        client("OpenTelemetry", "http/json endpoint", base + Receiver.OTLP_PATH);
        if (running.certificate() == null) {
            clients.addRow(
                    clients.getRowCount(),
                    new Label("Perfbase"),
                    Nodes.label("apiUrl", "hint"),
                    Nodes.label("Its SDK needs https: restart with TLS.", "hint"));
        } else {
            client("Perfbase", "apiUrl", base);
            client("Certificate", "clients must trust it", running.certificate().toString());
        }
        clients.addRow(
                clients.getRowCount(),
                new Label("Token"),
                Nodes.label("bearer token or API key", "hint"),
                Nodes.label("••••••••••••", "mono"),
                Nodes.styled(
                        Nodes.iconButton(
                                Feather.COPY,
                                "Copy the token",
                                () -> receiver.token(token -> copy("the token", token))),
                        "copy-token"));
    }

    private void client(String name, String setting, String value) {
        Label shown = Nodes.label(value, "mono");
        shown.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        clients.addRow(
                clients.getRowCount(),
                new Label(name),
                Nodes.label(setting, "hint"),
                shown,
                Nodes.iconButton(Feather.COPY, "Copy " + value, () -> copy(value, value)));
    }

    private void copy(String what, String text) {
        Nodes.copyToClipboard(text);
        context.dialogs().notice("Copied " + what + ".");
    }

    private static Region row(ReceiverModel.News item) {
        Label time = Nodes.label(TraceLabels.moment(item.at()), "hint");
        time.setMinWidth(Region.USE_PREF_SIZE);
        return Nodes.line(time, Nodes.label(TraceLabels.oneLine(item.text())));
    }
}
