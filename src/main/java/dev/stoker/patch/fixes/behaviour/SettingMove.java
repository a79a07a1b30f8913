package dev.stoker.patch.fixes.behaviour;

import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.rules.ReleaseCatalog;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.code.Kind;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A setting that a release reads from another place. Both places are named as in {@code Session.cookieName}.
 *
 * @param read the release from which the new place counted, if the project had it
 */
record SettingMove(String from, String to, Version read) {

    static List<SettingMove> upTo(ReleaseSpan span) {
        return ReleaseCatalog.entries("moves").stream()
                .filter(entry -> span.reaches(entry.release()))
                .map(entry -> new SettingMove(
                        entry.text("from"),
                        entry.text("to"),
                        entry.version("read").orElseThrow()))
                .toList();
    }

    static String className(String place) {
        return "Config\\" + place.substring(0, place.indexOf('.'));
    }

    /** The property, and then any array keys. */
    static List<String> path(String place) {
        return List.of(place.substring(place.indexOf('.') + 1).split("\\.", -1));
    }

    /** Whether the application went by the old place before the upgrade. */
    boolean wasInEffect(UpgradeCode code) {
        boolean hadNewPlace = code.indexBefore()
                .findClass(className(to))
                .flatMap(type -> type.member(Kind.PROPERTY, path(to).get(0)))
                .isPresent();
        return !(hadNewPlace && code.span().ranOn(read));
    }

    /** Such as {@code Config\Session::$cookieName}. */
    static String label(String place) {
        List<String> path = path(place);
        return className(place) + "::$" + path.get(0) + keys(path);
    }

    static String keys(List<String> path) {
        return path.stream().skip(1).map(key -> "['" + key + "']").collect(Collectors.joining());
    }
}
