package dev.stoker.ui.patch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.run.Author;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;

class FirstCommitSheetTest extends WindowTest {
    @Test
    void asksForAnAuthorThatGitDoesNotKnow() {
        FirstCommit planned =
                FirstCommit.plan(TestProject.in(temp.resolve("plain")).root());
        FirstCommit unsigned =
                new FirstCommit(planned.project(), planned.files(), planned.gitignore(), Optional.empty());
        List<Author> given = new ArrayList<>();
        show(Pane::new);
        interact(() -> FirstCommitSheet.show(dialogs, unsigned, new Author("Ada", null), given::add));
        waitForText("writes a .gitignore with these rules: .env, /vendor, /writable");

        click("Commit these files");
        waitForText("Git needs a name and an email address.");
        clickOn("#author-email").write("ada@example.com");
        click("Commit these files");

        assertThat(given).containsExactly(new Author("Ada", "ada@example.com"));
    }
}
