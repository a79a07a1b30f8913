package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Adds calls to Stoker's scripts to a copy's {@code system/}. Services are replaced where the framework makes them, not
 * in the config. So it does not matter how the project sets its values, and the config can still be compared.
 */
final class FrameworkHooks {
    private static final String OURS = "\\\\Stoker\\\\Verify\\\\";
    private static final String SAVE_PATH = "(ini_set\\('session.save_path', )[^;]+;";
    private static final String OWN_SAVE_PATH = "$1" + OURS + "Isolation::folder('sessions'));";

    private record Hook(String file, String pattern, String replacement) {
        static Hook atStartOf(String file, String method, String code) {
            return new Hook(file, "function " + method + "\\([^{;]*\\{", "$0 " + code.replace("$", "\\$"));
        }
    }

    private static final List<Hook> HOOKS = List.of(
            Hook.atStartOf("CodeIgniter.php", "run", OURS + "ClassProbe::runIfAsked();"),
            // On PHP 8 this test makes the releases up to 4.0.4 find no controller.
            new Hook(
                    "CodeIgniter.php",
                    "is_callable\\(\\[(\\$this->controller, \\$this->method)], false\\)",
                    "method_exists($1)"),
            Hook.atStartOf("Debug/Exceptions.php", "exceptionHandler", OURS + "Recorder::thrown(func_get_arg(0));"),
            Hook.atStartOf(
                    "Debug/Exceptions.php",
                    "errorHandler",
                    "if (" + OURS + "Recorder::overlooks(func_get_arg(0))) { return true; }"),
            Hook.atStartOf("Database/Database.php", "load", "$params = " + OURS + "StandInDatabase::replace($params);"),
            Hook.atStartOf(
                    "Database/SQLite3/Connection.php",
                    "execute",
                    OURS + "StandInDatabase::prepareFor($this->connID, $sql);"),
            Hook.atStartOf(
                    "Cache/CacheFactory.php",
                    "getHandler",
                    "$config = " + OURS
                            + "Isolation::cache($config); $handler = $handler === 'dummy' ? 'dummy' : 'file';"
                            + " $backup = 'dummy';"),
            new Hook(
                    "Config/Services.php",
                    "(\\$driverName\\s*=\\s*)\\$\\w*[cC]onfig->[^;]+;",
                    "$1\\\\CodeIgniter\\\\Session\\\\Handlers\\\\FileHandler::class;"),
            new Hook("Session/Session.php", SAVE_PATH, OWN_SAVE_PATH),
            new Hook("Session/Handlers/FileHandler.php", SAVE_PATH, OWN_SAVE_PATH),
            Hook.atStartOf("Email/Email.php", "spoolEmail", "return true;"),
            // A form that the user typed as an address has no token.
            Hook.atStartOf("Security/Security.php", "(?:CSRFV|v)erify", "return $this;"));

    private FrameworkHooks() {}

    /** No line moves. Where a hook finds no place, PHP's own restrictions still keep the copy from connecting. */
    static void addTo(Path system) throws IOException {
        for (Hook hook : HOOKS) {
            Path file = system.resolve(hook.file());
            if (Files.isRegularFile(file)) {
                Files.writeString(
                        file,
                        Files.readString(file, ISO_8859_1).replaceAll(hook.pattern(), hook.replacement()),
                        ISO_8859_1);
            }
        }
    }
}
