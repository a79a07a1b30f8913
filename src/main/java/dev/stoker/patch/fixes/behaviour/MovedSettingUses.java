package dev.stoker.patch.fixes.behaviour;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.model.Names;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the settings that moved into the code that reads them, and into {@code .env}. */
public final class MovedSettingUses {
    public static final CodeCheck CHECK =
            new CodeCheck("setting-moved", "Read moved settings from their new place", MovedSettingUses::inCode);
    public static final String ENV_RULE = "env-setting-moved";

    private MovedSettingUses() {}

    private static List<CodeProblem> inCode(UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        for (SettingMove move : SettingMove.upTo(code.span())) {
            String owner = SettingMove.className(move.from());
            String property = SettingMove.path(move.from()).get(0);
            boolean gone = code.isOwn(owner)
                    && code.types()
                            .hierarchy()
                            .member(owner, Kind.PROPERTY, property)
                            .isEmpty();
            for (Use use : gone ? code.index().uses(Kind.PROPERTY, property) : List.<Use>of()) {
                problem(code, move, use, code.isOn(use, owner)).ifPresent(problems::add);
            }
        }
        return problems;
    }

    private static Optional<CodeProblem> problem(UpgradeCode code, SettingMove move, Use use, UpgradeCode.Match match) {
        if (match == UpgradeCode.Match.NO) {
            return Optional.empty();
        }
        CodeSite site = code.site(use);
        String message = SettingMove.label(move.from()) + " is now " + SettingMove.label(move.to()) + ". Use that.";
        if (match == UpgradeCode.Match.UNKNOWN) {
            return Optional.of(site.problem(CHECK.id(), Risk.CHECK, message + UpgradeCode.UNSURE, List.of()))
                    .filter(found -> site.node().parts().get(0).text().matches("(?is).*(?:conf|cfg|app).*"));
        }
        List<String> path = SettingMove.path(move.to());
        String read = "config('" + Names.lastPart(SettingMove.className(move.to())) + "')->" + path.get(0)
                + SettingMove.keys(path);
        // A config class that sets its own property runs before the other one can be asked for.
        boolean movable = !site.isInterpolated()
                && !(site.isWritten() && !site.node().text().startsWith("config("));
        return Optional.of(site.problem(
                CHECK.id(), Risk.BREAKS, message, movable ? List.of(site.replace(site.node(), read)) : List.of()));
    }

    /** Each edit adds a line under the new name. The old line stays, so the file suits both releases. */
    public static List<CodeProblem> inEnv(UpgradeCode code, String path, String text) {
        List<CodeProblem> problems = new ArrayList<>();
        for (SettingMove move : SettingMove.upTo(code.span())) {
            Matcher old = line(move.from()).matcher(text);
            // Code that is held against its own release has no earlier state, and a variable that does nothing is a
            // fault.
            if ((move.wasInEffect(code) || code.span().older().isEmpty())
                    && old.find()
                    && !line(move.to()).matcher(text).find()) {
                int dot = move.to().indexOf('.');
                String name =
                        Ascii.lower(move.to().substring(0, dot)) + move.to().substring(dot);
                String added = old.group(1) + (old.group(2).equals("_") ? name.replace('.', '_') : name) + old.group(3);
                problems.add(new CodeProblem(
                        ENV_RULE,
                        path,
                        Lines.numberAt(text, old.start()),
                        Risk.BREAKS,
                        "CodeIgniter no longer reads this variable. Set " + name
                                + " to the same value, here and on every server.",
                        List.of(Edit.insert(path, old.end(), "\n" + added))));
            }
        }
        return problems;
    }

    private static Pattern line(String place) {
        String shortName = Names.lastPart(SettingMove.className(place));
        return Pattern.compile("(?m)^([ \\t]*(?:export[ \\t]+)?)(?:" + Ascii.lower(shortName) + "|Config\\\\"
                + shortName + ")([._])" + String.join("[._]", SettingMove.path(place)) + "([ \\t]*=.*)$");
    }
}
