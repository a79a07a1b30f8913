package dev.stoker.ui.traces.parts;

import dev.stoker.ui.common.Words;
import dev.stoker.ui.traces.flame.FlameView;
import dev.stoker.ui.traces.model.TracesContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Saves what a page shows to a file that the user picks. The name is the start of the one that is suggested. */
public record Exports(TracesContext context, String name) {
    public void picture(FlameView flames, List<String> caption) {
        save(".png", () -> flames.picture(caption)::write);
    }

    /** The writer is made on the JavaFX thread once there is a file, and runs off it. */
    public void save(String extension, Supplier<Consumer<Path>> writer) {
        String plain = Words.cut(name, 80).replaceAll("[^\\p{L}\\p{N}.]+", "-").replaceAll("^[-.]+|[-.]+$", "");
        context.host()
                .chooseSaveFile("Export", (plain.isEmpty() ? "trace" : plain) + extension)
                .ifPresent(file -> {
                    Consumer<Path> write = writer.get();
                    context.tasks()
                            .doing("Saving " + file.getFileName(), progress -> write.accept(file))
                            .onDone(done -> context.dialogs().notice("Saved " + file.getFileName() + "."))
                            .start();
                });
    }
}
