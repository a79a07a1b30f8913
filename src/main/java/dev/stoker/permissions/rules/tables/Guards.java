package dev.stoker.permissions.rules.tables;

import dev.stoker.permissions.rules.Ordered;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rules of Permits, of either generation.
 *
 * @param defaults {@code $default} of Permits 3
 * @param useGroups {@code $useGroups} of Permits 2
 */
public record Guards(
        Edition edition, Map<String, GuardedTable> tables, Map<String, PhpValue> defaults, boolean useGroups) {
    public static final Guards NONE = new Guards(Edition.ABSENT, Map.of(), Map.of(), false);

    /** The releases that answer differently. */
    public enum Edition {
        ABSENT,
        /** Compares ids loosely, and {@code mayUpdate()} fails on an undefined variable. */
        V2_0,
        V2_1,
        /** Owner write also lets any logged-in user create. */
        V2_1_3,
        V3
    }

    /** A verb on a table. */
    public record Target(GuardedTable table, Verb verb) {}

    public boolean usesLevels() {
        return edition == Edition.V3;
    }

    public boolean usesModes() {
        return edition != Edition.V3 && edition != Edition.ABSENT;
    }

    /** Empty unless the action is {@code table.verb} for a guarded table. */
    public Optional<Target> target(String action) {
        int dot = action.lastIndexOf('.');
        if (dot < 0) {
            return Optional.empty();
        }
        String name = action.substring(0, dot);
        return Optional.ofNullable(tables.get(name))
                .or(() -> tables.values().stream()
                        .filter(table -> table.name().equalsIgnoreCase(name))
                        .findFirst())
                .flatMap(table -> Verb.named(action.substring(dot + 1)).map(verb -> new Target(table, verb)));
    }

    public List<Target> targets() {
        return tables.values().stream()
                .flatMap(table -> Stream.of(Verb.values()).map(verb -> new Target(table, verb)))
                .toList();
    }

    public Optional<PhpValue> inherited(GuardedTable table, String setting) {
        return Optional.ofNullable((usesLevels() ? defaults : table.model().inherited()).get(setting));
    }

    public Optional<PhpValue> setting(GuardedTable table, String setting) {
        return Optional.ofNullable(table.own().get(setting)).or(() -> inherited(table, setting));
    }

    /** A setting that names a column or table; empty when it is not set. */
    public Optional<String> name(GuardedTable table, String setting) {
        return setting(table, setting)
                .filter(PhpValue.Text.class::isInstance)
                .map(text -> ((PhpValue.Text) text).value())
                .filter(text -> !text.isEmpty());
    }

    public Optional<Level> level(GuardedTable table, Verb verb) {
        return setting(table, verb.word()).flatMap(Level::of);
    }

    public Optional<Mode> mode(GuardedTable table) {
        return setting(table, GuardedTable.MODE).flatMap(Mode::of);
    }

    /** Why one of these settings needs PHP to compute. */
    public Optional<String> whyUnknown(GuardedTable table, String... settings) {
        return Stream.of(settings)
                .flatMap(setting -> setting(table, setting).flatMap(PhpValue::firstUnknown).stream())
                .map(PhpValue.Unknown::explanation)
                .findFirst();
    }

    /** The verbs' levels or the mode, then the ownership settings. */
    public List<String> settingNames() {
        Stream<String> access = usesLevels() ? Stream.of(Verb.values()).map(Verb::word) : Stream.of(GuardedTable.MODE);
        return Stream.concat(access, ownershipSettings().stream()).toList();
    }

    /** A setting as people read it: a level, an octal mode, a name, or empty text. */
    public String display(GuardedTable table, String setting) {
        PhpValue value = setting(table, setting).orElse(PhpValue.NULL);
        Optional<?> known = setting.equals(GuardedTable.MODE) ? Mode.of(value) : Level.of(value);
        return known.map(Object::toString).or(() -> Casts.toText(value)).orElse("unknown");
    }

    /** The settings that decide who owns a row. */
    public List<String> ownershipSettings() {
        return usesLevels()
                ? List.of(GuardedTable.USER_KEY, GuardedTable.PIVOT_TABLE, GuardedTable.PIVOT_KEY)
                : List.of(
                        GuardedTable.USER_KEY,
                        GuardedTable.GROUP_KEY,
                        GuardedTable.USERS_PIVOT,
                        GuardedTable.GROUPS_PIVOT,
                        GuardedTable.PIVOT_KEY);
    }

    /** The explicit grants or permits of which any one allows the verb, whatever the table's settings say. */
    public List<String> overriding(GuardedTable table, Verb verb) {
        // Permits 2 never looks at delete<Table>.
        Verb asked = usesModes() && verb == Verb.DELETE ? Verb.UPDATE : verb;
        return Stream.of(Verb.ADMIN, asked)
                .distinct()
                .map(each -> usesLevels() ? each.grant(table.table()) : each.permit(table.table()))
                .toList();
    }

    /** Every explicit grant or permit that Permits asks for. */
    public Set<String> explicitNames() {
        Set<String> names = new LinkedHashSet<>();
        targets().forEach(target -> names.addAll(overriding(target.table(), target.verb())));
        return names;
    }

    public Guards with(GuardedTable table) {
        return new Guards(edition, Ordered.with(tables, table.name(), table), defaults, useGroups);
    }

    public Guards withDefault(String setting, PhpValue value) {
        return new Guards(edition, tables, Ordered.with(defaults, setting, value), useGroups);
    }
}
