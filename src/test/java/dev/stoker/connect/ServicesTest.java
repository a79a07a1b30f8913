package dev.stoker.connect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.connect.link.Endpoint;
import dev.stoker.connect.link.Link;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServicesTest {
    @TempDir
    Path temp;

    private final List<String> closed = new ArrayList<>();
    private boolean up = true;

    @Test
    void aServiceHasALightComesBackAndIsReplacedWhenItsSettingsChange() {
        try (Session session = TestSessions.open(TestProject.in(temp).open(), temp.resolve("home"))) {
            Link<?> link = cache(session, "a");
            assertThat(cache(session, "a")).isSameAs(link);
            assertThat(link.get()).isEqualTo("a");
            up = false;
            link.check();
            assertThat(session.statuses()).extracting(ConnectionStatus::state).containsExactly(State.LOST);
            up = true;
            link.check();
            assertThat(session.statuses()).extracting(ConnectionStatus::state).containsExactly(State.CONNECTED);

            assertThat(cache(session, "b").get()).isEqualTo("b");
            assertThat(session.statuses()).extracting(ConnectionStatus::detail).containsExactly("b");
        }
        assertThat(closed).containsExactly("a", "a", "b");
    }

    private Link<?> cache(Session session, String host) {
        return session.service(
                "cache",
                host,
                Link.class,
                access -> access.link(new Endpoint<String>() {
                    @Override
                    public ConnectionStatus idle() {
                        return new ConnectionStatus("Cache", State.IDLE, host);
                    }

                    @Override
                    public String connect(Prompts prompts) {
                        if (!up) {
                            throw new UnreachableException("It is down.", "Wait.");
                        }
                        return host;
                    }

                    @Override
                    public ConnectionStatus connected(String connection) {
                        return new ConnectionStatus("Cache", State.CONNECTED, connection);
                    }

                    @Override
                    public boolean answers(String connection) {
                        return up;
                    }

                    @Override
                    public void close(String connection) {
                        closed.add(connection);
                    }
                }));
    }
}
