package dev.stoker.ui.connect;

import dev.stoker.connect.Connections;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.ui.common.dialog.Dialogs;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;

/** The window's side of {@link Connections#checkoutGate()}: an upgrade is locked only where the user marked production. */
public final class CheckoutLock {
    private final Connections connections;
    private final Dialogs dialogs;
    private final Runnable onUnlocked;
    private final ReadOnlyBooleanWrapper locked = new ReadOnlyBooleanWrapper();
    private final BooleanProperty inView = new SimpleBooleanProperty();

    /** Null until the environments have been read. */
    private volatile @Nullable WriteGate gate;

    CheckoutLock(Connections connections, Dialogs dialogs, Runnable onUnlocked) {
        this.connections = connections;
        this.dialogs = dialogs;
        this.onUnlocked = onUnlocked;
    }

    public ReadOnlyBooleanProperty locked() {
        return locked.getReadOnlyProperty();
    }

    /** Set by a tab that works on the checkout alone while it is shown, so that the banner speaks of this lock. */
    public BooleanProperty inView() {
        return inView;
    }

    /** Runs the action at once, or after the user has agreed to unlock. */
    public void whenUnlocked(Runnable action) {
        if (!locked.get()) {
            action.run();
            return;
        }
        dialogs.confirmDanger(
                "Unlock local?",
                "You marked this folder as production: a change to its files takes effect for real users at once. It stays"
                        + " unlocked until you lock it, switch environment or close the project.",
                "Unlock production",
                () -> {
                    setLocked(false);
                    onUnlocked.run();
                    action.run();
                });
    }

    /** Call in the background. Refuses while locked, and logs the write under the summary. */
    public <T> T write(String summary, Supplier<T> write) {
        return Objects.requireNonNullElseGet(gate, connections::checkoutGate).write(summary, write);
    }

    void use(WriteGate next) {
        gate = next;
        locked.set(next.isLocked());
    }

    /** Locking does nothing to a checkout that is not marked. */
    void setLocked(boolean wanted) {
        WriteGate current = gate;
        if (current != null) {
            if (wanted) {
                current.lock();
            } else {
                current.unlock();
            }
            locked.set(current.isLocked());
        }
    }
}
