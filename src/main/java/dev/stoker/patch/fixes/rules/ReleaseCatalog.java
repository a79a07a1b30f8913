package dev.stoker.patch.fixes.rules;

import dev.stoker.core.Resources;
import dev.stoker.patch.releases.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What each release changes, as the files beside this class list it. */
public final class ReleaseCatalog {
    private static final Map<String, List<CatalogEntry>> SECTIONS = load();

    private ReleaseCatalog() {}

    /** The entries of a section, such as {@code rules} or {@code settings}, oldest release first. */
    public static List<CatalogEntry> entries(String section) {
        return SECTIONS.getOrDefault(section, List.of());
    }

    private static Map<String, List<CatalogEntry>> load() {
        Map<String, List<CatalogEntry>> sections = new HashMap<>();
        Load yaml = new Load(LoadSettings.builder().build());
        for (int minor = 0; ReleaseCatalog.class.getResource("4." + minor + ".yaml") != null; minor++) {
            ((Map<?, ?>) yaml.loadFromString(Resources.text(ReleaseCatalog.class, "4." + minor + ".yaml")))
                    .forEach((name, changes) -> ((Map<?, ?>) changes).forEach((section, entries) -> {
                        Version release = Version.parse(name.toString()).orElseThrow();
                        for (Object fields : (List<?>) entries) {
                            sections.computeIfAbsent(section.toString(), key -> new ArrayList<>())
                                    .add(new CatalogEntry(release, (Map<?, ?>) fields));
                        }
                    }));
        }
        return sections;
    }
}
