package dev.stoker.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/**
 * Where a command reads and writes. Results go to {@code out}; progress, questions and errors to {@code err}.
 *
 * @param interactive whether a person is there to answer questions
 */
public record Terminal(BufferedReader in, PrintWriter out, PrintWriter err, boolean interactive) {
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public static Terminal ofThisProcess() {
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, UTF_8)),
                new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8))),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                System.console() != null);
    }

    public void printJson(Object value) {
        out.println(Json.write(value));
    }

    /** False when nobody is there to ask. */
    public boolean agrees(String question) {
        if (!interactive) {
            return false;
        }
        out.flush();
        err.print(question + " [y/N] ");
        err.flush();
        try {
            String answer = in.readLine();
            return answer != null && answer.strip().matches("(?i)y|yes");
        } catch (IOException failure) {
            throw StokerException.couldNot("read your answer", failure);
        }
    }

    /** Refuses unless {@code --yes} was given or the user agrees now. */
    public void confirm(String question, boolean yes) {
        if (!yes && !agrees(question)) {
            throw new StokerException("Not confirmed: " + question, "Nothing was changed. Pass --yes to go ahead.");
        }
    }

    /** Prints each step once, and for a person a percentage too. */
    public Progress progress() {
        return new TerminalProgress(this);
    }
}
