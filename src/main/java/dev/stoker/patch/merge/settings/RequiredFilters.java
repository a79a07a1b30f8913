package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Unit;
import java.util.List;
import java.util.Optional;

/** Keeps a filter whose alias the project removed out of the new list of required filters, where it would stop every request. */
final class RequiredFilters {
    private static final String REQUIRED = "$required";
    private static final String ALIASES = "$aliases";

    private RequiredFilters() {}

    static Adjusted withoutRemovedAliases(Adjusted file) {
        Settings base = Settings.of(file.sides().base());
        Settings ours = Settings.of(file.sides().ours());
        List<Unit> own = entries(ours.value(ALIASES));
        boolean readable = ours.value(ALIASES).flatMap(Part::inner).isPresent()
                && own.stream().allMatch(Unit::isKeyed)
                && !ours.file().span(0, ours.file().text().length()).mentions("->", "aliases");
        if (!readable
                || base.value(REQUIRED).isPresent()
                || ours.value(REQUIRED).isPresent()) {
            return file;
        }
        Adjusted result = file;
        for (Unit alias : entries(base.value(ALIASES))) {
            if (own.stream().noneMatch(entry -> entry.name().equals(alias.name()))) {
                result = without(alias, result);
            }
        }
        return result;
    }

    private static Adjusted without(Unit alias, Adjusted file) {
        return entries(Settings.of(file.sides().theirs()).value(REQUIRED)).stream()
                .flatMap(position -> entries(position.part(Part.Role.VALUE)).stream())
                .filter(filter -> filter.name().equals(alias.name()))
                .findFirst()
                .map(filter -> without(alias, file.withTheirs(filter.fileWithout()))
                        .noting(
                                Rule.KEPT_REMOVED_ENTRY,
                                alias.subject(ALIASES),
                                "It is left out of the new list " + REQUIRED + " too."))
                .orElse(file);
    }

    private static List<Unit> entries(Optional<Part> array) {
        return array.flatMap(Part::inner).map(Sequence::code).orElse(List.of());
    }
}
