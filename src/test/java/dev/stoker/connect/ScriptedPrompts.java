package dev.stoker.connect;

import dev.stoker.connect.link.Prompts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Gives its answers in turn, then declines, and notes what was asked. */
public final class ScriptedPrompts implements Prompts {
    final List<SecretRequest> requests = new ArrayList<>();
    final List<String> fingerprints = new ArrayList<>();
    private final Deque<String> answers;
    boolean trusts = true;

    public ScriptedPrompts(String... answers) {
        this.answers = new ArrayDeque<>(List.of(answers));
    }

    @Override
    public Optional<Answer> secret(SecretRequest request) {
        requests.add(request);
        return Optional.ofNullable(answers.poll()).map(secret -> new Answer(secret, true));
    }

    @Override
    public boolean trustHost(String host, String fingerprint) {
        fingerprints.add(fingerprint);
        return trusts;
    }
}
