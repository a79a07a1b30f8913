package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.check.Types;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Whether the project's body of a function still suits the signature that the framework gave it. */
public final class Signatures {
    private Signatures() {}

    /** Why the framework's version of this part of the signature cannot be taken. */
    public static Optional<String> objection(Three<Unit> function, Three<Part> part) {
        Part basePart = part.base();
        Unit base = function.base();
        Part ourBody = function.ours().part(Part.Role.BLOCK).orElse(null);
        if (base == null || basePart == null || ourBody == null || !base.name().endsWith("()")) {
            return Optional.empty();
        }
        for (Token token : basePart.span().tokens()) {
            String name = token.meaning();
            if (name.startsWith("$")
                    && !part.theirs().span().mentions(name)
                    && ourBody.span().mentions(name)
                    && !base.part(Part.Role.BLOCK)
                            .filter(body -> body.span().means(ourBody.span()))
                            .isPresent()) {
                return Optional.of(
                        "CodeIgniter removed the parameter " + name + ", and you had changed code that uses it.");
            }
        }
        PhpNode type = part.theirs().node();
        if (basePart.role() == Part.Role.RETURN_TYPE && type != null && !returnsFit(function, base, type)) {
            return Optional.of("CodeIgniter now declares that " + base.spelledName() + " returns " + type.text()
                    + ", and your code may return something else.");
        }
        return Optional.empty();
    }

    private static boolean returnsFit(Three<Unit> function, Unit base, PhpNode type) {
        Set<String> known = new HashSet<>();
        for (Unit stock : List.of(base, function.theirs())) {
            returnsOf(stock).forEach(statement -> known.add(source(stock, statement)));
        }
        for (PhpNode statement : returnsOf(function.ours())) {
            PhpNode value =
                    statement.parts().isEmpty() ? null : statement.parts().get(0);
            boolean fits = value == null
                    ? type.text().equals("void")
                    : !Types.of(value).isEmpty() && Types.accepts(type, value);
            if (!fits && !known.contains(source(function.ours(), statement))) {
                return false;
            }
        }
        return endsInReturn(function.ours()) || !endsInReturn(base);
    }

    /** The function whose result is returned, or else the whole statement. */
    private static String source(Unit function, PhpNode statement) {
        PhpNode callee = statement
                .child("function_call_expression")
                .flatMap(call -> call.field("function"))
                .orElse(statement);
        return function.code().file().span(callee).meaning();
    }

    private static boolean endsInReturn(Unit function) {
        List<PhpNode> statements = bodyOf(function);
        return !statements.isEmpty() && statements.get(statements.size() - 1).is("return_statement");
    }

    private static List<PhpNode> returnsOf(Unit function) {
        List<PhpNode> found = new ArrayList<>();
        bodyOf(function).forEach(statement -> collectReturns(statement, found));
        return found;
    }

    private static List<PhpNode> bodyOf(Unit function) {
        return function.part(Part.Role.BLOCK)
                .map(Part::node)
                .map(PhpNode::parts)
                .orElse(List.of());
    }

    private static void collectReturns(PhpNode node, List<PhpNode> found) {
        if (node.is("return_statement")) {
            found.add(node);
        } else if (!node.is("anonymous_function") && !node.is("declaration_list") && !node.is("function_definition")) {
            node.children().forEach(child -> collectReturns(child, found));
        }
    }
}
