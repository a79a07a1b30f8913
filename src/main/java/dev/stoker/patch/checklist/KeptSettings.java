package dev.stoker.patch.checklist;

import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.behaviour.BehaviourChanges;
import dev.stoker.patch.fixes.behaviour.SettingChange;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Turns each change of behaviour into a fix that keeps the old one. */
final class KeptSettings {
    private static final String RULE = "behaviour";

    private final UpgradeCode code;
    private final String env;

    KeptSettings(UpgradeCode code, String env) {
        this.code = code;
        this.env = env;
    }

    /** Each fix is worked out on the result of those before it that are on. */
    List<PlannedFix> plan(Predicate<CodeProblem> allowed) {
        List<PlannedFix> fixes = new ArrayList<>();
        Map<String, List<Edit>> made = new HashMap<>();
        SourceTree tree = code.tree();
        for (SettingChange change : BehaviourChanges.find(code, env)) {
            String message = change.setting() + ": the old value is " + change.oldValue() + ", and the new default is "
                    + change.newValue() + ". With the new value: " + change.consequence();
            CodeProblem problem =
                    new CodeProblem(RULE, change.path(), change.line(), Risk.CHECK, message, change.keepOld());
            List<Edit> edits = new ArrayList<>(made.getOrDefault(change.path(), List.of()));
            edits.addAll(change.keepOld());
            TextFile merged = TextFile.decode(code.tree().bytes(change.path()).orElseThrow());
            Map<String, byte[]> result = Map.of(change.path(), merged.withText(Edit.applyAll(merged.text(), edits)));
            boolean wanted = change.policy() == SettingChange.Policy.KEEP;
            boolean on = wanted && allowed.test(problem);
            boolean needsLook = change.policy() == SettingChange.Policy.FLAG || (wanted && !on);
            Fix.Setting setting = new Fix.Setting(
                    change.setting(), change.oldValue(), change.newValue(), change.consequence(), needsLook);
            fixes.add(PlannedFix.of(
                    change.setting(),
                    "Keep the old behaviour: " + change.setting(),
                    on,
                    List.of(problem),
                    setting,
                    tree,
                    result));
            if (on) {
                made.put(change.path(), edits);
                tree = tree.with(result);
            }
        }
        return fixes;
    }
}
