package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.Highlights;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.table.SearchField;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.Locale;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A flame graph with its minimap, search, legend and the figures of the selected box. */
public final class FlameView {
    /** For a tab's list of shortcuts. */
    public static final List<Key> KEYS = List.of(
            new Key("Down", "Graph: widest callee; other arrows move too"),
            new Key("Enter", "Zoom to the call; in the search, next match"),
            new Key("Plus", "Zoom in; minus zooms out"),
            new Key("Esc", "Show the whole graph"));

    private static final double WIDTH_FOR_ADVICE = 960;

    private final Tasks tasks;
    private final Camera camera;
    private final Painter painter;
    private final FlameCanvas canvas;
    private final Minimap minimap;
    private final SearchField search = new SearchField("Search functions", this::search);
    private final ReadOnlyObjectWrapper<@Nullable Frame> selectedFrame = new ReadOnlyObjectWrapper<>();
    private final Parent view;
    private String searched = "";

    private @Nullable Job searching;

    @FXML
    private HBox modes;

    @FXML
    private HBox searchSlot;

    @FXML
    private Label share;

    @FXML
    private VBox notes;

    @FXML
    private GridPane plot;

    @FXML
    private ScrollBar scroll;

    @FXML
    private Label name;

    @FXML
    private Label figures;

    @FXML
    private HBox actions;

    @FXML
    private HBox legend;

    @FXML
    private Label advice;

    @FXML
    private HBox zooming;

    public FlameView(Tasks tasks, Flames flames) {
        this.tasks = tasks;
        camera = new Camera(flames);
        Palette palette = new Palette(this::draw);
        painter = new Painter(palette);
        canvas = new FlameCanvas(camera, painter);
        minimap = new Minimap(camera, painter);
        view = Views.load(this, "flame.fxml");
        plot.add(minimap, 0, 0);
        plot.add(canvas, 0, 1);
        plot.getChildren().add(palette);
        searchSlot.getChildren().add(search);
        search.setOnAction(enter -> find(search.getText(), true));
        Button whole = Nodes.iconButton(Feather.MAXIMIZE, "Show the whole graph (Esc)", camera::zoomOut);
        zooming.getChildren()
                .addAll(
                        Nodes.iconButton(Feather.ZOOM_OUT, "Zoom out (−)", () -> camera.zoomBy(0.5)),
                        Nodes.iconButton(Feather.ZOOM_IN, "Zoom in (+)", () -> camera.zoomBy(2)),
                        Nodes.styled(whole, "whole-graph"));
        Nodes.showWhen(actions, selectedFrame.isNotNull());
        Nodes.showWhen(legend, selectedFrame.isNull());
        Nodes.showWhen(advice, selectedFrame.isNull().and(plot.widthProperty().greaterThan(WIDTH_FOR_ADVICE)));
        camera.selected().addListener((property, before, now) -> showSelection());
        camera.onChange(() -> whole.setDisable(!camera.isZoomed()));
        camera.onChange(this::placeScrollBar);
        scroll.valueProperty().addListener((property, before, now) -> {
            if (now.doubleValue() != camera.top()) {
                camera.scrollTo(now.doubleValue());
            }
        });
        show(flames);
    }

    public Parent view() {
        return view;
    }

    /** Left of the search, for the controls that pick the graph. */
    public HBox modes() {
        return modes;
    }

    /** Above the graph, for what the reader should know about it. */
    public VBox notes() {
        return notes;
    }

    /** Shown while a function is selected. */
    public HBox actions() {
        return actions;
    }

    public ReadOnlyObjectProperty<@Nullable Frame> selectedFrame() {
        return selectedFrame.getReadOnlyProperty();
    }

    Camera camera() {
        return camera;
    }

    /** The search carries over. */
    public void show(Flames flames) {
        camera.show(flames);
        legend.getChildren().clear();
        for (Flames.Meaning meaning : flames.legend()) {
            Label entry = Nodes.label(meaning.text(), "hint");
            entry.setGraphic(meaning.ink().swatch());
            legend.getChildren().add(entry);
        }
        showSelection();
        minimap.draw();
        find(searched, false);
    }

    public void focusGraph() {
        canvas.requestFocus();
    }

    /** Searches for the text, and goes to the widest match. */
    public void point(String text) {
        search.setText(text);
        camera.select(CallTree.NONE);
        find(text, true);
    }

    public Picture picture(List<String> caption) {
        return new Picture(painter, camera.sight(), caption);
    }

    private void draw() {
        canvas.draw();
        minimap.draw();
    }

    private void search(String text) {
        if (!text.equals(searched)) {
            find(text, false);
        }
    }

    private void find(String text, boolean goToNext) {
        searched = text;
        if (searching != null) {
            searching.abandon();
        }
        if (text.isBlank()) {
            share.setText("");
            camera.mark(null);
            minimap.draw();
            return;
        }
        FlameGraph graph = camera.flames().graph();
        int after = camera.selected().get();
        searching = tasks.of("Searching", progress -> {
                    FlameGraph.Matches matches = graph.search(text);
                    int next = goToNext ? graph.nextMatch(matches.functions(), after) : CallTree.NONE;
                    return new Found(new Highlights(graph, matches.functions()), matches.share(), next);
                })
                .quiet()
                .onDone(this::showFound)
                .start();
    }

    private void showFound(Found found) {
        int count = found.highlights().count();
        share.setText(
                count == 0
                        ? "No match"
                        : String.format(
                                Locale.ROOT,
                                "%,d found · %s",
                                count,
                                camera.flames().describeShare(found.share())));
        camera.mark(found.highlights());
        minimap.draw();
        if (found.next() != CallTree.NONE) {
            camera.reveal(found.next(), canvas.getWidth());
        }
    }

    private void showSelection() {
        int node = camera.selected().get();
        Flames flames = camera.flames();
        selectedFrame.set(flames.frame(node).orElse(null));
        Nodes.show(name, selectedFrame.get() != null);
        name.setText(
                flames.frame(node).map(frame -> frame.name().replace('\n', ' ')).orElse(""));
        figures.setText(selectedFrame.get() == null ? "" : flames.describe(node));
        Nodes.show(figures, selectedFrame.get() != null);
        canvas.setAccessibleHelp(name.getText() + " " + figures.getText());
    }

    private void placeScrollBar() {
        double most = camera.mostTop();
        scroll.setVisible(most > 0);
        scroll.setMax(most);
        scroll.setVisibleAmount(most * camera.height() / Math.max(1, most + camera.height()));
        scroll.setBlockIncrement(camera.height());
        scroll.setValue(camera.top());
    }

    private record Found(Highlights highlights, long share, int next) {}
}
