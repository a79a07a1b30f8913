package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.Holding;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.SearchField;
import dev.stoker.ui.permissions.PermissionsContext;
import dev.stoker.ui.permissions.Section;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The grid of group grants or group permits, with its search, its catalogue buttons and its legend. */
public final class MatrixSection implements Section, MatrixGrid.Actions {
    private final PermissionsContext context;
    private final Link.Kind kind;
    private final Set<String> folded = new HashSet<>();
    private final SearchField search = new SearchField("Search permissions", text -> rebuild());
    private final MatrixGrid grid;
    private final CatalogueForms forms;
    private final Parent view;

    @FXML
    private HBox tools;

    @FXML
    private Button foldAll;

    @FXML
    private Label source;

    @FXML
    private HBox catalogue;

    @FXML
    private MenuButton editMenu;

    @FXML
    private VBox notices;

    @FXML
    private StackPane body;

    @FXML
    private Label current;

    @FXML
    private HBox legend;

    public MatrixSection(PermissionsContext context, Link.Kind kind) {
        this.context = context;
        this.kind = kind;
        this.forms = new CatalogueForms(context);
        this.grid = new MatrixGrid(matrix(), this);
        this.view = Views.load(this, "matrix.fxml");
        tools.getChildren().add(0, search);
        body.getChildren().add(grid);
        current.textProperty().bind(grid.description());
        Nodes.show(catalogue, kind == Link.Kind.GRANT);
        editMenu.setOnShowing(event -> offerEdits());
        new Shortcuts().on("Down", grid::requestFocus).before(search);
        new Shortcuts().on("Shortcut+F", search::requestFocus).after(view);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(Draft draft) {
        boolean grants = kind == Link.Kind.GRANT;
        source.setText("Saved in "
                + (grants
                        ? context.model()
                                .permissions()
                                .stored()
                                .source(Part.MATRIX)
                                .orElse("")
                        : "the permits table"));
        notices.getChildren()
                .setAll(draft
                        .base()
                        .locks()
                        .reason(Part.MATRIX, "")
                        .filter(reason -> grants)
                        .map(reason -> Nodes.callout("Read-only. " + reason, "warning"))
                        .stream()
                        .toList());
        Nodes.show(notices, !notices.getChildren().isEmpty());
        legend.getChildren().setAll(key(Holding.Kind.DIRECT, "Direct"));
        if (draft.policy().matrixOf(kind).matching().isShield()) {
            legend.getChildren()
                    .addAll(key(Holding.Kind.WILDCARD, "Through a wildcard"), key(Holding.Kind.DEAD, "Never matches"));
        }
        rebuild();
    }

    public void search(String text) {
        search.setText(text);
        rebuild();
        grid.requestFocus();
    }

    /** Opens a group, or puts the cursor on the first group that lists a grant. */
    public void reveal(Link link) {
        if (link.kind() == Link.Kind.GROUP) {
            openGroup(link.name());
            return;
        }
        search(link.name());
        Roles roles = context.draft().policy().matrixOf(kind);
        List<String> groups = grid.matrix().groups();
        moveTo(
                link.name(),
                IntStream.range(0, groups.size())
                        .filter(column -> roles.grants(groups.get(column)).contains(link.name()))
                        .findFirst()
                        .orElse(0));
    }

    @Override
    public void edit(UnaryOperator<Draft> edit) {
        context.model().edit(edit);
    }

    @Override
    public void fold(String scope) {
        if (!folded.remove(scope)) {
            folded.add(scope);
        }
        rebuild();
    }

    @Override
    public void openPermission(String name) {
        if (kind == Link.Kind.GRANT) {
            forms.editPermission(name);
        }
    }

    @Override
    public void openGroup(String group) {
        if (kind == Link.Kind.GRANT) {
            forms.editGroup(group);
        }
    }

    @FXML
    void foldAll() {
        if (folded.isEmpty()) {
            grid.matrix().lines().forEach(line -> folded.add(line.scope()));
        } else {
            folded.clear();
        }
        rebuild();
    }

    @FXML
    public void addGroup() {
        forms.addGroup(
                group -> grid.moveTo(grid.block().line(), grid.matrix().groups().indexOf(group), false));
    }

    @FXML
    public void addPermission() {
        forms.addPermission(name -> {
            folded.clear();
            search("");
            moveTo(name, grid.block().column());
        });
    }

    private void moveTo(String name, int column) {
        grid.moveTo(
                grid.matrix().lines().stream().map(Matrix.Line::name).toList().indexOf(name), column, false);
    }

    private void offerEdits() {
        editMenu.getItems().clear();
        grid.currentLine()
                .filter(line -> !line.isHeading())
                .ifPresent(line -> editMenu.getItems()
                        .add(Nodes.menuItem("Permission " + line.name() + "…", () -> openPermission(line.name()))));
        grid.matrix()
                .groups()
                .forEach(group ->
                        editMenu.getItems().add(Nodes.menuItem("Group " + group + "…", () -> openGroup(group))));
    }

    private Matrix matrix() {
        return new Matrix(context.draft(), kind, search.getText().strip(), folded);
    }

    private void rebuild() {
        Matrix matrix = matrix();
        grid.show(matrix);
        foldAll.setText(folded.isEmpty() ? "Fold all" : "Unfold all");
        editMenu.setDisable(matrix.groups().isEmpty());
        body.getChildren().retainAll(List.of(grid));
        grid.setVisible(!matrix.lines().isEmpty() && !matrix.groups().isEmpty());
        if (matrix.groups().isEmpty()) {
            body.getChildren()
                    .add(
                            StateView.empty(
                                    Feather.USERS,
                                    "No groups",
                                    kind == Link.Kind.GRANT
                                            ? "Add a group to grant it permissions."
                                            : "Permits 2 takes its groups from Myth:Auth's tables. Give permits to single users under Users."));
        } else if (matrix.lines().isEmpty()) {
            body.getChildren()
                    .add(
                            search.getText().isBlank()
                                    ? StateView.empty(
                                            Feather.GRID,
                                            "Nothing to grant yet",
                                            kind == Link.Kind.GRANT
                                                    ? "Add a permission, such as orders.view."
                                                    : "No model uses Permits.")
                                    : StateView.empty(
                                            Feather.SEARCH,
                                            "No permission matches",
                                            "The search looks at names and descriptions."));
        }
    }

    private static Node key(Holding.Kind kind, String meaning) {
        Label label = Nodes.label(meaning, "hint");
        label.setGraphic(new Mark().show(kind, false));
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }
}
