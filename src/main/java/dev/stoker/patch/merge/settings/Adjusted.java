package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import java.util.ArrayList;
import java.util.List;

/** A file's three versions, edited so that they no longer disagree where the meaning of a setting gives the answer. */
public record Adjusted(Sides sides, List<Resolution> resolutions) {

    public static Adjusted of(Sides sides) {
        Adjusted file = new Adjusted(sides, List.of());
        return switch (sides.path()) {
            case "app/Config/App.php" -> ProxyList.withHeaders(file);
            case "spark", "public/index.php" -> EntryScript.withPathsFile(EntryScript.withPhpVersion(file));
            case "app/Config/Filters.php" -> RequiredFilters.withoutRemovedAliases(file);
            case "app/Config/Feature.php" -> FeatureFlags.withoutRetiredFlags(file);
            default -> file;
        };
    }

    Adjusted withBase(String text) {
        return new Adjusted(new Sides(sides.path(), text, sides.ours(), sides.theirs()), resolutions);
    }

    Adjusted withOurs(String text) {
        return new Adjusted(new Sides(sides.path(), sides.base(), text, sides.theirs()), resolutions);
    }

    Adjusted withTheirs(String text) {
        return new Adjusted(new Sides(sides.path(), sides.base(), sides.ours(), text), resolutions);
    }

    Adjusted noting(Rule rule, String subject, String detail) {
        List<Resolution> all = new ArrayList<>(resolutions);
        all.add(new Resolution(rule, subject, detail));
        return new Adjusted(sides, List.copyOf(all));
    }
}
