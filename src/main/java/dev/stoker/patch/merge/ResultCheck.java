package dev.stoker.patch.merge;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.php.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what is wrong with a merged or edited file and was not wrong with its inputs. */
public final class ResultCheck {
    private ResultCheck() {}

    public static List<Fault> faults(Sides sides, String result) {
        List<Fault> faults = faultsOf(result);
        for (String input : List.of(sides.ours(), sides.theirs())) {
            if (!faults.isEmpty()) {
                faultsOf(input)
                        .forEach(old -> faults.removeIf(fault -> fault.message().equals(old.message())));
            }
        }
        return faults;
    }

    private static List<Fault> faultsOf(String text) {
        List<Fault> faults = new ArrayList<>();
        if (text.contains("<?")) {
            PhpSource source = PhpSource.parse(text);
            for (SyntaxError error : source.errors()) {
                faults.add(new Fault(error.line(), "Syntax error: " + error.message()));
            }
            for (PhpNode body : source.root().find(node -> node.is("declaration_list"))) {
                Set<String> seen = new HashSet<>();
                for (PhpNode property : body.find(node -> node.is("property_element"))) {
                    String name = property.parts().get(0).text();
                    if (!seen.add(name)) {
                        faults.add(new Fault(source.lineOf(property), name + " is declared twice"));
                    }
                }
            }
        }
        return faults;
    }
}
