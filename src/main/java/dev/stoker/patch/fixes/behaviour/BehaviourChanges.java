package dev.stoker.patch.fixes.behaviour;

import dev.stoker.core.SecretNames;
import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.rules.CatalogEntry;
import dev.stoker.patch.fixes.rules.ReleaseCatalog;
import dev.stoker.patch.fixes.rules.RuleConditions;
import dev.stoker.patch.releases.Version;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Compares how the application was set up before the upgrade with how the merged files set it up. */
public final class BehaviourChanges {
    private static final String AUTO_ROUTE = "Routing.autoRoute";
    private static final String ROUTES = "app/Config/Routes.php";
    private static final Pattern SET_AUTO_ROUTE = Pattern.compile("(?m)^[ \\t]*\\$routes->setAutoRoute\\((.+)\\)\\s*;");
    private static final Version DEFINED_ROUTES_ONLY = new Version(4, 2, 0, "");
    private static final int USUAL_WEIGHT = 40;

    private final UpgradeCode code;
    private final String env;
    private final ConfigValues before;
    private final ConfigValues after;
    private final ConfigValues oldStock;
    private final ConfigValues newStock;

    private BehaviourChanges(UpgradeCode code, String env) {
        this.code = code;
        this.env = env;
        before = new ConfigValues(code.treeBefore());
        after = new ConfigValues(code.tree());
        oldStock = new ConfigValues(code.span().from().tree());
        newStock = new ConfigValues(code.span().target().tree());
    }

    /** The weightiest first. The text of {@code .env} tells which features are on. */
    public static List<SettingChange> find(UpgradeCode code, String env) {
        BehaviourChanges finder = new BehaviourChanges(code, env);
        List<SettingChange> changes = new ArrayList<>();
        finder.after
                .all()
                .forEach((setting, value) -> finder.change(setting, value).ifPresent(changes::add));
        ReleaseCatalog.entries("settings").stream()
                .filter(entry -> entry.has("file") && code.span().reaches(entry.release()))
                .forEach(entry -> finder.changeOfCode(entry).ifPresent(changes::add));
        changes.sort(Comparator.comparingInt(SettingChange::weight).reversed());
        return changes;
    }

    private Optional<SettingChange> change(String setting, ConfigValues.Value now) {
        Optional<CatalogEntry> entry = entryFor(setting);
        Optional<String> old =
                oldCode(setting, entry).filter(was -> !ConfigValues.meaning(was).equals(now.meaning()));
        if (old.isEmpty()
                || isChosenByUser(setting, now, entry)
                || entry.filter(known ->
                                known.has("file") || known.text("policy").equals("ignore"))
                        .isPresent()) {
            return Optional.empty();
        }
        if (!entry.map(known -> known.texts("while").stream().allMatch(this::wasOn))
                .orElse(true)) {
            return Optional.empty();
        }
        boolean unnoticed = entry.isPresent() && !RuleConditions.holdForProject(entry.get(), code);
        boolean isList = now.meaning().startsWith("[") && old.get().startsWith("[");
        return Optional.of(new SettingChange(
                setting,
                now.path(),
                now.line(),
                shown(setting, old.get()),
                shown(setting, now.code()),
                unnoticed
                        ? "Stoker found nothing in your code that depends on this."
                        : entry.map(known -> known.text("consequence"))
                                .orElse("The application would run with another value than before."),
                unnoticed ? 0 : entry.map(BehaviourChanges::weight).orElse(isList ? 0 : USUAL_WEIGHT),
                unnoticed
                        ? SettingChange.Policy.TAKE
                        : entry.map(BehaviourChanges::policy)
                                .orElse(isList ? SettingChange.Policy.TAKE : SettingChange.Policy.KEEP),
                List.of(new Edit(now.path(), now.start(), now.end(), old.get()))));
    }

