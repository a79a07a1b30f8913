package dev.stoker.events.edit;

import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Site;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.events.read.Registrations;
import dev.stoker.php.edit.SourceEditor;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.project.change.PlannedChange;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What adding, removing and reordering listeners have in common. */
final class Lists {
    private Lists() {}

    /** Puts an item into the list of a {@code listen} entry. A single listener without brackets gets them. */
    static SourceEditor insert(SourceEditor editor, Site site, int index, String item) {
        PhpNode list = site.list();
        if (list != null) {
            return editor.insertEntry(list, Math.min(index, list.parts().size()), null, item);
        }
        PhpNode single = site.callback();
        return editor.surround(single, index == 0 ? "[" + item + ", " : "[", index == 0 ? "]" : ", " + item + "]");
    }

    /** Either class called {@code Events} has {@code on}. */
    static SourceEditor withEventsClass(SourceEditor editor) {
        return eventsClass(editor).equals("Events") ? editor : editor.addImport(Edition.FRAMEWORK_CLASS);
    }

    static String eventsClass(SourceEditor editor) {
        return editor.nameOf(Edition.PACKAGE_CLASS).equals("Events")
                ? "Events"
                : editor.nameOf(Edition.FRAMEWORK_CLASS);
    }

    /** The event's listeners in run order, as they are once these files have been changed. */
    static List<Listener> reread(ProjectCode code, EventName event, List<Listener> before, Collection<PhpFile> edited) {
        Set<String> names = edited.stream().map(PhpFile::name).collect(Collectors.toSet());
        return Stream.concat(
                        before.stream()
                                .filter(listener ->
                                        !names.contains(listener.site().file().name())),
                        edited.stream().flatMap(file -> new Registrations(code, file).listeners().stream()))
                .filter(listener -> listener.event().equals(event))
                .sorted(Listener.RUN_ORDER)
                .toList();
    }

    static PlannedChange change(PhpFile before, PhpFile after) {
        return new PlannedChange(Objects.requireNonNull(before.path()), before.name(), before.bytes(), after.bytes());
    }
}
