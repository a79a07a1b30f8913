package dev.stoker.patch.merge;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.check.Inspection;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds what is wrong with a merged or edited file and was not wrong with its inputs. */
public final class ResultCheck {
    private ResultCheck() {}

    /** In the order of their lines. Only PHP is checked. */
    public static List<Fault> faults(Sides sides, String result) {
        if (!PhpFile.isPhp(sides.path(), result)) {
            return List.of();
        }
        PhpFile file = PhpFile.of(result);
        List<Fault> faults = Inspection.of(file);
        if (!faults.isEmpty()) {
            List<Fault> ours = Inspection.of(PhpFile.of(sides.ours()));
            List<Fault> theirs = Inspection.of(PhpFile.of(sides.theirs()));
            faults.removeIf(fault -> excuses(ours, fault) || excuses(theirs, fault));
        }
        faults.addAll(lostImports(sides, file));
        faults.sort(Comparator.comparingInt(Fault::line));
        return faults;
    }

    /** Each old fault excuses one new one. */
    private static boolean excuses(List<Fault> old, Fault fault) {
        for (int i = 0; i < old.size(); i++) {
            if (old.get(i).message().equals(fault.message())) {
                old.remove(i);
                return true;
            }
        }
        return false;
    }

    /** Names that an input imported, and that neither input used without an import. */
    private static List<Fault> lostImports(Sides sides, PhpFile result) {
        List<Fault> faults = new ArrayList<>();
        Map<String, Token> unimported = unimportedNames(result);
        for (Map.Entry<String, Token> use : unimported.entrySet()) {
            PhpFile ours = PhpFile.of(sides.ours());
            PhpFile theirs = PhpFile.of(sides.theirs());
            Import lost = ours.names()
                    .imports()
                    .getOrDefault(use.getKey(), theirs.names().imports().get(use.getKey()));
            if (lost != null
                    && !lost.target().equals(result.names().resolve(lost.alias()))
                    && !unimportedNames(ours).containsKey(use.getKey())
                    && !unimportedNames(theirs).containsKey(use.getKey())) {
                faults.add(new Fault(
                        Lines.numberAt(result.text(), use.getValue().start()),
                        lost.alias() + " is used, but " + lost.target() + " is no longer imported"));
            }
        }
        return faults;
    }

    private static Map<String, Token> unimportedNames(PhpFile file) {
        Map<String, Token> firstUses = new LinkedHashMap<>();
        for (Token token : file.tokens()) {
            if (token.kind() == Token.Kind.CLASS_NAME) {
                String key = Names.keyOf(file.text().substring(token.start(), token.end()));
                if (!key.isEmpty() && !file.names().imports().containsKey(key)) {
                    firstUses.putIfAbsent(key, token);
                }
            }
        }
        return firstUses;
    }
}
