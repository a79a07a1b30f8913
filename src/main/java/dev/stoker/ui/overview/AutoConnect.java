package dev.stoker.ui.overview;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;

/** Whether the user wants the Overview to contact a project's servers without being asked. */
record AutoConnect(boolean on) {

    static boolean read(StokerHome home, Session session) {
        return file(home, session).read().map(AutoConnect::on).orElse(false);
    }

    static void write(StokerHome home, Session session, boolean on) {
        file(home, session).write(new AutoConnect(on));
    }

    private static StoredFile<AutoConnect> file(StokerHome home, Session session) {
        return new StoredFile<>(
                home.config().resolve("auto-connect").resolve(session.projectId() + ".json"), AutoConnect.class, 1);
    }
}
