package dev.stoker.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.SafeFiles;
import dev.stoker.patch.git.GitSetup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.InvalidRefNameException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.junit.jupiter.api.Assumptions;

/** A real git repository for a test. It is built with JGit, so only {@link #git} needs the git program. */
public record TestRepository(Path root) {
    public static TestRepository init(Path root) {
        TestRepository repository = new TestRepository(root);
        try (Repository git = GitSetup.builder()
                .setWorkTree(root.toFile())
                .setInitialBranch("main")
                .build()) {
            git.create();
        } catch (IOException | InvalidRefNameException failure) {
            throw new IllegalStateException(failure);
        }
        return repository
                .config("user", "name", "Test")
                .config("user", "email", "test@example.com")
                .config("core", "autocrlf", "false");
    }

    public interface Work<T> {
        T run(Git git) throws Exception;
    }

    public <T> T with(Work<T> work) {
        try (Repository git = GitSetup.builder().setWorkTree(root.toFile()).build()) {
            return work.run(Git.wrap(git));
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    public TestRepository config(String section, String key, String value) {
        return with(git -> {
            git.getRepository().getConfig().setString(section, null, key, value);
            git.getRepository().getConfig().save();
            return this;
        });
    }

    public TestRepository file(String path, String text) {
        return file(path, text.getBytes(UTF_8));
    }

    public TestRepository file(String path, byte[] bytes) {
        SafeFiles.write(root.resolve(path), bytes);
        return this;
    }

    public TestRepository executable(String path, boolean executable) {
        root.resolve(path).toFile().setExecutable(executable, false);
        return this;
    }

    public TestRepository delete(String path) {
        assertThat(root.resolve(path).toFile().delete()).as("deleted " + path).isTrue();
        return this;
    }

    public byte[] bytes(String path) {
        return SafeFiles.read(root.resolve(path)).orElseThrow(() -> new AssertionError(path + " does not exist"));
    }

    public String text(String path) {
        return new String(bytes(path), UTF_8);
    }

    /** Commits everything that is not ignored. */
    public TestRepository commit(String message) {
        return with(git -> {
            git.add().addFilepattern(".").call();
            git.add().addFilepattern(".").setUpdate(true).call();
            git.commit().setMessage(message).setSign(false).setAllowEmpty(true).call();
            return this;
        });
    }

    /** Commits, and tags that {@code vVERSION}. */
    public TestRepository release(String version) {
        commit("Release " + version)
                .with(git -> git.tag().setName("v" + version).setSigned(false).call());
        return this;
    }

    public String branch() {
        return with(git -> git.getRepository().getBranch());
    }

    /** Null if there is no such commit. */
    public String commitOf(String revision) {
        ObjectId id = with(git -> git.getRepository().resolve(revision));
        return id == null ? null : id.name();
    }

    public RevCommit lastCommit() {
        return with(git -> git.log().call().iterator().next());
    }

    public boolean isClean() {
        return with(git -> git.status().call().isClean());
    }

    /** Every file outside the git folder, to show that nothing changed. */
    public SortedMap<String, String> snapshot() {
        SortedMap<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            paths.filter(path -> Files.isRegularFile(path) && !path.startsWith(root.resolve(".git")))
                    .map(path -> root.relativize(path).toString())
                    .forEach(path -> files.put(
                            path, Files.isExecutable(root.resolve(path)) + new String(bytes(path), ISO_8859_1)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return files;
    }

    /** Runs the git program, and returns what it printed whatever its exit status. Skips the test without it. */
    public String git(String... args) {
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.editor=true", "-c", "commit.gpgsign=false"));
        command.addAll(List.of(args));
        try {
            Process git = new ProcessBuilder(command)
                    .directory(root.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(git.getInputStream().readAllBytes(), UTF_8);
            git.onExit().join();
            return output;
        } catch (IOException absent) {
            return Assumptions.abort("git is not installed");
        }
    }
}
