package dev.stoker.ui.permissions.users;

import dev.stoker.core.paging.PageSource;
import dev.stoker.permissions.Questions;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.users.Account;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.GuardedRows;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.table.PickSheet;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.permissions.PermissionsContext;
import dev.stoker.ui.permissions.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SearchableComboBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Asks whether a user may do something to a row, shows how PHP gets to its answer, and lists everyone who may. */
public final class WhySection implements Section {
    private final PermissionsContext context;
    private final PagedTable<Questions.Answer> allowed;
    private final Parent view;
    private Questions.@Nullable Question asked;
    private @Nullable Job answering;
    private @Nullable Job listing;

    @FXML
    private TextField user;

    @FXML
    private SearchableComboBox<String> action;

    @FXML
    private HBox rowFields;

    @FXML
    private TextField row;

    @FXML
    private Label unsaved;

    @FXML
    private VBox answer;

    @FXML
    private VBox reverse;

    @FXML
    private Label reverseNote;

    public WhySection(PermissionsContext context) {
        this.context = context;
        this.view = Views.load(this, "why.fxml");
        allowed = new PagedTable<>(
                context.tasks(), "users", each -> each.account().id());
        allowed.nodeColumn("User", each -> UsersSection.name(each.account())).width(150);
        allowed.column("Because", each -> each.decision().reason()).width(380).styled("muted");
        allowed.whenEmpty(() -> StateView.empty(Feather.USER_X, "Nobody", "No user is allowed to do this."));
        allowed.onOpen(each -> askAbout(each.account()));
        VBox.setVgrow(allowed, Priority.ALWAYS);
        reverse.getChildren().add(allowed);
        action.valueProperty().subscribe(this::ask);
        Stream.of(user, row).forEach(field -> field.focusedProperty().subscribe(this::ask));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(Draft draft) {
        List<String> actions = Questions.actions(draft);
        if (!action.getItems().equals(actions)) {
            String chosen = action.getValue();
            action.setItems(FXCollections.observableArrayList(actions));
            action.setValue(
                    chosen != null && actions.contains(chosen)
                            ? chosen
                            : actions.stream().findFirst().orElse(null));
        }
        Nodes.show(unsaved, draft.isChanged());
        asked = null;
        ask();
    }

    @FXML
    void ask() {
        Nodes.show(rowFields, guardedRow().isPresent());
        Nodes.show(reverse, action.getValue() != null);
        if (action.getValue() == null) {
            asked = null;
            Optional.ofNullable(answering).ifPresent(Job::abandon);
            answer.getChildren().setAll(Nodes.paragraph("Choose an action to ask about.", "hint"));
            return;
        }
        Questions.Question question = new Questions.Question(
                user.getText().strip(),
                action.getValue(),
                guardedRow().isPresent() ? row.getText().strip() : "");
        Questions.Question before = asked;
        if (question.equals(before)) {
            return;
        }
        asked = question;
        Questions questions = context.model().permissions().questions(context.draft());
        Optional.ofNullable(answering).ifPresent(Job::abandon);
        answering = context.tasks()
                .of("Deciding", progress -> questions.ask(question))
                .quiet()
                .onDone(this::showDecision)
                .onFailure(failure -> answer.getChildren().setAll(StateView.failed("No answer", failure)))
                .start();
        if (before == null
                || !before.action().equals(question.action())
                || !before.row().equals(question.row())) {
            listAllowed(questions, question);
        }
    }

    @FXML
    void pickUser() {
        Accounts accounts = context.model().permissions().accounts();
        PagedTable<Account> users = new PagedTable<>(context.tasks(), "users", Account::id);
        users.nodeColumn("Name", UsersSection::name).sortedBy("name");
        users.column("E-mail", Account::email).styled("muted");
        pick("Choose a user", users, request -> accounts.page(request, null), this::askAbout);
    }

    @FXML
    void pickRow() {
        GuardedRows rows = context.model().permissions().rows();
        guardedRow().ifPresent(table -> {
            PagedTable<GuardedRows.Choice> choices = new PagedTable<>(context.tasks(), "rows", GuardedRows.Choice::id);
            choices.column(table.model().primaryKey(), GuardedRows.Choice::id)
                    .width(90)
                    .styled("muted");
            choices.column("Row", GuardedRows.Choice::label).width(400);
            pick("Choose a row of " + table.table(), choices, request -> rows.page(table.model(), request), choice -> {
                row.setText(choice.id());
                ask();
            });
        });
    }

    /** A name that could be taken for an id, or that stands in for a missing one, is no way to find the user again. */
    public void askAbout(Account account) {
        user.setText(account.name().matches("(User )?[-.\\d]+") ? Long.toString(account.id()) : account.name());
        ask();
    }

    private <T> void pick(String title, PagedTable<T> table, PageSource<T> source, Consumer<T> chosen) {
        table.show(source);
        context.dialogs().show(PickSheet.of(title, table, "Choose", chosen));
    }

    private Optional<GuardedTable> guardedRow() {
        return Optional.ofNullable(action.getValue())
                .flatMap(context.draft().policy().guards()::target)
                .filter(target -> target.verb().concernsRow())
                .map(Guards.Target::table);
    }

    private void listAllowed(Questions questions, Questions.Question question) {
        Optional.ofNullable(listing).ifPresent(Job::abandon);
        reverseNote.setText("Asking about every user…");
        allowed.setVisible(false);
        listing = context.tasks()
                .of(
                        "Asking about every user",
                        progress -> questions.whoCan(question.action(), question.row(), progress))
                .cancellable()
                .onDone(found -> {
                    reverseNote.setText(Words.count(found.users().size(), "user")
                            + (found.anonymous().isAllowed() ? ", and visitors who are not logged in" : "")
                            + (found.undecided() > 0 ? "; only PHP can tell for " + found.undecided() + " more" : ""));
                    allowed.setVisible(true);
                    allowed.show(request -> questions.page(found, request));
                })
                .onCancel(() -> reverseNote.setText("Cancelled."))
                .onFailure(failure -> reverseNote.setText(Problem.of(failure).cause()))
                .start();
    }

    private void showDecision(Decision decision) {
        Node emblem = switch (decision.outcome()) {
            case ALLOWED -> StateView.emblem(Feather.CHECK, "success");
            case REFUSED -> StateView.emblem(Feather.X, "danger");
            case FAILS -> StateView.emblem(Feather.ALERT_TRIANGLE, "danger");
            case UNKNOWN -> StateView.emblem(Feather.HELP_CIRCLE, "warning");
        };
        answer.getChildren()
                .setAll(Nodes.line(emblem, Nodes.label(decision.outcome().title(), "page-title")));
        List<String> chain = decision.chain();
        for (int step = 1; step <= chain.size(); step++) {
            boolean last = step == chain.size();
            answer.getChildren()
                    .add(new HBox(
                            10,
                            Nodes.badge(Integer.toString(step), last ? "accent" : "neutral"),
                            Nodes.paragraph(chain.get(step - 1), last ? "strong" : "step")));
        }
    }
}
