package dev.stoker.cli;

import dev.stoker.connect.link.Prompts;
import java.io.Console;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Takes a secret from its environment variable, or asks for it without showing what is typed. */
final class TerminalPrompts implements Prompts {
    private final Terminal terminal;
    private final Set<String> offered = new HashSet<>();

    TerminalPrompts(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public Optional<Answer> secret(SecretRequest request) {
        String given = System.getenv("STOKER_" + request.kind());
        if (given != null && (offered.add(request.subject() + request.kind()) || !request.wasRejected())) {
            return Optional.of(new Answer(given, false));
        }
        Console console = System.console();
        if (!terminal.interactive() || console == null) {
            return Optional.empty();
        }
        char[] typed = console.readPassword(
                "%s%s for %s: ",
                request.wasRejected() ? "That was wrong. " : "", request.kind().title(), request.subject());
        if (typed == null) {
            return Optional.empty();
        }
        boolean remember = request.canRemember() && terminal.agrees("Keep it in the system keychain?");
        return Optional.of(new Answer(new String(typed), remember));
    }

    @Override
    public boolean trustHost(String host, String fingerprint) {
        return terminal.agrees("The SSH server " + host + " is not known. Its key is " + fingerprint + ". Trust it?");
    }
}
