package dev.stoker.patch.merge.settings;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.check.Types;
import dev.stoker.patch.merge.lines.CodeLines;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Carries the values that a project gave to settings which the framework then moved. A value that cannot be carried is
 * left where it is, and the merge of that file decides on it.
 */
public final class MovedSettings {
    private final Map<String, Sides> files = new LinkedHashMap<>();
    private final Map<String, Departures> departures = new HashMap<>();
    private final Map<String, List<Resolution>> resolutions = new HashMap<>();

    public MovedSettings(List<Sides> originals) {
        for (Sides sides : originals) {
            files.put(sides.path(), sides);
        }
        for (Sides source : originals) {
            if (isConfigChangedByBoth(source)) {
                Departures leaving = new Departures(new HashSet<>(), new HashMap<>());
                departures.put(source.path(), leaving);
                for (Move move : losesCustomisedSetting(source) ? Move.outOf(source, originals) : List.<Move>of()) {
                    carry(source, move, leaving);
                }
                for (RetiredSetter setter : RetiredSetter.in(source, originals)) {
                    carry(source.path(), setter);
                }
            }
        }
    }

    /** The file with the values that moved into it. */
    public Sides sides(String path) {
        return requireNonNull(files.get(path));
    }

    public Departures departuresFrom(String path) {
        return departures.getOrDefault(path, Departures.NONE);
    }

    public List<Resolution> resolutions(String path) {
        return resolutions.getOrDefault(path, List.of());
    }

    private static boolean isConfigChangedByBoth(Sides sides) {
        return !Settings.classIn(sides.path()).isEmpty()
                && !sides.base().isEmpty()
                && !sides.base().equals(sides.ours())
                && !CodeLines.areSame(sides.base(), sides.ours())
                && !CodeLines.areSame(sides.base(), sides.theirs())
                && !sides.ours().equals(sides.theirs());
    }

    private static boolean losesCustomisedSetting(Sides sides) {
        Settings ours = Settings.of(sides.ours());
        Settings theirs = Settings.of(sides.theirs());
        for (Unit stock : Settings.of(sides.base()).byName().values()) {
            Unit own = ours.byName().get(stock.name());
            if (own != null
                    && !theirs.byName().containsKey(stock.name())
                    && !own.code().means(stock.code())) {
                return true;
            }
        }
        return false;
    }

    private void carry(Sides source, Move move, Departures leaving) {
        Settings own = Settings.of(source.ours());
        Part value = own.value(move.oldName()).orElse(null);
        Part stock = Settings.of(source.base()).value(move.oldName()).orElseThrow();
        if (value == null || value.span().means(stock.span())) {
            return;
        }
        Sides destination = sides(move.to());
        Settings theirs = Settings.of(destination.theirs());
        Settings ours = Settings.of(destination.ours());
        String obstacle = "";
        if (isBoundToItsClass(own, move, value)) {
            obstacle = "but your code in this class relies on it";
        } else if (!fits(value, theirs, move.newName()) || !fits(value, ours, move.newName())) {
            obstacle = "whose type does not take your value";
        } else if (!isFree(destination, move.newName(), value)) {
            obstacle = "which you have set differently or removed";
        }
        if (!obstacle.isEmpty()) {
            leaving.stranded()
                    .put(
                            move.oldName(),
                            "CodeIgniter moved " + move.oldName() + " to " + move.newPlace() + ", " + obstacle + ".");
            return;
        }
        put(destination, move.newName(), value);
        leaving.carried().add(move.oldName());
        String detail = "Your value " + value.shown(move.newName()) + " went from " + move.oldPlace()
                + " to " + move.newPlace() + "."
                + ours.value(move.newName())
                        .filter(replaced -> !replaced.span().means(value.span()))
                        .map(replaced -> " It replaces the stock "
                                + replaced.shown(move.newName())
                                + " there, which your application may have been using.")
                        .orElse("");
        note(move.from(), move.oldName(), detail);
        note(move.to(), move.newName(), detail);
    }

    /** A call that cannot be carried stays where it is, and still works. */
    private void carry(String path, RetiredSetter setter) {
        Sides source = sides(path);
        Sides destination = sides(setter.destination().path());
        Unit call = setter.onlyCallIn(source.ours()).orElse(null);
        Part value = call == null ? null : RetiredSetter.literalIn(call).orElse(null);
        if (call == null
                || value == null
                || setter.isStockIn(source)
                || RetiredSetter.followsRoutes(call)
                || !fits(value, Settings.of(destination.theirs()), setter.property())
                || !isFree(destination, setter.property(), value)) {
            return;
        }
        files.put(path, new Sides(path, source.base(), call.fileWithout(), source.theirs()));
        put(destination, setter.property(), value);
        String detail = "Your value " + value.shown(setter.property()) + " went from " + setter.method() + "() to "
                + setter.newPlace() + ".";
        note(path, setter.method() + "()", detail);
        note(destination.path(), setter.property(), detail);
    }

    private void put(Sides destination, String name, Part value) {
        UnaryOperator<String> set = text -> Settings.of(text).with(name, value.content());
        files.put(
                destination.path(),
                new Sides(
                        destination.path(),
                        set.apply(destination.base()),
                        set.apply(destination.ours()),
                        set.apply(destination.theirs())));
    }

    /** Whether the value or the project's code would miss the class that the setting leaves. */
    private static boolean isBoundToItsClass(Settings own, Move move, Part value) {
        return value.span().mentions("self")
                || value.span().mentions("static")
                || own.file()
                        .span(0, own.file().text().length())
                        .mentions("->", move.oldName().substring(1));
    }

    private static boolean fits(Part value, Settings destination, String name) {
        Unit setting = destination.byName().get(name);
        PhpNode type = setting == null
                ? null
                : setting.part(Part.Role.TYPE).orElseThrow().node();
        return value.node() != null && (type == null || Types.accepts(type, value.node()));
    }

    /** False when the project has given the new place another value of its own, or has removed it. */
    private static boolean isFree(Sides destination, String name, Part value) {
        Optional<Part> original = Settings.of(destination.base()).value(name);
        Part own = Settings.of(destination.ours()).value(name).orElse(null);
        if (own == null) {
            return original.isEmpty()
                    && (destination.ours().isEmpty()
                            || !Settings.of(destination.ours()).byName().isEmpty());
        }
        // A new place that the project copied in by hand is the one that its framework already reads.
        return own.content().means(value.content())
                || original.filter(stock -> own.span().means(stock.span())).isPresent();
    }

    private void note(String path, String subject, String detail) {
        resolutions
                .computeIfAbsent(path, key -> new ArrayList<>())
                .add(new Resolution(Rule.SETTING_MOVED, subject, detail));
    }
}