    /** A value that is neither the release's nor one that the merge carried there was put there on purpose. */
    private boolean isChosenByUser(String setting, ConfigValues.Value now, Optional<CatalogEntry> entry) {
        Predicate<ConfigValues.Value> same = other -> other.meaning().equals(now.meaning());
        List<SettingMove> moves = movesTo(setting);
        if (moves.stream().anyMatch(move -> before.get(move.from()).filter(same).isPresent())) {
            return false;
        }
        boolean wasStock = before.get(setting)
                .map(ConfigValues.Value::meaning)
                .equals(oldStock.get(setting).map(ConfigValues.Value::meaning));
        boolean stillSetInRoutes = setting.equals(AUTO_ROUTE)
                && SET_AUTO_ROUTE.matcher(code.tree().text(ROUTES).orElse("")).find();
        return newStock.get(setting).filter(same).isEmpty()
                || stillSetInRoutes
                || !(wasStock || entry.isPresent() || !moves.isEmpty());
    }

    private List<SettingMove> movesTo(String setting) {
        return SettingMove.upTo(code.span()).stream()
                .filter(move -> move.to().equals(setting))
                .toList();
    }

    /** The value that the application went by, as code. Empty when the setting had no effect. */
    private Optional<String> oldCode(String setting, Optional<CatalogEntry> entry) {
        Optional<String> declared = movesTo(setting).stream()
                .filter(move -> move.wasInEffect(code))
                .flatMap(move -> before.get(move.from()).stream())
                .findFirst()
                .or(() -> before.get(setting))
                .map(ConfigValues.Value::code);
        if (setting.equals(AUTO_ROUTE)) {
            return SET_AUTO_ROUTE
                    .matcher(code.treeBefore().text(ROUTES).orElse(""))
                    .results()
                    .map(call -> call.group(1).strip())
                    .reduce((first, later) -> later)
                    .or(() -> declared)
                    .or(() -> Optional.of(String.valueOf(!code.span().ranOn(DEFINED_ROUTES_ONLY))));
        }
        return declared.or(() ->
                entry.flatMap(known -> known.optional(code.span().ranOn(known.release()) ? "absent" : "before")));
    }

    private static Optional<CatalogEntry> entryFor(String setting) {
        return ReleaseCatalog.entries("settings").stream()
                .filter(entry -> setting.matches(
                        entry.text("setting").replace(".", "\\.").replace("*", ".*")))
                .findFirst();
    }

    /** A value that only PHP can compute may be on. */
    private boolean wasOn(String setting) {
        return !oldCode(setting, entryFor(setting)).orElse("false").equalsIgnoreCase("false")
                || Pattern.compile("(?im)^\\s*" + setting.replace(".", "[._]") + "\\s*=\\s*['\"]?(?:true|1)")
                        .matcher(env)
                        .find();
    }

    private Optional<SettingChange> changeOfCode(CatalogEntry entry) {
        String path = entry.text("file");
        String text = code.tree().text(path).orElse("");
        Pattern was = entry.pattern("was").orElseThrow();
        boolean lost =
                UpgradeCode.mentions(code.treeBefore().text(path).orElse(""), was) && !UpgradeCode.mentions(text, was);
        boolean needed = entry.pattern("needs")
                .map(file -> code.tree().paths().stream().anyMatch(file.asPredicate()))
                .orElse(true);
        List<Edit> edits = entry.pattern("now")
                .orElseThrow()
                .matcher(text)
                .results()
                .map(found -> new Edit(path, found.start(), found.end(), entry.text("keep")))
                .limit(entry.text("keep").isEmpty() ? Long.MAX_VALUE : 1)
                .toList();
        if (!lost || !needed || edits.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new SettingChange(
                entry.text("setting"),
                path,
                Lines.numberAt(text, edits.get(0).start()),
                entry.text("old"),
                entry.text("new"),
                entry.text("consequence"),
                weight(entry),
                policy(entry),
                edits));
    }

    private static int weight(CatalogEntry entry) {
        return Integer.parseInt(entry.optional("weight").orElse("0"));
    }

    private static SettingChange.Policy policy(CatalogEntry entry) {
        return SettingChange.Policy.valueOf(Ascii.upper(entry.text("policy")));
    }

    private static String shown(String setting, String code) {
        return SecretNames.isSecret(setting, code.replace("'", ""))
                ? SecretNames.MASK
                : code.replaceAll("\\s*\n\\s*", " ");
    }
}
