package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.code.pane.FindBar;
import dev.stoker.ui.code.pane.Indenting;
import dev.stoker.ui.code.pane.Keys;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Place;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;

/** The three-way editor for one text file. Close it when it leaves the window; its view model can be shown again. */
public final class ConflictView implements AutoCloseable {

    /** What only the screen around the editor can do. */
    public interface Listener {
        /** The user has settled every conflict and seen every fault. The text has LF line ends. */
        void resolved(String text);

        /** "Next conflict" on the last one. */
        void pastLastConflict();

        /** "Previous conflict" on the first one. */
        void beforeFirstConflict();
    }

    private static final PseudoClass NARROW = PseudoClass.getPseudoClass("narrow");
    private static final double ROOMY_WIDTH = 1030;

    private final ConflictViewModel model;
    private final Listener listener;
    private final Parent root;
    private final Panes panes;
    private final Scrolling scrolling;
    private final DecisionBar bar;
    private final CloseUp closeUp;
    private final FindBar findBar;
    private final Subscription subscriptions;

    /** The conflict is scrolled to once the panes have a size. */
    private boolean revealWanted = true;

    @FXML
    private GridPane grid;

    @FXML
    private Label theirsTitle;

    @FXML
    private Label originalTitle;

    @FXML
    private VBox originalBox;

    @FXML
    private ScrollBar across;

    @FXML
    private Button allYours;

    @FXML
    private Button allTheirs;

    @FXML
    private Button undo;

    @FXML
    private Button redo;

    @FXML
    private Button search;

    @FXML
    private ToggleButton wrap;

    @FXML
    private ToggleButton fold;

    @FXML
    private ToggleButton showOriginal;

    public ConflictView(ConflictViewModel model, Releases releases, Listener listener) {
        this.model = model;
        this.listener = listener;
        root = Views.load(this, "conflict.fxml");
        theirsTitle.setText("CodeIgniter " + releases.to());
        originalTitle.setText("Original (" + releases.from() + ")");
        panes = new Panes(model);
        scrolling = new Scrolling(panes, across);
        Keys keys = new Keys(root);
        bar = new DecisionBar(model, keys, this::step, this::edit, this::goOn);
        closeUp = new CloseUp(model, panes, (Region) root);
        ((BorderPane) root).setBottom(new VBox(closeUp, bar.root()));
        findBar = new FindBar(keys, panes.result(), "Find in the result");
        findBar.follow(panes.of(Side.YOURS), "Find in your file");
        findBar.follow(panes.of(Side.THEIRS), "Find in CodeIgniter’s file");
        findBar.follow(panes.of(Side.ORIGINAL), "Find in the original");
        ((BorderPane) root).setTop(findBar);
        addPanes();
        wireButtons(keys);
        grid.widthProperty()
                .subscribe(width -> root.pseudoClassStateChanged(NARROW, width.doubleValue() < ROOMY_WIDTH));
        subscriptions = Subscription.combine(
                model.resultProperty().subscribe((old, now) -> {
                    panes.update();
                    panes.goTo(model.caret());
                }),
                model.currentProperty().subscribe((old, now) -> panes.redraw()),
                model.faultsProperty().subscribe((old, now) -> panes.redraw()));
        panes.redraw();
    }

    public Parent root() {
        return root;
    }

    /** Whether long lines wrap. */
    public BooleanProperty wrapProperty() {
        return wrap.selectedProperty();
    }

    /** The first that is open, or else the very first. */
    public void showFirstConflict() {
        show(model.result().find(Place::open).orElse(0));
    }

    /** The last that is open, or else the very last. */
    public void showLastConflict() {
        List<Place> places = model.result().places();
        show(IntStream.range(0, places.size())
                .filter(index -> places.get(index).open())
                .max()
                .orElse(places.size() - 1));
    }

    /** Gives the keyboard to the result. */
    public void requestFocus() {
        panes.result().input().requestFocus();
    }

    @Override
    public void close() {
        subscriptions.unsubscribe();
        panes.dispose();
    }

