package dev.stoker.testing;

import dev.stoker.cli.StokerCommand;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Json;
import dev.stoker.core.StokerHome;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
public record CommandRun(int status, String out, String err) {
    /** With nobody there to answer questions. */
    public static CommandRun of(StokerHome home, Object... args) {
        return run(home, "", args);
    }

    /** With somebody who says yes to every question. */
    public static CommandRun agreeing(StokerHome home, Object... args) {
        return run(home, "y\n".repeat(10), args);
    }

    private static CommandRun run(StokerHome home, String typed, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new BufferedReader(new StringReader(typed)),
                new PrintWriter(out),
                new PrintWriter(err),
                !typed.isEmpty());
        int status = StokerCommand.run(
                terminal,
                home,
                folder -> out.write("window " + folder.map(Path::toString).orElse("without a project")),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new CommandRun(
                status, out.toString().replace("\r\n", "\n"), err.toString().replace("\r\n", "\n"));
    }

    public Map<String, Object> json() {
        return Json.readObject(out, "The output (" + out + err + ")");
    }
}
