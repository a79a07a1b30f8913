package dev.stoker.ui.common.dialog;

import dev.stoker.ui.common.task.Tasks;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a {@link Form} does with its answers. */
@FunctionalInterface
public interface Submission<T> {

    /** Reads the fields and starts the work. It may refuse at once; otherwise it calls one of the two when it ends. */
    void start(Consumer<T> done, Consumer<Throwable> refused);

    /** The place to ask for an unlock. If the user declines, the form stays as it was. */
    default void whenAllowed(Runnable start) {
        start.run();
    }

    /** For answers that are only read, and acted on once the form has closed. */
    static <T> Submission<T> of(Supplier<T> answer) {
        return (done, refused) -> done.accept(answer.get());
    }

    /** The answer reads the fields on the JavaFX thread; what it returns runs in the background. */
    static <T> Submission<T> inBackground(Tasks tasks, String title, Supplier<Supplier<T>> answer) {
        return (done, refused) -> {
            Supplier<T> work = answer.get();
            tasks.of(title, progress -> work.get())
                    .onDone(done)
                    .onFailure(refused)
                    .start();
        };
    }
}
