package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A 404 override used to answer with status 200, which an application that serves real pages from it relies on. */
final class NotFoundStatus {
    private static final String KEEP = "service('response')->setStatusCode(200);";
    private static final Pattern CHOOSES_STATUS =
            Pattern.compile("setStatusCode|http_response_code|\\bthrow\\b|redirect\\(|\\bfail\\w*\\(");

    private NotFoundStatus() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        List<CodeSite> handlers = new ArrayList<>();
        for (Use use : code.index().uses(Kind.METHOD, "set404Override")) {
            CodeSite call = code.site(use);
            PhpSyntax.arguments(call.node()).stream()
                    .limit(1)
                    .forEach(handler -> handlers.add(call.moveTo(call.at().down(handler))));
        }
        code.index()
                .findClass("Config\\Routing")
                .ifPresent(routing -> routing.member(Kind.PROPERTY, "override404")
                        .flatMap(property -> code.initializer(routing, property))
                        .ifPresent(handlers::add));
        return handlers.stream()
                .filter(handler -> !handler.node().is("null"))
                .flatMap(handler -> problem(rule, handler, routine(code, handler)).stream())
                .toList();
    }

    private static Optional<CodeProblem> problem(ReleaseRule rule, CodeSite handler, Optional<CodeSite> routine) {
        if (routine.filter(found -> CHOOSES_STATUS.matcher(found.node().text()).find())
                .isPresent()) {
            return Optional.empty();
        }
        return Optional.of(routine.flatMap(found -> found.node()
                        .field("body")
                        .filter(body -> body.is("compound_statement"))
                        .map(body -> rule.at(found, List.of(found.insertFirst(body, KEEP)))))
                .orElseGet(() -> rule.flag(handler)));
    }

    /** The closure itself, or the method that a string such as {@code App\Controllers\Pages::show} names. */
    private static Optional<CodeSite> routine(UpgradeCode code, CodeSite handler) {
        if (PhpSyntax.isRoutine(handler.node())) {
            return Optional.of(handler);
        }
        String[] parts = PhpSyntax.string(handler.node())
                .map(Names::withoutRoot)
                .orElse("")
                .split("::", -1);
        return code.index()
                .findClass(parts[0])
                .flatMap(type -> type.member(Kind.METHOD, parts.length > 1 ? parts[1] : "index")
                        .map(method -> code.site(type.path(), method.offset(), method.offset() + 1)
                                .parent()));
    }
}
