package dev.stoker.events.edit;

import dev.stoker.core.StokerException;
import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.ErrorConfig;
import dev.stoker.events.model.ErrorHandling;
import dev.stoker.events.model.Trigger;
import dev.stoker.events.read.CallbackReader;
import dev.stoker.events.read.ProjectCode;
import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.edit.SourceEditor;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.change.PlannedChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Creates and edits the package's error-handling config. */
public final class ErrorSettings {
    private static final Pattern STATIC_METHOD =
            Pattern.compile("\\\\?([A-Za-z_][\\w\\\\]*)::([A-Za-z_]\\w*)(?:\\(\\))?");

    private final ProjectCode code;
    private final ErrorHandling current;

    public ErrorSettings(ProjectCode code, ErrorHandling current) {
        this.code = code;
        this.current = current;
    }

    public EventPlan plan(@Nullable Boolean rethrow, @Nullable String handler) {
        ErrorConfig names = ErrorConfig.of(code.edition()).orElseThrow(this::notConfigurable);
        boolean creates = current.file() == null;
        boolean newHandler = handler != null && !handler.equals(current.handler());
        List<String> flag = List.of(names.throwFlag());
        PlannedChange change = code.config().edit(names.className(), start -> {
            PhpEditor editor = start;
            if (creates) {
                // A new file shows both settings, even at their defaults.
                editor = editor.setCode(
                                flag,
                                String.valueOf(editor.get(flag)
                                        .flatMap(Casts::toBoolean)
                                        .orElse(false)))
                        .setCode(List.of(names.handler()), "null");
            }
            editor = rethrow == null ? editor : editor.set(flag, PhpValue.of(rethrow));
            return handler != null && newHandler ? withHandler(editor, names, handler.strip()) : editor;
        });
        ErrorHandling after = current.with(
                Optional.ofNullable(rethrow).or(current::rethrows),
                Objects.requireNonNullElse(handler, current.handler()));
        List<String> warnings = new ArrayList<>();
        current.overrides()
                .forEach(origin -> warnings.add(origin + " overrides a setting of this file, and goes on doing so."));
        if (creates && code.extension().assumed()) {
            warnings.add("The package's files are absent, so the names in this file follow from its version number.");
        }
        return new EventPlan(
                (creates ? "Create " : "Change ") + change.name(),
                null,
                List.of(change),
                List.of("When a listener of event($event) throws: "
                        + after.outcome(Trigger.Form.OBJECT).then()),
                List.copyOf(warnings));
    }

    private PhpEditor withHandler(PhpEditor editor, ErrorConfig names, String handler) {
        List<String> path = List.of(names.handler());
        if (handler.isEmpty()) {
            return editor.set(path, PhpValue.NULL);
        }
        Matcher method = STATIC_METHOD.matcher(handler);
        if (!method.matches()) {
            throw new StokerException(
                    "\"" + handler + "\" is not a static method.",
                    "Write it as App\\Libraries\\Alerts::report, with its namespace.");
        }
        String className = method.group(1);
        Callback callback = new CallbackReader(code, editor.file(), false).method(className, method.group(2), true);
        if (callback.source() == null || callback.defect() != null) {
            String problem = callback.defect() == null
                    ? "names a class that Stoker cannot find"
                    : callback.defect().problem();
            throw new StokerException(
                    "The handler " + handler + " " + problem + ".",
                    "Name a public static method that takes the exception and the event, with its namespace.");
        }
        PhpEditor imported = editor.edit(source -> source.addImport(className));
        String written = new SourceEditor(imported.file()).nameOf(className);
        return imported.setCode(path, "[" + written + "::class, " + PhpLiterals.text(method.group(2)) + "]");
    }

    private StokerException notConfigurable() {
        return switch (code.edition()) {
            case NONE ->
                new StokerException(
                        "The error-handling config belongs to " + Edition.PACKAGE + ", which is not installed.",
                        "Run composer require " + Edition.PACKAGE + ".");
            case CLASS_BASED ->
                new StokerException(
                        "This version of " + Edition.PACKAGE + " has no error-handling config.",
                        "Let a listener implement ShouldFailSilently to have its exceptions logged instead of thrown.");
            default ->
                new StokerException(
                        Edition.PACKAGE + " " + code.extension().version() + " has no error-handling config.",
                        "Update it to 0.2.0 or later.");
        };
    }
}
