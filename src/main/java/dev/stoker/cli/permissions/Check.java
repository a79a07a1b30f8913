package dev.stoker.cli.permissions;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvInput;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.Questions;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.decide.Subject;
import dev.stoker.permissions.rules.Words;
import dev.stoker.php.value.Ascii;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options and work of {@code permissions check}. */
final class Check {
    private static final int AT_ONCE = 5000;
    private static final String UNKNOWN = "unknown";

    @Parameters(arity = "0..1", paramLabel = "PERMISSION", description = "A permission, or table.verb for Permits.")
    private String permission = "";

    @Option(
            names = "--user",
            paramLabel = "USER",
            description = "An id, user name or e-mail address. Default: not logged in.")
    private String user = "";

    @Option(names = "--row", paramLabel = "ID", description = "The row's primary key, for read, update and delete.")
    private String row = "";

    @Option(names = "--who", description = "List everyone who is allowed, as CSV.")
    private boolean who;

    @Option(
            names = "--batch",
            paramLabel = "FILE",
            description = "Answer each line of a CSV file with the columns user, permission and row.")
    private @Nullable Path batch;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    int run(Permissions permissions, Terminal terminal) {
        if ((batch == null) == permission.isEmpty() || (who && !user.isEmpty())) {
            throw new StokerException(
                    "Ask one question, or give a file of them.",
                    "Use PERMISSION with --user or --who, or else --batch FILE.");
        }
        Questions questions = permissions.questions(permissions.draft());
        if (batch != null || who) {
            Consumer<Consumer<List<String>>> answers =
                    batch == null ? lines -> everyone(questions, lines) : answering(questions, batch, terminal);
            print(
                    who
                            ? List.of("user", "name", "email", "reason")
                            : List.of("user", "permission", "row", "allowed", "reason"),
                    answers,
                    terminal);
            return ExitStatus.DONE;
        }
        Decision decision = questions.ask(new Questions.Question(user, permission, row));
        if (json) {
            terminal.printJson(new Answered(
                    decision.isAllowed(), Ascii.lower(decision.outcome().name()), decision.reason(), decision.chain()));
        } else {
            terminal.out().println(decision.outcome().title());
            decision.chain().forEach(step -> terminal.out().println("  " + step));
        }
        return decision.isAllowed() ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
    }

    record Answered(boolean allowed, String outcome, String reason, List<String> chain) {}

    private void print(List<String> header, Consumer<Consumer<List<String>>> answers, Terminal terminal) {
        if (!json) {
            CsvOutput.write(terminal.out(), csv -> {
                csv.row(header);
                answers.accept(csv::row);
            });
            return;
        }
        List<Map<String, Object>> lines = new ArrayList<>();
        answers.accept(cells -> {
            Map<String, Object> line = new LinkedHashMap<>();
            IntStream.range(0, header.size()).forEach(i -> line.put(header.get(i), cells.get(i)));
            line.computeIfPresent("allowed", (key, word) -> word.equals(UNKNOWN) ? null : word.equals("true"));
            lines.add(line);
        });
        terminal.printJson(Map.of("answers", lines));
    }

    /** Reads the whole file first, so that a bad one prints nothing. */
    private static Consumer<Consumer<List<String>>> answering(Questions questions, Path file, Terminal terminal) {
        List<Questions.Question> asked;
        try (CsvInput csv = CsvInput.open(file, "user", "permission")) {
            int user = csv.column("user");
            int permission = csv.column("permission");
            int row = csv.column("row");
            asked = csv.stream()
                    .map(line -> new Questions.Question(line.get(user), line.get(permission), line.get(row)))
                    .toList();
        }
        return lines -> {
            List<String> unanswerable = new ArrayList<>();
            for (int from = 0; from < asked.size(); from += AT_ONCE) {
                List<Questions.Question> some = asked.subList(from, Math.min(asked.size(), from + AT_ONCE));
                Iterator<Decision> decisions = questions.ask(some).iterator();
                for (Questions.Question question : some) {
                    Decision decision = decisions.next();
                    if (decision.outcome() == Decision.Outcome.FAILS) {
                        unanswerable.add(decision.reason());
                    }
                    String allowed = decision.outcome() == Decision.Outcome.UNKNOWN
                            ? UNKNOWN
                            : Boolean.toString(decision.isAllowed());
                    lines.accept(
                            List.of(question.user(), question.action(), question.row(), allowed, decision.reason()));
                }
            }
            // A mistyped user or a totals row would otherwise pass for a refusal in an audit.
            if (!unanswerable.isEmpty()) {
                terminal.err()
                        .println("Note: " + Words.count(unanswerable.size(), "line")
                                + " had no answer, which counts as false. The first: " + unanswerable.get(0));
            }
        };
    }

    private void everyone(Questions questions, Consumer<List<String>> lines) {
        Questions.Allowed allowed = questions.whoCan(permission, row, Progress.NONE);
        if (allowed.undecided() > 0) {
            throw new StokerException(
                    "The list would be incomplete: only PHP can tell for " + Words.count(allowed.undecided(), "user")
                            + ".",
                    "Ask about one of them with --user to see why.");
        }
        if (allowed.anonymous().isAllowed()) {
            lines.accept(List.of(
                    "", Subject.ANONYMOUS.name(), "", allowed.anonymous().reason()));
        }
        for (int from = 0; from < allowed.users().size(); from += AT_ONCE) {
            for (Questions.Answer answer :
                    questions.page(allowed, PageRequest.first(AT_ONCE).at(from)).rows()) {
                lines.accept(List.of(
                        Long.toString(answer.account().id()),
                        answer.account().name(),
                        answer.account().email(),
                        answer.decision().reason()));
            }
        }
    }
}
