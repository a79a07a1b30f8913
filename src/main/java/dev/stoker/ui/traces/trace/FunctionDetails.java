package dev.stoker.ui.traces.trace;

import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallGraph.Edge;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.ListRows;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** One function: who called it, what it called, and its code. Opening a caller or callee walks on to it. */
final class FunctionDetails {
    private static final int NONE = -1;
    private static final double ROW = 26;
    private static final int MOST_ROWS = 4;

    private final Profile profile;
    private final SourceCode source;
    private final Parent view;
    private final Deque<Integer> walked = new ArrayDeque<>();
    private final Button previous;
    private int shown = NONE;

    @FXML
    private HBox heading;

    @FXML
    private Label name;

    @FXML
    private Label figures;

    @FXML
    private Button graph;

    @FXML
    private Label callersTitle;

    @FXML
    private ListView<Edge> callers;

    @FXML
    private Label calleesTitle;

    @FXML
    private ListView<Edge> callees;

    @FXML
    private Label file;

    @FXML
    private StackPane code;

    FunctionDetails(Profile profile, SourceCode source, IntConsumer goTo, IntConsumer showInGraph) {
        this.profile = profile;
        this.source = source;
        view = Views.load(this, "function.fxml");
        view.setVisible(false);
        previous = Nodes.iconButton(
                Feather.CORNER_UP_LEFT, "Back to the function before", () -> goTo.accept(walked.pop()));
        heading.getChildren().add(0, Nodes.styled(previous, "previous-function"));
        graph.setOnAction(pressed -> showInGraph.accept(shown));
        setUp(callers, Edge::caller, goTo);
        setUp(callees, Edge::callee, goTo);
    }

    private void setUp(ListView<Edge> list, ToIntFunction<Edge> other, IntConsumer goTo) {
        list.setFixedCellSize(ROW);
        ListRows.draw(
                list,
                edge -> row(edge, other.applyAsInt(edge)),
                edge -> frame(other.applyAsInt(edge)).name() + ", "
                        + profile.unit().format(edge.cost()));
        ListRows.onOpen(list, edge -> {
            if (other.applyAsInt(edge) != shown) {
                walked.push(shown);
                goTo.accept(other.applyAsInt(edge));
            }
        });
    }

    Parent view() {
        return view;
    }

    boolean isEmpty() {
        return shown == NONE;
    }

    void show(int function) {
        Nodes.show(previous, !walked.isEmpty());
        if (function == shown) {
            return;
        }
        shown = function;
        CallGraph.FunctionCost cost = profile.graph().functions().get(function);
        Unit unit = profile.unit();
        view.setVisible(true);
        name.setText(TraceLabels.oneLine(cost.frame().shortName()));
        name.setTooltip(TraceLabels.tip(cost.frame().name()));
        figures.setText("Inclusive " + unit.format(cost.inclusive()) + "  ·  Self " + unit.format(cost.self())
                + (profile.basis().countsCalls() && cost.calls() > 0
                        ? "  ·  " + Words.count(cost.calls(), "call")
                                + (cost.calls() > 1
                                        ? ", " + unit.format(cost.inclusive() / cost.calls()) + " each"
                                        : "")
                        : ""));
        fill(callers, callersTitle, "CALLERS", profile.graph().callers(function));
        fill(callees, calleesTitle, "CALLEES", profile.graph().callees(function));
        source.show(cost.frame(), file, code);
    }

    private static void fill(ListView<Edge> list, Label title, String what, List<Edge> edges) {
        title.setText(edges.isEmpty() ? "NO " + what : what + "  " + Words.number(edges.size()));
        list.getItems().setAll(edges);
        list.setPrefHeight(Math.min(edges.size(), MOST_ROWS + 0.5) * ROW + 2);
        list.scrollTo(0);
        Nodes.show(list, !edges.isEmpty());
    }

    private Region row(Edge edge, int other) {
        Label calls = Nodes.label(profile.basis().countsCalls() ? Words.number(edge.calls()) + "×" : "", "hint");
        calls.setMinWidth(Region.USE_PREF_SIZE);
        // Calls of itself overlap, so their sum is no share of anything.
        Node cost = edge.caller() == edge.callee()
                ? Nodes.badge("recursion", "neutral")
                : TraceLabels.cost(
                        profile.unit(),
                        edge.cost(),
                        Math.max(
                                edge.cost(),
                                profile.graph().functions().get(shown).inclusive()));
        return Nodes.line(TraceLabels.function(frame(other)), Nodes.spacer(), calls, cost);
    }

    private Frame frame(int function) {
        return profile.graph().functions().get(function).frame();
    }
}
