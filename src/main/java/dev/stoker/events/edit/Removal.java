package dev.stoker.events.edit;

import dev.stoker.core.StokerException;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Site;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.events.read.Registrations;
import dev.stoker.php.edit.SourceEditor;
import dev.stoker.php.syntax.PhpNode;
import java.util.List;
import java.util.stream.Stream;

/** Takes a registration out of its file. */
public final class Removal {
    private Removal() {}

    public static EventPlan plan(ProjectCode code, Listener listener) {
        if (!listener.editable()) {
            throw new StokerException(
                    listener.callback().shortLabel() + " is registered by a package, at " + listener.place() + ".",
                    "Stoker does not edit packages. Exclude it in app/Config/Modules.php, or call Events::removeListener.");
        }
        SourceEditor editor = cut(new SourceEditor(listener.site().file()), listener);
        for (String className : Stream.concat(
                        Stream.ofNullable(listener.callback().className()),
                        Stream.of(listener.event().text()))
                .toList()) {
            editor = editor.removeImportIfUnused(className);
        }
        Site site = listener.site();
        List<String> warnings = new Registrations(code, site.file())
                .listeners().stream()
                        .filter(other -> other.site().call().start()
                                        > site.callback().start()
                                && other.site().call().end() <= site.callback().end())
                        .map(other ->
                                "The closure registers " + other.callback().shortLabel() + " for "
                                        + other.event().shortText() + ", which goes with it.")
                        .toList();
        return new EventPlan(
                "Remove " + listener.callback().shortLabel() + " from "
                        + listener.event().shortText(),
                listener.event(),
                List.of(Lists.change(site.file(), editor.file())),
                listener.callback().source() == null
                        ? List.of()
                        : List.of("Its class stays in " + listener.source().name() + "."),
                warnings);
    }

    /** An entry or call that would be left empty goes too, except that {@code listen([])} stays for the next listener. */
    static SourceEditor cut(SourceEditor editor, Listener listener) {
        Site site = listener.site();
        PhpNode list = site.list();
        PhpNode array = site.array();
        PhpNode statement = site.statement();
        if (list != null && (list.parts().size() > 1 || list.child("comment").isPresent())) {
            return editor.removeEntry(list, site.indexInList());
        }
        if (array != null
                && (listener.form() == Listener.Form.LISTEN || array.parts().size() > 1)) {
            return editor.removeEntry(array, Site.indexOf(array, site.event()));
        }
        if (statement == null) {
            throw new StokerException(
                    "The registration at " + listener.place() + " is part of a larger expression.",
                    "Remove it in your editor.");
        }
        return editor.removeStatement(statement);
    }
}
