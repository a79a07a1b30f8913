package dev.stoker.project;

import dev.stoker.project.config.Configuration;
import dev.stoker.project.env.DotEnv;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A CodeIgniter 4 project on disk. Every call reads the files afresh, so an answer is never stale. */
public final class Project {
    private final Path root;

    private Project(Path root) {
        this.root = root;
    }

    /** Refuses a folder that is no CodeIgniter 4 project, saying what was looked for. */
    public static Project open(Path folder) {
        return new Project(ProjectFolder.check(folder));
    }

    /** Absolute, with symbolic links resolved. */
    public Path root() {
        return root;
    }

    public String name() {
        Path name = root.getFileName();
        return (name == null ? root : name).toString();
    }

    /** Names the files that Stoker keeps for this project. */
    public String id() {
        return name().replaceAll("[^\\w.-]", "_") + "-"
                + UUID.nameUUIDFromBytes(root.toString().getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(24);
    }

    /** The path as users know it: relative to the project and with forward slashes, or absolute if it lies outside. */
    public String display(Path file) {
        return file.startsWith(root) ? root.relativize(file).toString().replace('\\', '/') : file.toString();
    }

    public ProjectPaths paths() {
        return ProjectPaths.read(root);
    }

    /** The effective configuration. Nothing is read before it is asked. */
    public Configuration config() {
        return new Configuration(this);
    }

    public DotEnv env() {
        Path file = paths().env().resolve(".env");
        return DotEnv.read(file, display(file));
    }

    /** The PSR-4 prefixes of the project's own {@code composer.json}. */
    public Map<String, List<Path>> composerNamespaces() {
        return Packages.ownNamespaces(root);
    }

    /** Empty for a project that uses no Composer. */
    public Packages packages() {
        return Packages.read(root);
    }

    /** Empty when neither the framework's files nor Composer's records name a version. */
    public Optional<InstalledFramework> framework() {
        return InstalledFramework.find(this);
    }
}
