package dev.stoker.connect.secrets;

import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Prompts.Answer;
import dev.stoker.connect.link.Prompts.SecretRequest;
import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.core.StokerException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One project's passwords: held in memory, and in the keychain where the user asks for that. */
public final class Secrets {
    private static final Logger LOG = LoggerFactory.getLogger(Secrets.class);

    private final Keychain keychain;
    private final String project;
    private final Map<SecretId, String> memory = new ConcurrentHashMap<>();

    public Secrets(Keychain keychain, String project) {
        this.keychain = keychain;
        this.project = project;
    }

    /** A copy that also knows these, for trying settings that are not saved yet. */
    public Secrets with(Map<SecretId, String> typed) {
        Secrets copy = new Secrets(keychain, project);
        copy.memory.putAll(memory);
        copy.memory.putAll(typed);
        return copy;
    }

    public boolean canRemember() {
        return keychain.isAvailable();
    }

    public void keep(SecretId id, Answer answer) {
        memory.put(id, answer.secret());
        if (answer.remember() && keychain.isAvailable()) {
            keychain.write(account(id), answer.secret());
        }
    }

    public void forget(SecretId id) {
        memory.remove(id);
        keychain.delete(account(id));
    }

    /**
     * Runs the attempt with the known secret, and asks for another for as long as it throws {@link
     * RejectedSecretException}. Only a secret that worked is kept.
     */
    public <T> T use(SecretId id, Prompts prompts, Function<String, T> attempt) {
        StokerException rejection = null;
        Optional<String> known = Optional.ofNullable(memory.get(id)).or(() -> keychain.read(account(id)));
        if (known.isPresent()) {
            try {
                return attempt.apply(known.get());
            } catch (RejectedSecretException wrong) {
                rejection = wrong;
            }
        }
        while (true) {
            Optional<Answer> answer =
                    prompts.secret(new SecretRequest(id.kind(), id.subject(), rejection != null, canRemember()));
            if (answer.isEmpty()) {
                throw rejection != null ? rejection : notGiven(id);
            }
            try {
                T result = attempt.apply(answer.get().secret());
                keepIfPossible(id, answer.get());
                return result;
            } catch (RejectedSecretException wrong) {
                rejection = wrong;
            }
        }
    }

    private void keepIfPossible(SecretId id, Answer answer) {
        try {
            keep(id, answer);
        } catch (StokerException refused) {
            LOG.warn("{} It is kept until Stoker closes.", refused.getMessage());
        }
    }

    private static StokerException notGiven(SecretId id) {
        return new StokerException(
                id.kind().title() + " needed for " + id.subject() + ".",
                "Connect again and enter it. A script can set STOKER_" + id.kind() + ".");
    }

    private String account(SecretId id) {
        return project + " " + id.kind().name().toLowerCase(Locale.ROOT) + " " + id.subject();
    }
}
