package dev.stoker.permissions;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.decide.Judge;
import dev.stoker.permissions.decide.Rows;
import dev.stoker.permissions.decide.Subject;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.impact.Ability;
import dev.stoker.permissions.impact.Population;
import dev.stoker.permissions.impact.Reach;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.users.Account;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.GuardedRows;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** "May this user do this?" and "who may?", under a draft. */
public final class Questions {
    private final Draft draft;
    private final Accounts accounts;
    private final Judge judge;

    /** The user is an id, a user name or an e-mail address; empty for a visitor. The row may be empty. */
    public record Question(String user, String action, String row) {}

    /** A user and the decision about them. */
    public record Answer(Account account, Decision decision) {}

    /**
     * Everyone who may do one thing.
     *
     * @param users the ids of those who are allowed, ascending
     * @param undecided how many users only PHP could decide about
     */
    public record Allowed(String action, String row, Decision anonymous, List<Long> users, int undecided) {}

    Questions(Draft draft, Accounts accounts, GuardedRows rows) {
        this.draft = draft;
        this.accounts = accounts;
        this.judge = new Judge(draft.policy(), new Rows() {
            @Override
            public boolean integersAreNative() {
                return rows.integersAreNative();
            }

            @Override
            public Optional<String> groupName(long id) {
                return rows.groupName(id)
                        .flatMap(stored -> Rename.follow(draft.renames(), Link.group(stored)))
                        .map(Link::name);
            }

            @Override
            public Optional<Map<String, PhpValue>> find(GuardedTable.Model model, String id) {
                return rows.find(model, id);
            }

            @Override
            public Optional<Set<Long>> pivot(
                    GuardedTable.Model model, String table, String idColumn, String rowColumn, String rowId) {
                return rows.pivot(model, table, idColumn, rowColumn, rowId);
            }
        });
    }

    public Decision ask(Question question) {
        return ask(List.of(question)).get(0);
    }

    /** In the same order. Each user is read once, however often they are asked about. */
    public List<Decision> ask(List<Question> questions) {
        Map<String, Optional<Long>> ids = new HashMap<>();
        questions.stream()
                .map(Question::user)
                .filter(user -> !isAnonymous(user))
                .forEach(user -> ids.computeIfAbsent(user, accounts::idOf));
        Map<Long, Account> users = accounts.byId(
                ids.values().stream().flatMap(Optional::stream).distinct().toList());
        return questions.stream()
                .map(question -> isAnonymous(question.user())
                        ? decide(Subject.ANONYMOUS, question.action(), question.row())
                        : ids.getOrDefault(question.user(), Optional.empty())
                                .map(users::get)
                                .map(account -> decide(account.subject(), question.action(), question.row()))
                                .orElseGet(() -> new Decision(
                                        Decision.Outcome.FAILS,
                                        List.of("No single user has the name or address " + question.user() + "."))))
                .toList();
    }

    public Allowed whoCan(String action, String row, Progress progress) {
        Population population = accounts.population();
        List<Long> allowed = new ArrayList<>();
        int undecided = 0;
        for (int user = 0; user < population.size(); user++) {
            progress.stopIfCancelled();
            Decision decision = decide(
                    new Subject(population.id(user), "", Subject.State.ACTIVE, population.links(user)), action, row);
            if (decision.isAllowed()) {
                allowed.add(population.id(user));
            } else if (decision.outcome() == Decision.Outcome.UNKNOWN) {
                undecided++;
            }
        }
        return new Allowed(action, row, decide(Subject.ANONYMOUS, action, row), allowed, undecided);
    }

    /** Those who are allowed, each with their reason. */
    public Page<Answer> page(Allowed allowed, PageRequest request) {
        List<Long> users = allowed.users();
        if (!request.search().isEmpty()) {
            users = users.stream()
                    .filter(new HashSet<>(accounts.ids(request.search(), null))::contains)
                    .toList();
        }
        Page<Long> ids = Page.of(users, request);
        return new Page<>(
                accounts.byId(ids.rows()).values().stream()
                        .map(account -> new Answer(account, decide(account.subject(), allowed.action(), allowed.row())))
                        .toList(),
                ids.total());
    }

    /** Everything that can be asked about. */
    public static List<String> actions(Draft draft) {
        Matching matching = draft.policy().roles().matching();
        return Reach.abilities(draft.policy(), draft.names(Link.Kind.GRANT)).stream()
                .map(Ability::action)
                .filter(action -> !matching.isWildcard(action))
                .distinct()
                .toList();
    }

    private Decision decide(Subject stored, String action, String row) {
        return judge.decide(stored.holding(draft.linksOf(stored.id(), stored.links())), action, row);
    }

    private boolean isAnonymous(String user) {
        return user.isEmpty() || (user.equals("0") && draft.policy().guards().usesModes());
    }
}