    private void addPanes() {
        Bands left = new Bands(model, panes, Side.YOURS);
        Bands right = new Bands(model, panes, Side.THEIRS);
        Overview overview = new Overview(model, panes, scrolling);
        List<Node> columns =
                List.of(panes.of(Side.YOURS), left, panes.result(), right, panes.of(Side.THEIRS), overview);
        for (int column = 0; column < columns.size(); column++) {
            grid.add(columns.get(column), column, 1);
        }
        originalBox.getChildren().add(panes.of(Side.ORIGINAL));
        // Tab follows the order of children, and should reach the code before the buttons above it.
        List.of(panes.of(Side.THEIRS), panes.result(), panes.of(Side.YOURS)).forEach(Node::toBack);
        grid.addEventFilter(ScrollEvent.SCROLL, scrolling::wheel);
        new Dragging(model, panes, scrolling).install(grid);
        panes.result().addEventFilter(KeyEvent.KEY_PRESSED, new Indenting(panes.result(), model::rewrite)::press);
        scrolling.addListener(left::place);
        scrolling.addListener(right::place);
        panes.setOnRedrawn(() -> {
            scrolling.refresh();
            overview.redraw();
            bar.update();
            closeUp.update();
            undo.setDisable(!model.canUndo());
            redo.setDisable(!model.canRedo());
        });
        overview.heightProperty().addListener((height, old, now) -> {
            if (revealWanted) {
                show(model.currentProperty().get());
            }
        });
    }

    private void wireButtons(Keys keys) {
        allYours.setOnAction(event -> model.takeWholeFile(Side.YOURS));
        keys.bind(allYours, "Keep your whole file, with none of CodeIgniter’s changes", "Shift+Alt+1");
        allTheirs.setOnAction(event -> model.takeWholeFile(Side.THEIRS));
        keys.bind(allTheirs, "Take CodeIgniter’s whole file, with none of your changes", "Shift+Alt+2");
        undo.setOnAction(event -> model.undo());
        keys.bind(undo, "Undo", "Shortcut+Z");
        redo.setOnAction(event -> model.redo());
        keys.bind(redo, "Redo", "Shortcut+Shift+Z", "Shortcut+Y");
        fold.selectedProperty().subscribe((old, folded) -> panes.setFolded(folded));
        keys.bind(fold, "Fold unchanged lines", "Alt+F");
        wrap.selectedProperty().subscribe((old, wrapped) -> panes.setWrapped(wrapped));
        keys.bind(wrap, "Wrap long lines", "Alt+Z");
        search.setOnAction(event -> findBar.open());
        keys.bind(search, "Find in the pane that has the focus", "Shortcut+F");
        Nodes.showWhen(originalBox, showOriginal.selectedProperty());
        showOriginal.selectedProperty().subscribe((old, shown) -> {
            if (!shown && findBar.isSearching(panes.of(Side.ORIGINAL))) {
                requestFocus();
            }
            panes.showOriginal(shown);
            root.applyCss();
            root.layout();
            show(model.currentProperty().get());
        });
        keys.bind(showOriginal, "Show the file that both sides started from", "Alt+O");
        keys.bind(() -> focusPane(1), "F6");
        keys.bind(() -> focusPane(-1), "Shift+F6");
        keys.bind(() -> findBar.closeOr(bar::requestFocus), "Esc");
    }

    /** To the next conflict that is open, going round; with none left, the file is done. */
    private void goOn() {
        List<Place> places = model.result().places();
        int current = model.currentProperty().get();
        IntStream.range(current, current + places.size())
                .map(index -> index % places.size())
                .filter(index -> places.get(index).open())
                .findFirst()
                .ifPresentOrElse(this::show, () -> model.markResolved(listener::resolved));
    }

    private void step(int direction) {
        if (model.select(model.currentProperty().get() + direction)) {
            show(model.currentProperty().get());
        } else if (direction > 0) {
            listener.pastLastConflict();
        } else {
            listener.beforeFirstConflict();
        }
    }

    private void show(int conflict) {
        boolean exists = model.select(conflict);
        revealWanted = panes.result().getHeight() == 0;
        if (exists && !revealWanted) {
            panes.result()
                    .moveCaret(new Position(
                            model.result().places().get(conflict).lines().start(), 0));
            for (Side side : panes.shownSides()) {
                panes.of(side)
                        .moveCaret(new Position(
                                model.file(side).conflicts().get(conflict).start(), 0));
            }
            scrolling.reveal(conflict);
        }
    }

    private void edit(Position position) {
        panes.goTo(position);
        requestFocus();
    }

    private void focusPane(int direction) {
        List<Node> inputs = panes.shown().stream().map(CodePane::input).toList();
        int focused = inputs.indexOf(root.getScene().getFocusOwner());
        inputs.get(focused < 0 ? 1 : Math.floorMod(focused + direction, inputs.size()))
                .requestFocus();
    }
}
