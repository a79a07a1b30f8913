package dev.stoker.events.read;

import dev.stoker.project.Project;
import java.util.ArrayList;
import java.util.List;

/** The events of the framework and of Shield, so that they are known even where {@code vendor} is not installed. */
final class KnownEvents {
    record Known(String name, String by, String about) {}

    private static final String FRAMEWORK = "CodeIgniter";
    private static final List<Known> OF_FRAMEWORK = List.of(
            new Known("pre_system", FRAMEWORK, "Early in every web request, before routing."),
            new Known(
                    "post_controller_constructor", FRAMEWORK, "After the controller is built, before its method runs."),
            new Known("post_system", FRAMEWORK, "At the end of every web request."),
            new Known("DBQuery", FRAMEWORK, "After every database query. Listeners get the query."),
            new Known("email", FRAMEWORK, "After an email is sent. Listeners get its data."),
            new Known("migrate", FRAMEWORK, "After migrations have run. Listeners get the run's details."));
    private static final List<Known> OF_SPARK = List.of(
            new Known("pre_command", FRAMEWORK, "Before a spark command runs."),
            new Known("post_command", FRAMEWORK, "After a spark command has run."));
    private static final List<Known> OF_SHIELD = List.of(
            new Known("register", "Shield", "A user has registered. Listeners get the user."),
            new Known("login", "Shield", "A user has logged in. Listeners get the user."),
            new Known("logout", "Shield", "A user has logged out. Listeners get the user."),
            new Known("failedLogin", "Shield", "A login has failed. Listeners get the credentials."),
            new Known("magicLogin", "Shield", "A user has logged in with a magic link."));

    private KnownEvents() {}

    static List<Known> of(Project project) {
        List<Known> known = new ArrayList<>(OF_FRAMEWORK);
        if (project.framework()
                .filter(framework -> framework.version().matches("4\\.[0-4]\\..*"))
                .isEmpty()) {
            known.addAll(OF_SPARK);
        }
        if (project.packages().find("codeigniter4/shield").isPresent()) {
            known.addAll(OF_SHIELD);
        }
        return known;
    }
}
